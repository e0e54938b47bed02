namespace SimOpt.Simulation.Corridors;

/// <summary>One timetabled run from terminal to terminal.</summary>
/// <param name="Index">Its place among the day's runs.</param>
/// <param name="Direction">0 for out, 1 for back.</param>
/// <param name="FirstLeg">The trip with which it starts, and under which it is reported.</param>
/// <param name="Entity">Names its random streams, so that the nth run of any design meets the same traffic.</param>
/// <param name="LayoverEnds">When the layover after it is planned to end, in seconds.</param>
internal sealed record LineRun(int Index, int Direction, Trip FirstLeg, ulong Entity, double LayoverEnds);
