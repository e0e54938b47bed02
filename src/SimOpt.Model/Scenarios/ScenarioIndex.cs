namespace SimOpt;

/// <summary>Looks up the parts of a valid scenario by name, and prices its driving in kWh.</summary>
internal sealed class ScenarioIndex
{
    private readonly Dictionary<(string From, string To), Deadhead> deadheads = [];

    public ScenarioIndex(Scenario scenario)
    {
        Scenario = scenario;
        Trips = scenario.Trips.ToDictionary(t => t.Id);
        Types = scenario.VehicleTypes.ToDictionary(t => t.Id);
        Sites = scenario.Sites.ToDictionary(s => s.Id);
        foreach (var deadhead in scenario.Deadheads.Where(deadhead => deadhead.From != deadhead.To))
        {
            deadheads[(deadhead.From, deadhead.To)] = deadhead;
            if (!deadheads.ContainsKey((deadhead.To, deadhead.From)))
                deadheads[(deadhead.To, deadhead.From)] = deadhead with { From = deadhead.To, To = deadhead.From };
        }
    }

    public Scenario Scenario { get; }

    public IReadOnlyDictionary<string, Trip> Trips { get; }

    public IReadOnlyDictionary<string, VehicleType> Types { get; }

    public IReadOnlyDictionary<string, Site> Sites { get; }

    /// <summary>
    /// Every direction that can be driven, implied reverses included. A row from a place to itself, such as a
    /// distance matrix has on its diagonal, is passed over.
    /// </summary>
    public IEnumerable<Deadhead> Deadheads => deadheads.Values;

    public Deadhead? FindDeadhead(string from, string to) => deadheads.GetValueOrDefault((from, to));

    public bool IsDepot(string place) => Sites.TryGetValue(place, out var site) && site.Depot;

    /// <summary>The trip that a trip is linked to; null if it has no link.</summary>
    public Trip? NextOf(Trip trip) => trip.NextTripId is { } id ? Trips[id] : null;

    /// <summary>The price of a kWh from the grid at a place: the site's own tariff, or else the scenario's.</summary>
    public DailyProfile TariffAt(string place) => Sites.GetValueOrDefault(place)?.Tariff ?? Scenario.Tariff;

    /// <summary>What the grid supplies for so much to reach a battery at a place.</summary>
    public double BoughtKwh(string place, double batteryKwh) =>
        Sites.GetValueOrDefault(place)?.BoughtKwh(batteryKwh) ?? batteryKwh;

    public double Celsius(double fromSeconds, double toSeconds) =>
        Scenario.TemperatureC?.Mean(fromSeconds, toSeconds) ?? 0;

    /// <summary>What a whole platoon uses on a trip run as timetabled.</summary>
    public double TripKwh(Trip trip, VehicleType type, double batteryKwh, int units)
    {
        var celsius = Celsius(trip.Departure.Seconds, trip.Arrival.Seconds);
        var drive = new Drive(trip.DistanceKm, trip.Duration.TotalMinutes, celsius, batteryKwh, trip.Passengers, units);
        return type.Kwh(drive, trip.EnergyFactor);
    }

    /// <summary>What one empty vehicle uses between two moments.</summary>
    public double DeadheadKwh(double km, int fromSeconds, int toSeconds, VehicleType type, double batteryKwh) =>
        type.Kwh(new Drive(km, (toSeconds - fromSeconds) / 60.0, Celsius(fromSeconds, toSeconds), batteryKwh));
}
