namespace SimOpt;

/// <summary>Independent breakdowns of each charger, with exponential times.</summary>
/// <param name="MeanHoursBetween">The mean working time between failures, in hours.</param>
/// <param name="MeanRepairHours">The mean time out of service, in hours.</param>
public sealed record ChargerFailures(double MeanHoursBetween, double MeanRepairHours);
