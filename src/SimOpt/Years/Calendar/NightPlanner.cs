using System.Collections.Concurrent;
using SimOpt.Planning.Years;

namespace SimOpt;

/// <summary>
/// Gives each date's plan a night of its own, as a depot's charge management would: timed for that night's prices, for
/// the energy that the weather takes, and for the next day's departures. Dates of one month that agree in their plans
/// and their prices share a night, which is made for the hardest of them.
/// </summary>
internal sealed class NightPlanner(ServiceYear year, Climate climate, YearOptions options)
{
    /// <summary>A night's prices are those from this hour of its date until the same hour of the next.</summary>
    private const int PricesFromHour = 12;

    /// <summary>A stay is cut to leave this much of 24 hours for the duty before it.</summary>
    private const int ShortestDutySeconds = 60;

    /// <summary>The plans that were made for the last roster, which a trial and the final years can share.</summary>
    private readonly ConcurrentDictionary<(string Plan, int FirstDate), Plan> made = new();

    private IReadOnlyList<SeasonPlan> madeFor = [];

    /// <summary>Whether the last call left any night as its day type's plan has it, for want of time.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>For each date, its plan with every vehicle plugged in on arrival.</summary>
    public static Plan?[] OnArrival(Roster roster)
    {
        Plan Unmanaged(SeasonPlan plan) =>
            plan.Plan with
            {
                Duties = [.. plan.Plan.Duties.Select(duty => new DutyNight(plan, duty).PluggedInOnArrival())],
            };
        var byName = roster.Plans.ToDictionary(plan => plan.Name, Unmanaged);
        return [.. roster.Dates.Select((_, date) => roster.PlanOn(date) is { } plan ? byName[plan.Name] : null)];
    }

    /// <summary>For each date, its plan with that night's charges; null if it has no service.</summary>
    public Plan?[] Plan(Roster roster, CancellationToken deadline)
    {
        if (!roster.Plans.SequenceEqual(madeFor))
            made.Clear();
        (madeFor, WasCutShort) = (roster.Plans, false);

        var groups = Group(roster, byPrices: true);
        if (groups.Sum(dates => roster.PlanOn(dates[0])!.Plan.Duties.Count) > YearParameters.MostNightsByDate)
            groups = Group(roster, byPrices: false);

        var byDate = new Plan?[roster.Dates.Count];
        var done = 0;
        options.ForEach(groups.Count, group =>
        {
            var plan = PlanUnlessLate(roster, groups[group], deadline);
            foreach (var date in groups[group])
                byDate[date] = plan;
            var share = (double)Interlocked.Increment(ref done) / groups.Count;
            options.Progress?.Report(new StageProgress("Timing the nights", share, ""));
        });
        return byDate;
    }

    private List<List<int>> Group(Roster roster, bool byPrices)
    {
        string? Prices(int date) =>
            byPrices ? year.Tariff?.DailyForm([roster.Dates[date]], PricesFromHour).Prices.ToString() : null;
        var groups =
            from date in Enumerable.Range(0, roster.Dates.Count)
            where roster.PlanOn(date) is not null
            let plans = (roster.PlanOn(date)!.Name, roster.PlanOn(date + 1)?.Name)
            group date by (roster.Dates[date].Month, plans, roster.DayLength(date), Prices(date));
        return [.. groups.Select(dates => dates.ToList())];
    }

    private Plan PlanUnlessLate(Roster roster, List<int> dates, CancellationToken deadline)
    {
        var plan = roster.PlanOn(dates[0])!;
        try
        {
            return made.GetOrAdd((plan.Name, dates[0]), _ => PlanNight(roster, dates, deadline));
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            WasCutShort = true;
            return plan.Plan;
        }
    }

