using SimOpt.Reports;

namespace SimOpt;

/// <summary>Names what keeps the best plan for a timetable from its targets, in the user's terms.</summary>
internal sealed class Bottleneck(ScenarioIndex index, FeedbackOutcome<TimetableCandidate> outcome)
{
    /// <summary>A cause is named if it accounts for this share of the misses.</summary>
    private const double MainShare = 0.4;

    private readonly Scenario scenario = index.Scenario;
    private readonly TimetableCandidate best = outcome.Pool.Best;

    private SimulationResult Days => best.Evidence.Days;

    public string Name()
    {
        var missed = best.Evidence.Targets.Where(target => !target.Holds).ToList();
        if (best.Holds || missed.Count == 0)
        {
            return "The best plan is too near its target for the simulated days to confirm it. "
                + "Allow more time and more days.";
        }

        if (outcome.Stop == StopReason.Cancelled)
            return outcome.CutShort!;
        var causes = missed
            .OrderBy(target => target.Metric != Metric.CleanDayShare)
            .Select(target => target.Metric == Metric.CleanDayShare ? OfCleanDays() : OfLateness());
        return string.Join(" ", causes.Distinct());
    }

    private string OfCleanDays() =>
        SingleTrips()
        ?? outcome.CutShort
        ?? Fleet()
        ?? Chargers()
        ?? Refusal()
        ?? "The limit is the battery's range: the widest margins tried still leave batteries below their floor. "
            + "Raise battery_kwh, widen soc, or add chargers nearer to the lines.";

    private string OfLateness()
    {
        if (CancelledPerDay(Days) > MainShare * LatePerDay(Days))
            return OfCleanDays();
        return Links()
            ?? outcome.CutShort
            ?? Fleet()
            ?? PullOuts()
            ?? "The limit is the spread of run times: departures stay late at the highest price of slack tried. "
                + "Allow more chargers or a longer max_wait_minutes, so that more vehicles can stand by, "
                + "or raise late_after_minutes.";
    }

    /// <summary>The trips a day that are cancelled although their lag is short.</summary>
    private double CancelledPerDay(SimulationResult days) =>
        new PunctualityGoal(scenario).MostOnTimeShare * days.Metrics[Metric.CancelledTrips].Mean;

    /// <summary>The departures a day that are late or cancelled although their lag is short.</summary>
    private double LatePerDay(SimulationResult days) => PunctualityGoal.PreventableShare(days) * scenario.Trips.Count;

    private string? SingleTrips()
    {
        double RiskOf(VehicleType type)
        {
            var trips = EnergyMargin.TripsOf(index, type, outcome.Pool.Deterministic.Plan);
            return new BatteryRange(index, type, trips).Risk(type.BatteryKwh.Max);
        }

        if (scenario.Reliability.CleanDayShare is not { } target)
            return null;
        var (worst, risk) = scenario
            .VehicleTypes.Select(type => (type, Risk: type.BurnsFuel ? 0 : RiskOf(type)))
            .MaxBy(type => type.Risk);
        if (risk <= (1 - MainShare) * (1 - target))
            return null;
        var trip = scenario.Trips.Any(trip => trip.NextTripId is not null) ? "trip or chain of linked trips" : "trip";
        return Invariant($"The limit is the battery's range: even with {worst.BatteryKwh.Max} kWh ")
            + $"and a full charge before each {trip}, one of them takes a vehicle "
            + $"of type {worst.Id} below its floor on {Show.Percent(risk)} of days. Raise battery_kwh or widen soc.";
    }

    private string? Fleet()
    {
        var usedUp = scenario
            .VehicleTypes.Where(type => best.Plan.Duties.Count(duty => duty.Type == type.Id) >= type.MaxCount)
            .Select(type => Invariant($"{type.MaxCount} of type {type.Id}"))
            .ToList();
        return usedUp.Count > 0
            ? $"The limit is max_count: the plan uses all {Show.List(usedUp)}. Allow more vehicles."
            : null;
    }

    private string? Chargers() =>
        SpareChargers.Blamed(Days).FirstOrDefault() is { } site
            ? $"The limit is the chargers at {site}: batteries go below their floor after charges there fall short. "
                + "Allow more chargers or power."
            : null;

    private string? Refusal() =>
        outcome.Refusal is { } reason
            ? $"The limit is the room for energy margins: no plan was found with wider ones. {reason}"
            : null;

    /// <summary>
    /// No plan can put slack into a link, so this is the limit if the links alone use up the allowance.
    /// </summary>
    private string? Links()
    {
        var lateOverLinks = scenario
            .Trips.Where(trip => trip.NextTripId is not null)
            .Sum(trip => best.Observations.LateAfter.GetValueOrDefault(trip.Id));
        if (lateOverLinks <= new PunctualityGoal(scenario).AllowedShare * scenario.Trips.Count)
            return null;
        return $"The limit is the links: {Show.Number(lateOverLinks)} departures a day leave late because next_trip_id "
            + "ties them to a slow trip. Give those trips more time, drop links, or raise late_after_minutes.";
    }

    private string? PullOuts()
    {
        var lateAfterTrips = best.Observations.LateAfter.Values.Sum();
        var lateAfterPullOuts = LatePerDay(best.TrialDays) - CancelledPerDay(best.TrialDays) - lateAfterTrips;
        if (lateAfterPullOuts <= MainShare * LatePerDay(Days))
            return null;
        return $"The limit is the pull-outs: {Show.Number(lateAfterPullOuts)} departures a day leave late after a "
            + "slow one, and the rules let them start no sooner. "
            + "Raise max_wait_minutes, or add a depot nearer to the first stops.";
    }
}
