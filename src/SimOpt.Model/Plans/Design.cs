namespace SimOpt;

/// <summary>The choices of a plan that are not any one vehicle's.</summary>
public sealed record Design
{
    /// <summary>The battery size in kWh, by vehicle type.</summary>
    public IReadOnlyDictionary<string, double> BatteryKwh { get; init; } = new Dictionary<string, double>();

    /// <summary>The number of chargers, by site. A site that is absent has none.</summary>
    public IReadOnlyDictionary<string, int> Chargers { get; init; } = new Dictionary<string, int>();

    /// <summary>When the chargers are the cars', by site. Each span is a run of the scenario's car windows.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<ClockSpan>> CarWindows { get; init; } =
        new Dictionary<string, IReadOnlyList<ClockSpan>>();

    /// <summary>The stops, headway, on-route chargers and battery of a corridor; null for a timetable.</summary>
    public CorridorDesign? Corridor { get; init; }

    /// <summary>
    /// All the chargers. A corridor counts its stops with one, though its timetable has a point each way and the
    /// terminals.
    /// </summary>
    internal int ChargerCount => Corridor?.ChargersKm.Count ?? Chargers.Values.Sum();

    internal int ChargersAt(string site) => Chargers.GetValueOrDefault(site);

    internal IReadOnlyList<ClockSpan> CarWindowsAt(string site) => CarWindows.GetValueOrDefault(site) ?? [];

    /// <summary>The chosen battery, or the scenario's largest where the design names none; 0 with fuel.</summary>
    internal double BatteryOf(VehicleType type) =>
        type.BurnsFuel ? 0 : BatteryKwh.GetValueOrDefault(type.Id, type.BatteryKwh.Max);
}
