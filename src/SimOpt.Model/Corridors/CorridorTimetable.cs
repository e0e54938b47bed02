namespace SimOpt;

/// <summary>
/// A design as a timetable and a fleet. Every bus runs round trips from the first terminal. A run is one trip for each
/// leg between chargers, so that the plan shows every charge and the ordinary rules test the battery.
/// </summary>
internal sealed class CorridorTimetable
{
    public const string BusType = "bus";

    /// <summary>Leaves time to charge at a terminal after the times have been rounded to seconds.</summary>
    private const int LeastLayoverSeconds = 3;

    /// <summary>A time this near to a whole number of seconds is that number.</summary>
    private const double RoundingSeconds = 1e-6;

    /// <summary>A time this near to a whole number of headways is that number.</summary>
    private const double RoundingHeadways = 1e-9;

    private readonly Corridor corridor;
    private readonly CorridorDesign design;
    private readonly Leg[][] legsByDirection;
    private readonly int chargeSeconds;

    public CorridorTimetable(Corridor corridor, CorridorDesign design)
    {
        (this.corridor, this.design) = (corridor, design);
        chargeSeconds = Math.Max(1, (int)Math.Ceiling(corridor.ChargingDwellHours * 3600 - RoundingSeconds));
        legsByDirection =
        [
            [.. Legs(design.StopsKm)],
            [.. Legs(design.StopsKm.Reverse())],
        ];
        var runSeconds = legsByDirection.Max(legs => legs.Sum(leg => leg.Seconds) + (legs.Length - 1) * chargeSeconds);
        var halfCycleSeconds = Math.Max(
            CorridorPricing.HalfCycleHours(corridor, design) * 3600,
            runSeconds + LeastLayoverSeconds
        );
        BusesInCycle = (int)Math.Ceiling(Corridor.Directions * halfCycleSeconds / HeadwaySeconds - RoundingHeadways);
        RoundTrips = (int)(corridor.Service.Duration.TotalSeconds / HeadwaySeconds + RoundingHeadways) + 1;
    }

    /// <summary>
    /// The cycle time in headways, rounded up. What rounding adds is shared between the two layovers.
    /// </summary>
    public int BusesInCycle { get; }

    public int RoundTrips { get; }

    /// <summary>
    /// The buses of one direction that an on-route charger serves at once; one unless they come faster than they
    /// charge.
    /// </summary>
    public int PointsEachWay => Math.Max(1, (int)Math.Ceiling(chargeSeconds / Math.Floor(HeadwaySeconds)));

    private double HeadwaySeconds => design.HeadwayMinutes * 60;

    /// <summary>The name that plans give the terminal or charger at a position.</summary>
    public static string Place(double km) => Invariant($"km {km:0.######}");

    /// <summary>The name of a direction: 0 is out from the first terminal, and 1 back to it.</summary>
    public static string Way(int direction) => direction == 0 ? "out" : "back";

    /// <summary>The trip that is one leg of a run; all three numbers count from 0.</summary>
    public static string TripId(int roundTrip, int direction, int leg) =>
        Invariant($"{roundTrip + 1}-{Way(direction)}-{leg + 1}");

    /// <summary>
    /// The recovery time, to a hundredth of a minute, that fills a cycle of so many buses; no less than the design's
    /// own.
    /// </summary>
    public static double RecoveryWith(Corridor corridor, CorridorDesign design, int buses)
    {
        var slack =
            buses * design.HeadwayMinutes / Corridor.Directions - 60 * CorridorPricing.HalfCycleHours(corridor, design);
        return Math.Max(design.RecoveryMinutes, Math.Floor((design.RecoveryMinutes + slack) * 100) / 100);
    }

    /// <summary>The ordinary scenario whose trips and sites a design's plan refers to.</summary>
    public static Scenario Expand(Scenario scenario, CorridorDesign design)
    {
        var corridor = scenario.RequireCorridor();
        var timetable = new CorridorTimetable(corridor, design);
        var plan = timetable.Plan();
        var terminals = new[] { Place(design.StopsKm[0]), Place(design.StopsKm[^1]) };
        var load = new CorridorDemand(corridor).PeakBusLoad(design.HeadwayMinutes);
        return scenario with
        {
            Corridor = null,
            Rules = new Rules { RepeatsDaily = false },
            Deadheads = [],
            Trips = [.. timetable.Trips(load)],
            VehicleTypes =
            [
                new()
                {
                    Id = BusType,
                    BatteryKwh = design.BatteryKwh,
                    Soc = new(corridor.SocMin, 1),
                    Energy = new PerKmEnergy(corridor.KwhPerKm),
                },
            ],
            Sites =
            [
                .. plan.Charges()
                    .Select(charges => new Site
                    {
                        Id = charges.Key,
                        Depot = terminals.Contains(charges.Key),
                        Chargers = plan.Design.ChargersAt(charges.Key),
                        PowerKw = terminals.Contains(charges.Key)
                            ? charges.Max(charge => charge.EnergyKwh / charge.Hours)
                            : corridor.ChargerKw,
                    }),
            ],
        };
    }

