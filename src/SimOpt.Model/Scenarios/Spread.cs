namespace SimOpt;

/// <summary>Two lognormal factors with mean 1, given by their coefficients of variation.</summary>
/// <param name="Cv">The factor drawn for each run.</param>
/// <param name="DayCv">The factor shared by the whole day.</param>
public readonly record struct Spread(double Cv, double DayCv);
