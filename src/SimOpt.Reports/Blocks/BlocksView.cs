namespace SimOpt.Reports;

/// <summary>
/// The verdicts on a table of blocks, with how each block fared on the simulated days if there were any.
/// </summary>
internal sealed class BlocksView(
    Scenario scenario,
    Plan plan,
    IReadOnlyList<BlockVerdict> blocks,
    SimulationResult? simulation
)
{
    private const int MostNamed = 5;

    /// <summary>
    /// A block that works on paper is named as a risk if its battery falls below the floor on more than this share of
    /// days.
    /// </summary>
    private const double RiskyShare = 0.05;

    private readonly Dictionary<string, Figure> belowFloor = simulation?.Vehicles.ToDictionary(
        v => v.Vehicle,
        v => v.BelowFloorShare
    ) ?? [];

    public IReadOnlyList<BlockVerdict> Blocks => blocks;

    public bool IsSimulated => simulation is not null;

    public IReadOnlyList<BlockVerdict> Failing { get; } = [.. blocks.Where(block => !block.Works)];

    public IReadOnlyList<string> TripsLeftOut { get; } =
    [.. scenario.Trips.Select(trip => trip.Id).Except(plan.Platoons().Select(trip => trip.Key))];

    /// <summary>A block's first faults, as sentences.</summary>
    public static string Faults(BlockVerdict block)
    {
        const int most = 2;
        return string.Join(' ', block.Faults.Take(most))
            + (block.Faults.Count > most ? $" And {Show.Count(block.Faults.Count - most, "more fault")}." : "");
    }

    public Figure? BelowFloorShare(BlockVerdict block) =>
        belowFloor.TryGetValue(block.Duty.Vehicle, out var share) ? share : null;

    public IEnumerable<string> Points()
    {
        var causes = Failing
            .SelectMany(block => block.Faults.Select(fault => fault.Kind).Distinct())
            .CountBy(kind => kind)
            .OrderByDescending(kind => kind.Value);
        var deepest = Failing.MinBy(block => block.MarginKwh) is { MarginKwh: < -Tolerance.Kwh } worst
            ? $" The largest shortfall is {Show.Number(-worst.MarginKwh)} kWh, in block {worst.Duty.Vehicle}."
            : "";
        if (Failing.Count > 0)
            yield return $"Blocks fail for {Show.List(causes.Select(kind => $"{Cause(kind.Key)} ({Show.Number(kind.Value, 0)})"))}.{deepest}";

        var risky = blocks
            .Where(block => block.Works && BelowFloorShare(block)?.Mean > RiskyShare)
            .OrderByDescending(block => BelowFloorShare(block)?.Mean)
            .ToList();
        if (risky.Count > 0)
        {
            yield return $"In {Show.Count(risky.Count, "block")} that can run as given, the battery falls below its floor on more than "
                + $"{Show.Percent(RiskyShare, 0)} of the simulated days: {Show.List(risky.Select(block => block.Duty.Vehicle), MostNamed)}."
                + " To have them charge more where they can, raise padding.energy_reserve_share.";
        }
    }

    private static string Cause(BlockFaultKind kind) =>
        kind switch
        {
            BlockFaultKind.Battery => "too small a battery",
            BlockFaultKind.Night => "too little charging at night",
            BlockFaultKind.Chargers => "too few chargers",
            BlockFaultKind.Connection => "an impossible connection",
            BlockFaultKind.Deadhead => "a missing deadhead",
            BlockFaultKind.Standing => "standing too long",
            BlockFaultKind.Trip => "the wrong vehicles on a trip",
            _ => "another rule",
        };
}
