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
    /// A block that works is at risk if its battery falls below the floor on more than this share of days.
    /// </summary>
    private const double RiskyShare = 1 - BatterySizing.ShareOfDays;

    /// <summary>Exactly one day in twenty is not more, however it is rounded.</summary>
    private const double Rounding = 1e-9;

    private readonly Dictionary<string, SimulatedVehicle> simulated = (simulation?.Vehicles ?? [])
        .DistinctBy(vehicle => vehicle.Vehicle)
        .ToDictionary(vehicle => vehicle.Vehicle);

    private readonly HashSet<string> fuelTypes =
    [
        .. scenario.VehicleTypes.Where(type => type.BurnsFuel).Select(type => type.Id),
    ];

    public IReadOnlyList<BlockVerdict> Blocks => blocks;

    /// <summary>Whether the blocks are of more than one vehicle type.</summary>
    public bool HasSeveralTypes => blocks.DistinctBy(block => block.Duty.Type).Count() > 1;

    public bool IsSimulated => simulation is not null;

    public bool IsStressed => simulation?.Stress is not null;

    /// <summary>The blocks that work, but fail on too many of the simulated days; the worst first.</summary>
    public IReadOnlyList<BlockVerdict> AtRisk =>
        field ??= [.. blocks.Where(IsAtRisk).OrderByDescending(block => BelowFloorShare(block)?.Mean)];

    /// <summary>The share of days for which batteries are sized, as text.</summary>
    public static string SizedShare => Show.Percent(BatterySizing.ShareOfDays, 0);

    public static string TooOften => $"on more than {Show.Percent(RiskyShare, 0)} of the simulated days";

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

    public bool HasBattery(BlockVerdict block) => !fuelTypes.Contains(block.Duty.Type);

    /// <summary>The battery's lowest level above its floor; null for a fuel bus.</summary>
    public double? MarginKwh(BlockVerdict block) => HasBattery(block) ? block.MarginKwh : null;

    public Figure? BelowFloorShare(BlockVerdict block) => SimulatedBattery(block)?.BelowFloorShare;

    public Figure? NeededBatteryKwh(BlockVerdict block) => SimulatedBattery(block)?.NeededBatteryKwh;

    public bool IsAtRisk(BlockVerdict block) => block.Works && BelowFloorShare(block)?.Mean > RiskyShare + Rounding;

    /// <summary>One block's verdict, as sentences.</summary>
    public string Verdict(BlockVerdict block)
    {
        if (!block.Works)
            return Faults(block);
        return IsAtRisk(block) && BelowFloorShare(block) is { } share
            ? $"At risk: the battery goes below its floor on {Show.Percent(share.Mean)} of days."
            : "Works.";
    }

    public IEnumerable<string> Points()
    {
        if (Failing.Count > 0)
            yield return Failures();

        if (fuelTypes.Count > 0)
            yield return Mix();
        if (AtRisk.Count > 0)
        {
            yield return $"In {Show.Count(AtRisk.Count, "block")} that can run as given, the battery falls below its "
                + $"floor {TooOften}: {Show.List(AtRisk.Select(block => block.Duty.Vehicle), MostNamed)}.";
        }

        if (AtRisk.Count > 0 || (IsStressed && Failing.Any(block => block.MarginKwh < -Tolerance.Kwh)))
        {
            yield return "Day charging is kept to what a usual day needs. To have blocks charge more where they can, "
                + "raise padding.energy_reserve_share or set dispatch to responsive.";
        }

        foreach (var type in blocks.GroupBy(block => block.Duty.Type).Take(MostNamed))
        {
            if (Batteries(type.Key, [.. type]) is { } sentence)
                yield return sentence;
        }
    }

    private SimulatedVehicle? SimulatedBattery(BlockVerdict block) =>
        HasBattery(block) ? simulated.GetValueOrDefault(block.Duty.Vehicle) : null;

    /// <summary>Which blocks have battery buses, where they could have fuel buses.</summary>
    private string Mix()
    {
        var electric = blocks.Where(HasBattery).Select(block => block.Duty.Vehicle).ToList();
        if (electric.Count == blocks.Count)
            return "Every block has a battery bus.";
        if (electric.Count == 0)
        {
            return "Every block has a fuel bus. Where the table gives no type, a block gets a battery bus only if that "
                + "lasts and costs less, or if the fuel type's max_count leaves no other.";
        }

        return $"Battery buses run {Show.Number(electric.Count, 0)} of {Show.Count(blocks.Count, "block")} "
            + $"({Show.List(electric, MostNamed)}), and fuel buses the rest.";
    }

    private string Failures()
    {
        var causes = Failing
            .SelectMany(block => block.Faults.SelectMany(Kinds).Distinct())
            .CountBy(kind => kind)
            .OrderByDescending(kind => kind.Value)
            .Select(kind => $"{Cause(kind.Key)} ({Show.Number(kind.Value, 0)})");
        var deepest = Failing.MinBy(block => block.MarginKwh) is { MarginKwh: < -Tolerance.Kwh } worst
            ? $" The largest shortfall is {Show.Number(-worst.MarginKwh)} kWh, in block {worst.Duty.Vehicle}."
            : "";
        return $"Blocks fail for {Show.List(causes)}.{deepest}";
    }

    /// <summary>The battery that the neediest block of a type needs; null if that is not known.</summary>
    private string? Batteries(string type, List<BlockVerdict> ofType)
    {
        var neediest = ofType.MaxBy(block => NeededBatteryKwh(block)?.Mean)!;
        if (NeededBatteryKwh(neediest) is not { } needed)
            return null;
        var ratedKwh = plan.Design.BatteryOf(scenario.VehicleTypes.First(candidate => candidate.Id == type));
        var sufficed = ofType.Count(block => BelowFloorShare(block)?.Mean <= RiskyShare + Rounding);
        return $"The {Show.Number(ratedKwh)} kWh battery of type {type} lasts on {SizedShare} of days in "
            + $"{Show.Number(sufficed, 0)} of {Show.Count(ofType.Count, "block")}. With the same charges, "
            + $"block {neediest.Duty.Vehicle} would need the largest: {Show.Number(needed, "kWh")}.";
    }

    private static BlockFaultKind[] Kinds(BlockFault fault) =>
        fault.SecondKind is { } second ? [fault.Kind, second] : [fault.Kind];

    private static string Cause(BlockFaultKind kind) =>
        kind switch
        {
            BlockFaultKind.Battery => "too small a battery",
            BlockFaultKind.Night => "too little charging at night",
            BlockFaultKind.Chargers => "too few chargers",
            BlockFaultKind.GridLimit => "too low a grid limit",
            BlockFaultKind.Connection => "an impossible connection",
            BlockFaultKind.Deadhead => "a missing deadhead",
            BlockFaultKind.Standing => "standing too long",
            BlockFaultKind.Trip => "the wrong vehicles on a trip",
            _ => "another rule",
        };
}
