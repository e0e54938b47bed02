namespace SimOpt.Planning.EnergyFlow;

/// <summary>The least time, cost and energy of any route between two places, each on its own.</summary>
internal sealed record LeastDrive(int Seconds, double Cost, double Kwh);
