namespace SimOpt;

/// <summary>A measured trip, with the scenario's trip that it ran.</summary>
/// <param name="Observed">The row.</param>
/// <param name="Trip">The timetabled trip.</param>
/// <param name="Cluster">The trips of which it is not independent.</param>
internal sealed record MatchedTrip(ObservedTrip Observed, Trip Trip, int Cluster)
{
    public string? Line => Trip.Line ?? Observed.Line;

    public int Hour => RunSample.HourOf(Trip.Departure)!.Value;

    /// <summary>How late it left. An early start counts as no delay, as it does in a simulation.</summary>
    public double? DelayMinutes => Lateness(Observed, Trip) is { } late ? Math.Max(0, late) : null;

    /// <summary>Its run time; null if that is missing or cannot be true.</summary>
    public double? RunMinutes =>
        RunSample.IsCredible(Observed.Minutes / (Observed.PlannedMinutes ?? Trip.Duration.TotalMinutes))
            ? Observed.Minutes
            : null;

    public double? Kwh => Observed.Kwh > 0 ? Observed.Kwh : null;

    /// <summary>The minutes after the row's own timetabled start, or else the scenario's, at which it left.</summary>
    public static double? Lateness(ObservedTrip observed, Trip trip) =>
        observed.DelayMinutes ?? observed.Start?.MinutesAfter(new Files.Moment(null, trip.Departure));
}
