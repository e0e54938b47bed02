namespace SimOpt;

/// <summary>A place that is a depot, has chargers, or both.</summary>
public sealed record Site
{
    /// <summary>The place's name, as trips and deadheads give it.</summary>
    public required string Id { get; init; }

    /// <summary>Whether vehicles may start and end their day here, and stand for free.</summary>
    public bool Depot { get; init; }

    /// <summary>The only vehicle types that may charge or be based here; null for all.</summary>
    public IReadOnlyList<string>? Types { get; init; }

    /// <summary>The most vehicles that start their day here; null for no limit.</summary>
    public int? MaxVehicles { get; init; }

    /// <summary>The number of chargers, fixed or left to the planner.</summary>
    public Choice Chargers { get; init; }

    /// <summary>The most power that one charger gives a bus, in kW.</summary>
    public double PowerKw { get; init; }

    /// <summary>The share of the grid's energy that reaches the battery; above 0 and at most 1.</summary>
    public double Efficiency { get; init; } = 1;

    /// <summary>How long a charger is out of use after each unplugging, in minutes.</summary>
    public double ChangeoverMinutes { get; init; }

    /// <summary>The cost of one charger for a day, in the scenario's currency.</summary>
    public double ChargerPerDay { get; init; }

    /// <summary>The daily cost of the site, paid if it has any charger.</summary>
    public double SitePerDay { get; init; }

    /// <summary>The price of a kWh here through the day; null for the scenario's.</summary>
    public DailyProfile? Tariff { get; init; }

    /// <summary>The most power that all buses together may draw from the grid, in kW; null for no limit.</summary>
    public double? GridLimitKw { get; init; }

    /// <summary>The daily cost of each kW of the buses' highest draw.</summary>
    public double DemandChargePerKwDay { get; init; }

    /// <summary>Prices on the highest draw in certain hours, beside <see cref="DemandChargePerKwDay"/>.</summary>
    public IReadOnlyList<DemandCharge> DemandCharges { get; init; } = [];

    /// <summary>
    /// Priced peaks are means over windows of so many minutes, counted from midnight; 0 for the draw at any moment.
    /// </summary>
    public int DemandWindowMinutes { get; init; }

    /// <summary>The private cars that share the chargers, if any.</summary>
    public CarDemand? Cars { get; init; }

    /// <summary>The changeover as a plan holds it, rounded up to whole seconds.</summary>
    internal int ChangeoverSeconds => Tolerance.WholeSeconds(ChangeoverMinutes);

    internal int DemandWindowSeconds => DemandWindowMinutes * 60;

    /// <summary>Every peak that has a price, the whole day's first.</summary>
    internal IReadOnlyList<DemandCharge> PricedPeaks =>
        [
            .. DemandCharges
                .Prepend(new DemandCharge(default, new ClockTime(ClockTime.SecondsPerDay), DemandChargePerKwDay))
                .Where(peak => peak.PerKwDay > 0),
        ];

    /// <summary>Whether vehicles of a type may charge or be based here.</summary>
    internal bool Admits(VehicleType type) => Types?.Contains(type.Id) ?? true;

    /// <summary>What the grid supplies for so much to reach a battery. It turns kW into kW too.</summary>
    internal double BoughtKwh(double batteryKwh) => batteryKwh / Efficiency;

    /// <summary>The daily cost of having so many chargers here.</summary>
    internal double ChargersPerDay(int chargers) => chargers * ChargerPerDay + (chargers > 0 ? SitePerDay : 0);
}
