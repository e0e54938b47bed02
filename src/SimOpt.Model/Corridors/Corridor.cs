namespace SimOpt;

/// <summary>A line whose stops, headway, on-route chargers and battery are to be designed (Liu 2024).</summary>
public sealed record Corridor
{
    internal const int Directions = 2;

    /// <summary>Positions closer than this, a millimetre, are the same place.</summary>
    internal const double SamePlaceKm = 1e-6;

    /// <summary>A load that passes the capacity by so few passengers is rounding.</summary>
    private const double SameLoad = 1e-9;

    /// <summary>Today's stops in order, with the demand of one direction; the other mirrors it.</summary>
    public required IReadOnlyList<CorridorStop> Stops { get; init; }

    /// <summary>A factor on all of those counts.</summary>
    public double DemandFactor { get; init; } = 1;

    /// <summary>Today's headway in minutes (<c>today: {headway_minutes}</c>).</summary>
    public required double TodayHeadwayMinutes { get; init; }

    /// <summary>The first departure from the first terminal, and the latest.</summary>
    public required ClockSpan Service { get; init; }

    /// <summary>The spacing of the places where a stop may stand, in km.</summary>
    public required double GridKm { get; init; }

    /// <summary>The number of stops, both terminals included.</summary>
    public required Choice StopCount { get; init; }

    /// <summary>The headway in minutes.</summary>
    public required Choice HeadwayMinutes { get; init; }

    /// <summary>The cruising speed in km/h.</summary>
    public required double BusKmh { get; init; }

    /// <summary>The walking speed in km/h.</summary>
    public required double WalkKmh { get; init; }

    /// <summary>The dwell at a stop, in hours.</summary>
    public required double DwellHours { get; init; }

    /// <summary>The dwell at a stop with a charger, in hours.</summary>
    public required double ChargingDwellHours { get; init; }

    /// <summary>The layover at a terminal, in hours.</summary>
    public double TerminalHours { get; init; }

    /// <summary>The energy used on a km, in kWh.</summary>
    public required double KwhPerKm { get; init; }

    /// <summary>The power of an on-route charger, in kW.</summary>
    public required double ChargerKw { get; init; }

    /// <summary>The battery's floor, as a share of its size.</summary>
    public double SocMin { get; init; }

    /// <summary>
    /// Stop positions in km to hold fixed, terminals included, whatever the grid and stop count; null leaves them to
    /// the planner.
    /// </summary>
    public IReadOnlyList<double>? StopsKm { get; init; }

    /// <summary>A battery size in kWh to hold fixed; null leaves it to the planner.</summary>
    public double? BatteryKwh { get; init; }

    /// <summary>Passengers that a bus carries, which limits the headway; null for no limit.</summary>
    public double? Capacity { get; init; }

    /// <summary>
    /// The seconds that a passenger takes to board. In simulation a crowd then holds a bus past its dwell, so buses
    /// bunch.
    /// </summary>
    public double BoardingSeconds { get; init; }

    /// <summary>The cost rates.</summary>
    public CorridorCosts Costs { get; init; } = new();

    internal double StartKm => Stops[0].Km;

    internal double EndKm => Stops[^1].Km;

    internal double LengthKm => EndKm - StartKm;

    /// <summary>The most that a bus takes on in one dwell at a charger.</summary>
    internal double KwhPerCharge => ChargerKw * ChargingDwellHours;

    /// <summary>A charger that gives nothing is no charger, however short the dwell that it would bring.</summary>
    internal bool AllowsChargers => KwhPerCharge > 0;

    internal bool HasRoomFor(double passengers) => Capacity is not { } capacity || passengers <= capacity + SameLoad;

    /// <summary>The hours that a bus stands at a stop.</summary>
    internal double Dwell(bool charging) => charging ? ChargingDwellHours : DwellHours;
}
