using SimOpt.Reports;

namespace SimOpt;

/// <summary>Names what keeps the best plan from its targets, in the user's terms.</summary>
internal sealed class Bottleneck(Scenario scenario, Candidate best, IReadOnlyList<EnergyMargin> fleets)
{
    /// <summary>A cause is named if it accounts for this part of the misses.</summary>
    private const double MainShare = 0.4;

    private readonly SimulationResult days = best.Evidence;

    public required StopReason Stop { get; init; }

    /// <summary>Why the planner found nothing for wider margins, if it was asked to.</summary>
    public string? Refusal { get; init; }

    public string Name()
    {
        bool Misses(string metric) => days.Targets.Any(target => target.Metric == metric && !target.Holds);
        if (best.Holds || days.MeetsTargets)
            return "The best plan is too near its target for the simulated days to confirm it. Allow more time and more days.";
        if (Stop == StopReason.Cancelled)
            return "The search was interrupted before any plan held.";
        string?[] causes =
        [
            Misses(Metric.CleanDayShare) ? OfCleanDays() : null,
            Misses(Metric.OnTimeShare) ? OfLateness() : null,
        ];
        return string.Join(" ", causes.OfType<string>().Distinct());
    }

    private string OfCleanDays() =>
        Range()
        ?? Time()
        ?? Fleet()
        ?? Chargers()
        ?? (Refusal is null ? null : $"The limit is the room for energy margins: wider ones leave no plan. {Refusal}")
        ?? "The limit is the battery's range: the widest margins tried still leave batteries below their floor. "
            + "Raise battery_kwh, widen soc, or add chargers nearer to the lines.";

    private string OfLateness()
    {
        var late = (1 - days.Metrics[Metric.OnTimeShare].Mean) * scenario.Trips.Count;
        var trial = best.Trial.Result.Metrics;
        var afterPullOuts =
            (1 - trial[Metric.OnTimeShare].Mean) * scenario.Trips.Count
            - trial[Metric.CancelledTrips].Mean
            - best.Trial.LateAfter.Values.Sum();
        return days.Metrics[Metric.CancelledTrips].Mean > MainShare * late
            ? OfCleanDays()
            : Time()
                ?? Fleet()
                ?? (
                    afterPullOuts > MainShare * late
                        ? $"The limit is the pull-outs: {Show.Number(afterPullOuts)} departures a day leave late after a slow one, and the rules let "
                            + "them start no sooner. Raise max_wait_minutes, or add a depot nearer to the first stops."
                        : "The limit is the spread of run times: departures stay late even when slack is bought at any price. "
                            + "Allow more chargers or a longer max_wait_minutes, so that more vehicles can stand by, or raise late_after_minutes."
                );
    }

    private string? Time() =>
        Stop == StopReason.TimeLimit
            ? "The limit is the time allowed: no plan held before it ran out. Allow more."
            : null;

    private string? Range() =>
        fleets.MaxBy(fleet => fleet.RangeRisk) is { } worst
        && worst.RangeRisk > (1 - scenario.Reliability.CleanDayShare) * (1 - MainShare)
            ? Invariant(
                $"The limit is the battery's range: even with {worst.Type.BatteryKwh.Max} kWh and a full charge before each trip, "
            )
                + $"some trip takes a vehicle of type {worst.Type.Id} below its floor on {Show.Percent(worst.RangeRisk)} of days. "
                + "Raise battery_kwh or widen soc."
            : null;

    private string? Fleet() =>
        scenario
            .VehicleTypes.Where(type => best.Plan.Duties.Count(duty => duty.Type == type.Id) >= type.MaxCount)
            .ToList()
            is { Count: > 0 } full
            ? $"The limit is max_count: the plan uses all {Show.List(full.Select(type => Invariant($"{type.MaxCount} of type {type.Id}")))}. "
                + "Allow more vehicles."
            : null;

    private string? Chargers() =>
        SpareChargers.Blamed(days).FirstOrDefault() is { } site
            ? $"The limit is the chargers at {site}: batteries go below their floor after charges there fall short. Allow more chargers or power."
            : null;
}
