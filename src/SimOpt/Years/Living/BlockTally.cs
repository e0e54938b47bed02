using SimOpt.Simulation.Statistics;

namespace SimOpt;

/// <summary>Adds up how each block's battery fares in each month of the simulated years.</summary>
internal sealed class BlockTally
{
    /// <summary>
    /// A month's battery is sized from its first so many days, so that memory does not grow with the years.
    /// </summary>
    private const int MostDischarges = 2000;

    private readonly Roster roster;
    private readonly bool varies;
    private readonly OrderedDictionary<(string Plan, string Vehicle), Block> blocks = [];

    /// <summary>For each plan, the block of each of its duties.</summary>
    private readonly Dictionary<string, Block[]> byDuty = [];

    public BlockTally(Roster roster, bool mergesSeasons, bool varies)
    {
        (this.roster, this.varies) = (roster, varies);
        foreach (var plan in roster.Plans)
        {
            var name = mergesSeasons ? plan.DayType : plan.Name;
            foreach (var duty in plan.Plan.Duties)
                blocks.TryAdd((name, duty.Vehicle), new Block(plan, duty, varies));
            byDuty[plan.Name] = [.. plan.Plan.Duties.Select(duty => blocks[(name, duty.Vehicle)])];
        }
    }

    public void Add(YearRecord record)
    {
        foreach (var (date, day) in record.Days.Index().Where(day => day.Item is not null))
        {
            var month = roster.Dates[date].Month - 1;
            foreach (var (block, duty) in byDuty[roster.PlanOn(date)!.Name].Zip(day!.Duties))
            {
                block.Clean[month].Add(duty.IsClean ? 1 : 0);
                if (block.DeepestKwh[month].Count < MostDischarges)
                    block.DeepestKwh[month].Add(duty.DeepestKwh);
            }
        }
    }

    public List<BlockYear> Read() => [.. blocks.Select(block => Read(block.Key.Plan, block.Value))];

    private BlockYear Read(string planName, Block block)
    {
        var (plan, duty) = (block.Plan, block.Duty);
        var type = plan.Scenario.VehicleTypes.First(type => type.Id == duty.Type);
        var tripIds = duty.Trips.Select(row => row.TripId).ToHashSet();
        var lines =
            from trip in plan.Scenario.Trips
            where tripIds.Contains(trip.Id) && !string.IsNullOrEmpty(trip.Line)
            group trip.Duration.TotalHours by trip.Line! into line
            orderby line.Sum() descending
            select line.Key;
        var batteries = Array.ConvertAll(block.DeepestKwh, depths => BatteryFor(depths, type, plan.Plan.Design));
        return new BlockYear
        {
            DayType = plan.DayType,
            Plan = planName,
            Vehicle = duty.Vehicle,
            Type = duty.Type,
            Lines = [.. lines],
            Hours = new ClockSpan(duty.Trips.Min(row => row.Start), duty.Trips.Max(row => row.End)),
            Months = [.. block.Clean.Select(month => month.IsEmpty ? (Figure?)null : month.Figure)],
            MonthlyBatteryKwh = batteries,
            BatteryNeededKwh = batteries.MaxBy(month => month?.Mean),
        };
    }

    private Figure? BatteryFor(List<float> depths, VehicleType type, Design design)
    {
        if (depths.Count == 0 || type.BurnsFuel)
            return null;
        var depth = Sample.Quantile(depths.Select(kwh => (double)kwh), BatterySizing.ShareOfDays, varies);
        double Rated(double kwh) =>
            BatterySizing.RatedKwhFor(type, design.BatteryOf(type), kwh, type.Soc.Max - type.Soc.Min);
        return new Figure(Rated(depth.Mean), Rated(depth.Low), Rated(depth.High));
    }

    /// <summary>A block as the first plan that has it gives it, and its days by month.</summary>
    private sealed class Block(SeasonPlan plan, Duty duty, bool varies)
    {
        public SeasonPlan Plan => plan;

        public Duty Duty => duty;

        public Sample[] Clean { get; } = ByMonth(() => new Sample(MeasureKind.ShareOfDays, varies));

        public List<float>[] DeepestKwh { get; } = ByMonth(() => new List<float>());

        private static T[] ByMonth<T>(Func<T> create) =>
            [.. Enumerable.Range(0, CalendarYear.Months).Select(_ => create())];
    }
}
