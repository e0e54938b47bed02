namespace SimOpt;

/// <summary>
/// Which vehicle runs which duty on each date, and so how long each night is. A vehicle keeps its type and its depot.
/// It keeps its duty while the plan stays the same; otherwise the earliest duties go to the vehicles that can be full
/// first, beginning with those that rested. Dates go by their place in the year, and the first follows the last.
/// </summary>
internal sealed class Roster
{
    /// <summary>A vehicle that rests tomorrow may charge until tomorrow's end.</summary>
    private const int RestEnd = 2 * ClockTime.SecondsPerDay;

    private const int FromRest = -1;

    private readonly SeasonPlan?[] plans;
    private readonly int[] dayLengths;
    private readonly Dictionary<(string Type, string Depot), int> poolSizes = [];

    /// <summary>For each date and each of the next date's duties, the duty whose vehicle it takes over.</summary>
    private readonly int[][] handovers;

    private readonly int[][] vehicles;

    public Roster(ServiceYear year, IReadOnlyList<SeasonPlan> seasonPlans)
    {
        Dates = [.. year.Outline.Dates];
        Plans = [.. year.DayTypes.SelectMany(day => seasonPlans.Where(plan => plan.DayType == day.Name))];
        var byDate = seasonPlans.SelectMany(plan => plan.Dates.Select(date => (date, plan))).ToDictionary();
        plans = [.. Dates.Select(byDate.GetValueOrDefault)];
        dayLengths = [.. Dates.Select(year.SecondsUntilNextDay)];

        var changes = Enumerable
            .Range(0, plans.Length)
            .GroupBy(date => (NameOn(date), NameOn(date + 1), dayLengths[date]));
        foreach (var change in changes)
            MakeRoom(change.First());
        handovers = new int[plans.Length][];
        foreach (var change in changes)
        {
            var handover = HandOver(change.First(), Resting(change.First()));
            foreach (var date in change)
                handovers[date] = handover;
        }

        vehicles = NumberVehicles();
    }

    public IReadOnlyList<DateOnly> Dates { get; }

    /// <summary>The plans, in the order of their day types.</summary>
    public IReadOnlyList<SeasonPlan> Plans { get; }

    /// <summary>The vehicles that the year needs, by type.</summary>
    public Dictionary<string, int> Fleet =>
        poolSizes.GroupBy(pool => pool.Key.Type).ToDictionary(type => type.Key, type => type.Sum(pool => pool.Value));

    public int VehicleCount => poolSizes.Values.Sum();

    public static (string Type, string Depot) PoolOf(Duty duty) => (duty.Type, duty.Activities[0].From);

    /// <summary>The plan of a date; null if it has no service.</summary>
    public SeasonPlan? PlanOn(int date) => plans[Wrap(date)];

    /// <summary>The seconds from a date's times to the next date's: 24 hours, unless the clocks change.</summary>
    public int DayLength(int date) => dayLengths[Wrap(date)];

    /// <summary>For each of a date's duties, the number of its vehicle.</summary>
    public IReadOnlyList<int> VehiclesOn(int date) => vehicles[date];

    /// <summary>For each of a date's duties, when its vehicle leaves the next day; null if it rests.</summary>
    public int?[] NextStarts(int date)
    {
        var starts = new int?[DutiesOn(date).Count];
        foreach (var (next, duty) in handovers[date].Index().Where(pair => pair.Item != FromRest))
            starts[duty] = dayLengths[date] + DutiesOn(date + 1)[next].Activities[0].Start.Seconds;
        return starts;
    }

    /// <summary>For each of a date's duties, when its vehicle's charging must stop.</summary>
    public double[] NightEnds(int date) => [.. NextStarts(date).Select(start => start ?? RestEnd)];

    /// <summary>When a duty's last drive ends.</summary>
    private static ClockTime Arrival(Duty duty) => duty.Activities.Last(row => row.Kind != ActivityKind.Charge).End;