    /// <summary>
    /// Times the night for a bad day's energy, or else for a usual day's. A vehicle that still finds no room plugs in
    /// on arrival and takes what it can get.
    /// </summary>
    private Plan PlanNight(Roster roster, List<int> dates, CancellationToken deadline)
    {
        deadline.ThrowIfCancellationRequested();
        var plan = roster.PlanOn(dates[0])!;
        var duties = plan.Plan.Duties.Select(duty => new DutyNight(plan, duty)).ToList();
        if (duties.TrueForAll(duty => duty.Depot is null))
            return plan.Plan;

        var calendarDates = dates.ConvertAll(date => roster.Dates[date]);
        var weather = new ScenarioIndex(year.InWeatherOf(climate.Hardest(calendarDates), plan.Scenario));
        var priced = year.AtPricesOf(calendarDates, plan.Scenario, PricesFromHour, site => UseAt(site, plan));
        var platoons = plan.Plan.Platoons().ToDictionary(trip => trip.Key, trip => trip.Count());
        var byDay = ChargesInTheWay(duties, roster.PlanOn(dates[0] + 1));
        var nextStarts = roster.NextStarts(dates[0]);

        Dictionary<int, List<Activity>?> Schedule(double useFactor)
        {
            var nights = duties
                .Select(
                    (duty, i) => (i, Night: NightOf(duty, nextStarts[i], duty.MissingKwh(weather, platoons, useFactor)))
                )
                .Where(duty => duty.Night is not null)
                .ToList();
            if (nights.Count == 0)
                return [];
            var rows = NightScheduler.Run(priced, plan.Plan.Design, nights.ConvertAll(n => n.Night!), byDay, deadline);
            return nights.Select(night => night.i).Zip(rows).ToDictionary();
        }

        var badDay = 1 + YearParameters.NightDeviations * plan.Scenario.Uncertainty.Energy.DayCv;
        var charges = Schedule(badDay);
        if (badDay > 1 && charges.ContainsValue(null))
            charges = Schedule(1);

        Duty WithNight(DutyNight duty, int i) =>
            charges.GetValueOrDefault(i) is [_, ..] rows ? duty.With(rows) : duty.PluggedInOnArrival();
        return plan.Plan with { Duties = [.. duties.Select(WithNight)] };
    }

    /// <summary>A duty's stay, with as much of its need as fits; null if it takes nothing.</summary>
    private static Night? NightOf(DutyNight duty, int? nextStart, double missingKwh)
    {
        if (duty.Depot is not { } depot)
            return null;
        var from = duty.Arrival.Seconds;
        var wanted = nextStart ?? duty.Day[0].Start.Seconds + ClockTime.SecondsPerDay;
        var to = Math.Min(wanted, from + ClockTime.SecondsPerDay - ShortestDutySeconds);
        var kwh = Math.Min(missingKwh, depot.PowerKw * (to - from) / 3600);
        var stay = new ClockSpan(duty.Arrival, new ClockTime(to));
        return kwh > Tolerance.Kwh
            ? new Night(duty.Type.Id, depot.Id, stay, kwh, ChargerStay.Among(duty.Day).Count)
            : null;
    }

    /// <summary>The charges by day in the 24 hours from the first arrival: today's, and then tomorrow's.</summary>
    private static List<IReadOnlyList<Activity>> ChargesInTheWay(List<DutyNight> today, SeasonPlan? tomorrow)
    {
        var firstArrival = today.Where(duty => duty.Depot is not null).Min(duty => duty.Arrival);
        var later = today.Select(duty => duty.ChargesByDay.Where(row => row.Start >= firstArrival));
        var earlier = (tomorrow?.Plan.Duties ?? []).Select(duty =>
            new DutyNight(tomorrow!, duty).ChargesByDay.Where(row => row.Start < firstArrival)
        );
        return [.. later.Concat(earlier).Select(rows => rows.ToList())];
    }

    /// <summary>What a site would draw in a month of a plan, which picks the tiers of its prices.</summary>
    private static MonthlyUse UseAt(Site site, SeasonPlan plan)
    {
        var charges = plan.Plan.Charges()[site.Id].ToList();
        var dailyKwh = site.BoughtKwh(charges.Sum(charge => charge.EnergyKwh));
        return new MonthlyUse(ServiceYear.DaysInMonth * dailyKwh, SiteLoad.OnGrid(site, charges).Max(load => load.Kw));
    }
}
