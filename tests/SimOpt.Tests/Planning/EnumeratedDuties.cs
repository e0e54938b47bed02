namespace SimOpt.Tests.Planning;

/// <summary>
/// A small random timetable on a grid of half hours and whole kWh, whose duties can all be tried. Depot A has the only
/// charger, and terminal B is half an hour away. Nothing here uses the planner.
/// </summary>
internal sealed class EnumeratedDuties
{
    /// <summary>The seconds in one step of the grid.</summary>
    public const int Tick = 1800;

    public const double ChargerKw = 10;

    private const int TicksPerDay = 48;
    private const int Battery = 30;
    private const int KwhPerTick = 5;
    private const int DeadheadKwh = 3;
    private const double PerVehicle = 20;
    private const double PerDeadheadKm = 0.5;

    private static readonly string[] Places = ["A", "B"];

    private readonly bool repeats;
    private readonly double[] tariff = new double[TicksPerDay];
    private readonly GridTrip[] trips;

    public EnumeratedDuties(Random random, bool repeats)
    {
        this.repeats = repeats;
        for (var tick = 0; tick < TicksPerDay; tick++)
            tariff[tick] = tick % 6 == 0 ? random.Next(1, 10) / 10.0 : tariff[tick - 1];
        trips =
        [
            .. Enumerable.Range(0, 5).Select(number => RandomTrip(number, random)).OrderBy(trip => trip.Departure),
        ];
    }

    public Scenario Scenario =>
        new()
        {
            Trips = [.. trips.Select(trip => trip.ToTrip())],
            VehicleTypes =
            [
                Sketch.Bus with
                {
                    BatteryKwh = Battery,
                    Costs = new VehicleCosts { VehiclePerDay = PerVehicle, DeadheadPerKm = PerDeadheadKm },
                },
            ],
            Sites = [Sketch.Depot with { PowerKw = ChargerKw, DemandChargePerKwDay = 1 }],
            Deadheads = [new Deadhead("A", "B", 30, DeadheadKwh), new Deadhead("B", "A", 30, DeadheadKwh)],
            Tariff = new DailyProfile(
                tariff
                    .Index()
                    .Where(step => step.Index % 6 == 0)
                    .Select(step => new DailyStep(Time(step.Index), step.Item))
            ),
            Rules = new Rules { RepeatsDaily = repeats },
        };

    /// <summary>
    /// The least that any duty costs beyond what it is paid, or 0 if none is paid more than it costs.
    /// </summary>
    /// <param name="perVehicle">What each duty is paid.</param>
    /// <param name="perTrip">What it is paid for a trip, by the trip's name.</param>
    /// <param name="surcharge">What it pays for a kWh beyond the tariff, by the second of the day.</param>
    public double LeastReducedCost(double perVehicle, Func<string, double> perTrip, Func<int, double> surcharge)
    {
        double[] prices = [.. tariff.Select((price, tick) => price + surcharge(tick * Tick))];
        double least = 0;
        for (var subset = 1; subset < 1 << trips.Length; subset++)
        {
            GridTrip[] served = [.. trips.Where((_, i) => (subset >> i) % 2 == 1)];
            if (served.Zip(served.Skip(1)).Any(pair => pair.First.Arrival > pair.Second.Departure))
                continue;
            var paid = perVehicle + served.Sum(trip => perTrip(trip.Id));
            least = Math.Min(least, PerVehicle + CheapestRunning(served, prices) - paid);
        }

        return least;
    }

    private static ClockTime Time(int tick) => new(tick * Tick);

    private static GridTrip RandomTrip(int number, Random random)
    {
        var departure = random.Next(6, 44);
        var arrival = departure + random.Next(1, 5);
        return new GridTrip($"t{number}", departure, arrival, random.Next(2), random.Next(2), Kwh: random.Next(4, 22));
    }

    /// <summary>Tries every way to wait, drive and charge around some trips; infinite if there is none.</summary>
    private double CheapestRunning(GridTrip[] served, double[] prices)
    {
        var start = served[0].Departure - (served[0].From == 0 ? 0 : 1);
        var known = new Dictionary<(int, int, int), double>();
        return From(start, place: 0, Battery);

        double From(int tick, int place, int level)
        {
            if (level < 0 || tick > start + TicksPerDay)
                return double.PositiveInfinity;
            if (!known.ContainsKey((tick, place, level)))
                known[(tick, place, level)] = Options(tick, place, level).DefaultIfEmpty(double.PositiveInfinity).Min();
            return known[(tick, place, level)];
        }

        IEnumerable<double> Options(int tick, int place, int level)
        {
            if (Array.Find(served, trip => trip.Departure == tick) is { } due)
            {
                if (due.From == place)
                    yield return From(due.Arrival, due.To, level - due.Kwh);
                yield break;
            }

            if (tick >= served[^1].Arrival && place == 0 && (!repeats || level == Battery))
                yield return 0;
            yield return PerDeadheadKm * DeadheadKwh + From(tick + 1, 1 - place, level - DeadheadKwh);
            var mostKwh = place == 0 ? Math.Min(KwhPerTick, Battery - level) : 0;
            for (var kwh = 0; kwh <= mostKwh; kwh++)
                yield return kwh * prices[tick % TicksPerDay] + From(tick + 1, place, level + kwh);
        }
    }

    private sealed record GridTrip(string Id, int Departure, int Arrival, int From, int To, int Kwh)
    {
        public Trip ToTrip() =>
            new()
            {
                Id = Id,
                From = Places[From],
                To = Places[To],
                Departure = Time(Departure),
                Arrival = Time(Arrival),
                DistanceKm = Kwh,
            };
    }
}