    private int Wrap(int date) => CalendarYear.Wrap(date, plans.Length);

    private string? NameOn(int date) => PlanOn(date)?.Name;

    private IReadOnlyList<Duty> DutiesOn(int date) => PlanOn(date)?.Plan.Duties ?? [];

    /// <summary>
    /// Enlarges the pools for a date's duties, and for the next date's that none of those is back for.
    /// </summary>
    private void MakeRoom(int date)
    {
        var handover = HandOver(date, resting: []);
        var unserved = DutiesOn(date + 1).Where((_, duty) => handover[duty] == FromRest);
        foreach (var (pool, count) in DutiesOn(date).Concat(unserved).CountBy(PoolOf))
            poolSizes[pool] = Math.Max(poolSizes.GetValueOrDefault(pool), count);
    }

    private Dictionary<(string, string), int> Resting(int date)
    {
        var resting = poolSizes.ToDictionary();
        foreach (var duty in DutiesOn(date))
            resting[PoolOf(duty)]--;
        return resting;
    }

    private int[] HandOver(int date, Dictionary<(string, string), int> resting)
    {
        var (today, tomorrow) = (DutiesOn(date), DutiesOn(date + 1));
        if (NameOn(date) == NameOn(date + 1))
            return [.. Enumerable.Range(0, today.Count)];

        var free = today.Index().OrderBy(duty => EarliestFull(PlanOn(date)!, duty.Item)).ToList();
        var handover = new int[tomorrow.Count];
        foreach (var (next, duty) in tomorrow.Index().OrderBy(duty => duty.Item.Activities[0].Start))
        {
            handover[next] = FromRest;
            var pool = PoolOf(duty);
            if (resting.GetValueOrDefault(pool) > 0)
            {
                resting[pool]--;
                continue;
            }

            var start = dayLengths[date] + duty.Activities[0].Start.Seconds;
            var first = free.FindIndex(back => PoolOf(back.Item) == pool && Arrival(back.Item).Seconds <= start);
            if (first >= 0)
            {
                handover[next] = free[first].Index;
                free.RemoveAt(first);
            }
        }

        return handover;
    }

    /// <summary>When a vehicle would be full if it had a charger to itself, in hours.</summary>
    private static double EarliestFull(SeasonPlan plan, Duty duty)
    {
        var arrival = Arrival(duty);
        var missingKwh = -duty.Activities.Where(row => row.Start < arrival).Sum(row => row.EnergyKwh);
        var powerKw = plan.Scenario.Sites.FirstOrDefault(site => site.Id == duty.Activities[^1].To)?.PowerKw ?? 0;
        return arrival.Hours + (powerKw > 0 ? missingKwh / powerKw : 0);
    }

    /// <summary>
    /// Follows the vehicles through the year. Of those that rest, the one that has rested longest goes first.
    /// </summary>
    private int[][] NumberVehicles()
    {
        var resting = new Dictionary<(string, string), Queue<int>>();
        var numbered = 0;
        foreach (var (pool, size) in poolSizes)
        {
            resting[pool] = new Queue<int>(Enumerable.Range(numbered, size));
            numbered += size;
        }

        var byDate = new int[plans.Length][];
        byDate[0] = [.. DutiesOn(0).Select(duty => resting[PoolOf(duty)].Dequeue())];
        for (var date = 1; date < plans.Length; date++)
        {
            var (before, handover) = (byDate[date - 1], handovers[date - 1]);
            byDate[date] =
            [
                .. DutiesOn(date)
                    .Zip(handover, (duty, from) => from == FromRest ? resting[PoolOf(duty)].Dequeue() : before[from]),
            ];
            foreach (var stood in Enumerable.Range(0, before.Length).Except(handover))
                resting[PoolOf(DutiesOn(date - 1)[stood])].Enqueue(before[stood]);
        }

        return byDate;
    }
}
