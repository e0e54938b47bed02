namespace SimOpt.Simulation;

/// <summary>A simulation's result, with the distributions that planning learns from.</summary>
/// <param name="Result">
/// The result. Its trips hold the mean and spread of energy, and its sites the mean wait for a charger.
/// </param>
/// <param name="ArrivalDelays">
/// By trip id, in minutes, at quarter-minute marks from 0. An early arrival counts as 0.
/// </param>
/// <param name="LowestMargins">
/// By vehicle, the day's least energy above the floor in kWh, at marks a thousandth of the battery apart. It is
/// negative below the floor, and covers the whole duty even if the vehicle strands. A vehicle that burns fuel has 0.
/// </param>
/// <param name="LateAfter">
/// By trip id, the late departures a day that start at the connections after it, knock-on included.
/// </param>
internal sealed record Observations(
    SimulationResult Result,
    IReadOnlyDictionary<string, Distribution> ArrivalDelays,
    IReadOnlyDictionary<string, Distribution> LowestMargins,
    IReadOnlyDictionary<string, double> LateAfter
);
