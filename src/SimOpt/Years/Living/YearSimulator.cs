using SimOpt.Simulation;
using SimOpt.Simulation.Schedules;

namespace SimOpt;

/// <summary>
/// Lives through a year many times. Each begins with full batteries on 1 January, and carries them from date to date.
/// A thread takes several years through the dates side by side, so that each date is made ready once for all of them.
/// </summary>
/// <param name="year">The year.</param>
/// <param name="roster">Which vehicle runs which duty.</param>
/// <param name="plans">Each date's plan, with the charges of its night.</param>
/// <param name="seed">The seed of the days.</param>
internal sealed class YearSimulator(ServiceYear year, Roster roster, Plan?[] plans, int seed)
{
    private const int MostYearsSideBySide = 16;

    /// <summary>One year shows nothing of the spread, and gives its bills no useful interval.</summary>
    private const int FewestYears = 2;

    /// <summary>What the meters of one thread's years may take together.</summary>
    private const long MeterBytes = 64L << 20;

    private const int MostDaysInYear = 366;

    /// <summary>The days of one week come round again, and those before it seldom do.</summary>
    private const int MostPlayersKept = 7;

    /// <summary>The hours from a date's midnight for which its vehicles are given the weather.</summary>
    private const int WeatherHours = 48;

    /// <summary>The ids of the sites that have chargers, and so a meter.</summary>
    private readonly List<string> meters =
    [
        .. year.DayTypes[0]
            .Scenario.Sites.Select(site => site.Id)
            .Where(site => roster.Plans[0].Plan.Design.ChargersAt(site) > 0),
    ];

    /// <summary>
    /// The figures of so many years. After the deadline they are those of the years that are complete, and at least
    /// two.
    /// </summary>
    public YearFigures Run(int years, bool mergesSeasons, YearOptions options, string stage, CancellationToken deadline)
    {
        var tally = new YearTally(year, roster, meters, mergesSeasons);
        var bytes = Math.Max(1, meters.Sum(site => new SiteMeter(year, site).Bytes));
        var mostSideBySide = (int)Math.Clamp(MeterBytes / bytes, 1, MostYearsSideBySide);
        var datesDone = 0;
        void Count(int sideBySide)
        {
            var share = (double)Interlocked.Add(ref datesDone, sideBySide) / years / plans.Length;
            options.Progress?.Report(new StageProgress(stage, share, Invariant($"{share * years:0} of {years} years")));
        }

        // The first batch is small and cannot be stopped, so that there is soon a result.
        for (var perThread = 1; tally.Years < years; perThread = Math.Min(4 * perThread, mostSideBySide))
        {
            var stop = tally.Years == 0 ? CancellationToken.None : deadline;
            var batch = Math.Min(years - tally.Years, Math.Max(FewestYears, perThread * options.Workers));
            var shares = Enumerable.Range(tally.Years, batch).Chunk((batch - 1) / options.Workers + 1).ToList();
            var records = new YearRecord[]?[shares.Count];
            options.ForEach(shares.Count, thread => records[thread] = Live(shares[thread], Count, stop));
            if (records.Contains(null))
                break;
            foreach (var record in records.SelectMany(share => share!))
                tally.Add(record);
        }

        return tally.Read();
    }

    /// <summary>Takes some years, by their numbers, through all dates; null if it is stopped.</summary>
    private YearRecord[]? Live(int[] numbers, Action<int> countDate, CancellationToken stop)
    {
        var lives = Array.ConvertAll(numbers, number => new Life(year, roster, meters, number));
        var players = new Dictionary<(Plan?, Plan, Plan?, int, int), DayPlayer>();
        for (var date = 0; date < plans.Length; date++)
        {
            if (stop.IsCancellationRequested)
                return null;
            countDate(numbers.Length);
            if (plans[date] is not { } plan)
                continue;

            if (players.Count > MostPlayersKept)
                players.Clear();
            var setting = (
                PlanOn(date - 1),
                plan,
                PlanOn(date + 1),
                roster.DayLength(date - 1),
                roster.DayLength(date)
            );
            if (!players.TryGetValue(setting, out var player))
                player = players[setting] = Player(date);

            var celsius = HourlyCelsius(roster.Dates[date]);
            foreach (var life in lives)
                life.Live(date, player, celsius);
        }

        return Array.ConvertAll(lives, life => life.End());
    }

    private Plan? PlanOn(int date) => plans[CalendarYear.Wrap(date, plans.Length)];

    private double[]? HourlyCelsius(DateOnly date) =>
        year.Weather is { } weather
            ? [.. Enumerable.Range(0, WeatherHours).Select(hour => weather.At(date, hour))]
            : null;

    private DayPlayer Player(int date)
    {
        var yesterday = ChargesOf(PlanOn(date - 1), -roster.DayLength(date - 1));
        var tomorrow = ChargesOf(PlanOn(date + 1), roster.DayLength(date));
        var adjacent = new AdjacentDays(roster.NightEnds(date), [.. yesterday, .. tomorrow]);
        var planned = roster.PlanOn(date)!;
        return new DayPlayer(planned.Scenario, plans[date]!, FullUseOfCharges.For(planned, seed), adjacent);
    }

    /// <summary>A plan's charges, moved by some seconds onto another day's clock.</summary>
    private static IEnumerable<Activity> ChargesOf(Plan? plan, int shift) =>
        from duty in plan?.Duties ?? []
        from row in duty.Activities
        where row.Kind == ActivityKind.Charge
        select row with
        {
            Start = new ClockTime(row.Start.Seconds + shift),
            End = new ClockTime(row.End.Seconds + shift),
        };

    /// <summary>One simulated year on its way through the dates.</summary>
    private sealed class Life(ServiceYear year, Roster roster, List<string> sites, int number)
    {
        private readonly YearRecord record = new(roster.Dates.Count);
        private readonly List<SiteMeter> meters = sites.ConvertAll(site => new SiteMeter(year, site));

        /// <summary>What each vehicle's battery lacks of full.</summary>
        private readonly double[] missingKwh = new double[roster.VehicleCount];

        public void Live(int date, DayPlayer player, double[]? celsius)
        {
            var vehicles = roster.VehiclesOn(date);
            double[] missingAtStart = [.. vehicles.Select(vehicle => missingKwh[vehicle])];
            var day = player.Play(1 + number * MostDaysInYear + date, missingAtStart, celsius);

            var duties = new (bool, float)[vehicles.Count];
            for (var duty = 0; duty < duties.Length; duty++)
            {
                var vehicle = day.Vehicles[duty];
                missingKwh[vehicles[duty]] = vehicle.MissingKwh;
                duties[duty] = (vehicle.IsClean, (float)vehicle.DeepestKwh);
                record.Strandings += vehicle.IsStranded ? 1 : 0;
                record.ShortStarts += missingAtStart[duty] > 0 ? 1 : 0;
            }

            record.Days[date] = new YearRecord.Day(day.IsClean, day.Trips, day.OnTimeTrips, day.BoughtKwh, duties);
            record.Fuel += day.Fuel;
            record.FuelCost += day.FuelCost;
            record.Co2Kg += day.Co2Kg;
            foreach (var meter in meters)
                meter.Add(roster.Dates[date], roster.PlanOn(date)!.Scenario, day);
        }

        public YearRecord End()
        {
            record.Bills = [.. meters.Select(meter => meter.Bill())];
            return record;
        }
    }
}
