namespace SimOpt;

/// <summary>What a meter draws in a month, which decides the tiers that it reaches.</summary>
/// <param name="Kwh">The energy.</param>
/// <param name="PeakKw">The highest mean draw in a demand window.</param>
internal readonly record struct MonthlyUse(double Kwh, double PeakKw);