    /// <summary>
    /// When a round trip leaves the first terminal (direction 0) or the far one (1), or the first again (2).
    /// </summary>
    public ClockTime Departure(int roundTrip, int direction) =>
        corridor.Service.From + TimeSpan.FromSeconds((roundTrip + direction * BusesInCycle / 2.0) * HeadwaySeconds);

    public Plan Plan()
    {
        List<Duty> duties = [.. Enumerable.Range(0, Math.Min(BusesInCycle, RoundTrips)).Select(DutyOf)];
        var charges = new Plan(duties, new Design()).Charges();
        var onRoute = design.StopsKm.Where(design.ChargesAt).Select(Place).ToHashSet();
        int Points(IGrouping<string, Activity> site) =>
            Math.Max(
                onRoute.Contains(site.Key) ? Corridor.Directions * PointsEachWay : 0,
                SiteLoad.Profile(site).Max(load => load.Chargers)
            );
        return new Plan(
            duties,
            new Design
            {
                Corridor = design,
                BatteryKwh = new Dictionary<string, double> { [BusType] = design.BatteryKwh },
                Chargers = charges.ToDictionary(site => site.Key, Points),
            }
        );
    }

    private Duty DutyOf(int bus)
    {
        var rows = new List<Activity>();
        for (var roundTrip = bus; roundTrip < RoundTrips; roundTrip += BusesInCycle)
        {
            rows.AddRange(RunRows(roundTrip, 0));
            rows.AddRange(RunRows(roundTrip, 1));
        }

        return new Duty(Invariant($"{bus + 1}"), BusType, rows);
    }

    private IEnumerable<Activity> RunRows(int roundTrip, int direction)
    {
        var nextDeparture = Departure(roundTrip, direction + 1);
        var depth = 0.0;
        foreach (var (trip, endsRun) in RunTrips(roundTrip, direction))
        {
            var used = trip.DistanceKm * corridor.KwhPerKm;
            var charged = endsRun ? depth + used : Math.Min(depth + used, corridor.KwhPerCharge);
            depth += used - charged;
            yield return new Activity
            {
                Kind = ActivityKind.Trip,
                Start = trip.Departure,
                End = trip.Arrival,
                From = trip.From,
                To = trip.To,
                EnergyKwh = -used,
                TripId = trip.Id,
                Position = 1,
            };
            yield return new Activity
            {
                Kind = ActivityKind.Charge,
                Start = trip.Arrival,
                End = endsRun ? nextDeparture : new(trip.Arrival.Seconds + chargeSeconds),
                From = trip.To,
                To = trip.To,
                EnergyKwh = charged,
            };
        }
    }

    private IEnumerable<Trip> Trips(double load) =>
        from roundTrip in Enumerable.Range(0, RoundTrips)
        from direction in Enumerable.Range(0, Corridor.Directions)
        from leg in RunTrips(roundTrip, direction)
        select leg.Trip with
        {
            Passengers = load,
        };

    private IEnumerable<(Trip Trip, bool EndsRun)> RunTrips(int roundTrip, int direction)
    {
        var legs = legsByDirection[direction];
        var start = Departure(roundTrip, direction).Seconds;
        foreach (var (i, leg) in legs.Index())
        {
            var trip = new Trip
            {
                Id = TripId(roundTrip, direction, i),
                Line = Way(direction),
                From = Place(leg.FromKm),
                To = Place(leg.ToKm),
                Departure = new(start),
                Arrival = new(start + leg.Seconds),
                DistanceKm = Math.Abs(leg.ToKm - leg.FromKm),
            };
            yield return (trip, i == legs.Length - 1);
            start += leg.Seconds + chargeSeconds;
        }
    }

    private IEnumerable<Leg> Legs(IEnumerable<double> stopsKm)
    {
        var stops = stopsKm.ToList();
        var from = 0;
        for (var to = 1; to < stops.Count; to++)
        {
            if (to < stops.Count - 1 && !design.ChargesAt(stops[to]))
                continue;
            var hours = Math.Abs(stops[to] - stops[from]) / corridor.BusKmh + (to - from - 1) * corridor.DwellHours;
            yield return new Leg(stops[from], stops[to], Math.Max(1, (int)Math.Round(hours * 3600)));
            from = to;
        }
    }

    private readonly record struct Leg(double FromKm, double ToKm, int Seconds);
}
