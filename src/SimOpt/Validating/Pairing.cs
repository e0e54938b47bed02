namespace SimOpt;

/// <summary>One measured value beside its forecast.</summary>
/// <param name="Trip">The trip that was measured, or a bus-day's first.</param>
/// <param name="Observed">The measured value.</param>
/// <param name="Forecast">The simulated values.</param>
/// <param name="Scale">The factor that brings those to the measured temperature.</param>
internal readonly record struct Pairing(MatchedTrip Trip, double Observed, Forecast Forecast, double Scale = 1);
