namespace SimOpt.Tests.Simulation;

/// <summary>
/// Makes plans that keep every rule with nothing to spare: the chargers, the grid limit and the floor are set to what
/// the rows need. Platoons start at any hour, so that nights overlap mornings, and their units part between trips to
/// charge. Half the sites have losses, a changeover and demand charges.
/// </summary>
internal static class RandomPlans
{
    private const double Battery = 400;
    private const double PowerKw = 120;
    private const int TurnMinutes = 2;

    public static (Scenario Scenario, Plan Plan) Make(int seed)
    {
        var random = new Random(seed);
        var type = Bench.Bus with
        {
            BatteryKwh = Battery,
            Coupling = random.Next(2) == 0 ? Coupling.LeadPowered : Coupling.SelfPowered,
            ChargingCurve = random.Next(2) == 0 ? [] : [new(0.9, PowerKw / 2)],
        };
        var bench = new Bench { Type = type };
        var lowest = Battery - 1;
        for (var platoon = random.Next(1, 7); platoon > 0; platoon--)
        {
            var (units, start) = (random.Next(1, 4), random.Next(-1, 18) * 60);
            var trips = Enumerable
                .Range(0, random.Next(1, 5))
                .Select(i => (Start: start + 90 * i, Minutes: random.Next(2, 9) * 10, Km: random.Next(1, 20)))
                .ToList();
            for (var unit = 0; unit < units; unit++)
            {
                bench.Vehicle($"{platoon}.{unit}");
                var level = Battery;
                foreach (var (i, trip) in trips.Index())
                {
                    var (position, end) = ((unit + i) % units + 1, trip.Start + trip.Minutes);
                    var kwh = trip.Km * units * type.EnergyShare(position, units);
                    bench.Trip($"{platoon}.{i}", Time(trip.Start), Time(end), trip.Km, position, kwh);
                    lowest = Math.Min(lowest, level -= kwh);
                    if (i + 1 < trips.Count)
                        level = Charge(bench, random, level, end, trip.Start + 90 - TurnMinutes, fill: false);
                    else
                        Charge(bench, random, level, end + 10 * random.Next(60), start + 24 * 60, fill: true);
                }
            }
        }

        var site = random.Next(2) == 0 ? Bench.Charger : DemandingSite(random);
        site = site with
        {
            PowerKw = PowerKw,
            Chargers = SiteLoad.Held(site, bench.Plan.PlugIns()[site.Id]).Max(l => l.Chargers),
            GridLimitKw = seed % 3 == 0 ? null : SiteLoad.OnGrid(site, bench.Plan.Charges()[site.Id]).Max(l => l.Kw),
        };
        var scenario = bench.Scenario with
        {
            Sites = [site],
            VehicleTypes = [type with { Soc = new SocRange(lowest / Battery, 1) }],
            Rules = new Rules { MinTurnMinutes = TurnMinutes },
            Tariff = new DailyProfile(
                Enumerable.Range(0, 24).Select(hour => new DailyStep(new ClockTime(3600 * hour), random.NextDouble()))
            ),
        };
        var design = bench.Plan.Design with
        {
            Chargers = new Dictionary<string, int> { [site.Id] = (int)site.Chargers.Max },
        };
        return (scenario, bench.Plan with { Design = design });
    }

    private static Site DemandingSite(Random random)
    {
        ClockTime AnyTime() => new(600 * random.Next(144));
        int[] windows = [0, 15, 60];
        return Bench.Charger with
        {
            Efficiency = 0.9,
            ChangeoverMinutes = 5 * random.Next(1, 5),
            Tariff = new DailyProfile([new DailyStep(Bench.At("3:00"), -0.1), new DailyStep(Bench.At("14:05"), 0.3)]),
            DemandChargePerKwDay = 0.5,
            DemandCharges = [new DemandCharge(AnyTime(), AnyTime(), 2)],
            DemandWindowMinutes = windows[random.Next(windows.Length)],
        };
    }

    private static string Time(int minutes) => new ClockTime(60 * minutes).ToString();

    /// <summary>Adds rows that mostly touch, at full or part power, and returns the level after them.</summary>
    private static double Charge(Bench bench, Random random, double level, int from, int until, bool fill)
    {
        while (from < until && level < Battery && (fill || random.Next(3) > 0))
        {
            var minutes = Math.Min(until - from, 10 * random.Next(1, 5));
            var kwh = Math.Min(Battery - level, PowerKw * minutes / 60 * (random.Next(2) == 0 ? 1 : 0.8));
            kwh = Math.Min(kwh, bench.Type.CurveLimitKw(level / Battery, (level + kwh) / Battery) * minutes / 60);
            bench.Charge(Time(from), Time(from + minutes), Math.Round(kwh, 4));
            (level, from) = (level + kwh, from + minutes + (random.Next(4) == 0 ? 10 : 0));
        }

        return level;
    }
}
