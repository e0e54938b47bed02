namespace SimOpt.Planning.Designs;

/// <summary>One way to run a site that has cars, and what the cars then add to the objective.</summary>
internal sealed record CarWindowChoice(int Chargers, bool[] ForCars, double Cost);
