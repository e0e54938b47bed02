using SimOpt.Simulation;

namespace SimOpt.Tests.Simulation;

/// <summary>
/// Builds a small scenario and its plan together, row by row. Unless a test changes it, there is one depot with one 60
/// kW charger, and a bus with 100 kWh, a floor of 20 and 1 kWh a km.
/// </summary>
internal sealed class Bench
{
    public const string Depot = "depot";

    private readonly List<(string Vehicle, List<Activity> Rows)> duties = [];
    private readonly Dictionary<string, Trip> trips = [];
    private readonly List<Deadhead> deadheads = [];

    public VehicleType Type { get; init; } = Bus;

    public Site Site { get; init; } = Charger;

    public Scenario Basis { get; init; } = new();

    public IReadOnlyList<ClockSpan> CarWindows { get; init; } = [];

    public static VehicleType Bus =>
        new()
        {
            Id = "bus",
            BatteryKwh = 100,
            Soc = new SocRange(0.2, 1),
            Energy = new PerKmEnergy(1),
        };

    public static Site Charger =>
        new()
        {
            Id = Depot,
            Depot = true,
            Chargers = 1,
            PowerKw = 60,
        };

    public Scenario Scenario =>
        Basis with
        {
            Trips = [.. trips.Values],
            Deadheads = deadheads,
            VehicleTypes = [Type],
            Sites = [Site],
        };

    public Plan Plan =>
        new(
            [.. duties.Select(duty => new Duty(duty.Vehicle, Type.Id, duty.Rows))],
            new Design
            {
                BatteryKwh = new Dictionary<string, double> { [Type.Id] = Type.BatteryKwh.Max },
                Chargers = new Dictionary<string, int> { [Depot] = (int)Site.Chargers.Max },
                CarWindows = new Dictionary<string, IReadOnlyList<ClockSpan>> { [Depot] = CarWindows },
            }
        );

    public static ClockTime At(string time) => ClockTime.Parse(time);

    /// <summary>The rows that follow are this vehicle's.</summary>
    public Bench Vehicle(string name)
    {
        duties.Add((name, []));
        return this;
    }

    public Bench Trip(
        string id,
        string start,
        string end,
        double km,
        int position = 1,
        double? kwh = null,
        double passengers = 0,
        string at = Depot,
        string? next = null,
        double through = 0
    )
    {
        trips.TryAdd(
            id,
            new Trip
            {
                Id = id,
                From = at,
                To = at,
                Departure = At(start),
                Arrival = At(end),
                DistanceKm = km,
                Passengers = passengers,
                NextTripId = next,
                ThroughPassengers = through,
            }
        );
        return Add(
            Row(ActivityKind.Trip, start, end, -(kwh ?? km)) with
            {
                From = at,
                To = at,
                TripId = id,
                Position = position,
            }
        );
    }

    public Bench Deadhead(string from, string to, string start, string end, double km)
    {
        deadheads.Add(new Deadhead(from, to, (At(end) - At(start)).TotalMinutes, km));
        return Add(Row(ActivityKind.Deadhead, start, end, -km) with { From = from, To = to });
    }

    public Bench Charge(string start, string end, double kwh) => Add(Row(ActivityKind.Charge, start, end, kwh));

    public SimulationResult Simulate(SimulationOptions? options = null) =>
        Simulator.Simulate(Scenario, Plan, options ?? new() { Days = 1 });

    /// <summary>The events of one kind on the first day, as <c>vehicle start–end</c>.</summary>
    public string[] Events(DayEventKind kind, SimulationOptions? options = null) =>
        [
            .. Simulator
                .Replay(Scenario, Plan, options ?? new(), day: 1)
                .Events.Where(entry => entry.Kind == kind)
                .Select(entry => $"{entry.Vehicle ?? entry.TripId} {new ClockSpan(entry.Start, entry.End)}"),
        ];

    private static Activity Row(ActivityKind kind, string start, string end, double kwh) =>
        new()
        {
            Kind = kind,
            Start = At(start),
            End = At(end),
            From = Depot,
            To = Depot,
            EnergyKwh = kwh,
        };

    private Bench Add(Activity row)
    {
        duties[^1].Rows.Add(row);
        return this;
    }
}
