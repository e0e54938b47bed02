namespace SimOpt;

/// <summary>
/// Reads one vehicle's rows, and says where they fail and by how much. Whatever the checker holds against it fails it
/// too.
/// </summary>
internal sealed class BlockJudge(ScenarioIndex index, Plan plan, Duty duty, Crowding crowding)
{
    /// <summary>What rounding leaves of a difference between times that are equal.</summary>
    private const double RoundingMinutes = 1e-6;

    private readonly List<BlockFault> faults = [];
    private readonly IReadOnlyList<Activity> rows = duty.Activities;
    private readonly Rules rules = index.Scenario.Rules;
    private readonly VehicleType type = index.Types[duty.Type];

    public static List<BlockVerdict> Verdicts(ScenarioIndex index, Plan plan, IEnumerable<Violation> violations)
    {
        var (platoons, breaches) = (plan.Platoons(), violations.ToLookup(violation => violation.Vehicle));
        var crowding = new Crowding(index, plan);
        return
        [
            .. plan
                .Duties.Where(duty => index.Types.ContainsKey(duty.Type) && duty.Trips.Any())
                .Select(duty =>
                    new BlockJudge(index, plan, duty, crowding).Judge(platoons, breaches[duty.Vehicle].FirstOrDefault())
                ),
        ];
    }

    private BlockVerdict Judge(ILookup<string, (Duty Duty, Activity Activity)> platoons, Violation? breach)
    {
        var margin = JudgeEnergy();
        JudgeDrives();
        JudgeTimes();
        JudgeLinks(platoons);
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows[row].TripId is { } id && index.Trips.TryGetValue(id, out var trip))
                faults.AddRange(
                    TripCheck
                        .Faults(index, trip, [.. platoons[id]])
                        .Take(1)
                        .Select(fault => AtStart(BlockFaultKind.Trip, row, $"{fault}"))
                );
        }

        if (faults.Count == 0 && breach is not null)
            faults.Add(AtStart(BlockFaultKind.Rule, 0, $"{breach.Message}"));
        return new BlockVerdict
        {
            Duty = duty,
            EnergyKwh = -rows.Where(row => row.Kind != ActivityKind.Charge).Sum(row => row.EnergyKwh),
            MarginKwh = margin,
            Faults = [.. faults.OrderBy(fault => fault.Time)],
        };
    }

    /// <summary>Returns the lowest level above the floor.</summary>
    private double JudgeEnergy()
    {
        var usable = plan.Design.BatteryOf(type) * (type.Soc.Max - type.Soc.Min);
        var level = usable;
        var levels = rows.Select(row => level += row.EnergyKwh).ToList();
        var lowest = Math.Min(usable, levels.Min());
        var worksAlone = plan.FromBlocks?.WorkAlone.Contains(duty.Vehicle) == true;

        // No charge before the battery was last full could have helped.
        ClockTime LastFull(int byRow) =>
            levels.FindLastIndex(byRow, after => after >= usable - Tolerance.Kwh) is >= 0 and var full
                ? rows[full].End
                : rows[0].Start;

        if (levels.FindIndex(after => after < -Tolerance.Kwh) is >= 0 and var low)
        {
            var row = rows[low];
            var moment =
                row.End + TimeSpan.FromSeconds(-Math.Round(row.Seconds * Math.Min(1, levels[low] / row.EnergyKwh)));
            var drive = row.Kind == ActivityKind.Trip ? $"trip {row.TripId}" : "the deadhead";
            var outcome = Invariant($"falls {-lowest:0.0#} kWh short");
            var fault = AtStart(
                BlockFaultKind.Battery,
                low,
                $"The battery reaches its floor at {Minute(moment)}, on {drive} to {row.To}, and {outcome}."
            );
            if (worksAlone)
                fault = WithCrowding(fault, new ClockSpan(LastFull(low), rows[levels.IndexOf(lowest)].Start));
            faults.Add(fault with { Time = moment, Place = row.To, Kwh = -lowest });
        }

        if (rules.RepeatsDaily && usable - level is > Tolerance.Kwh and var missing)
        {
            var due = rows[0].Start + TimeSpan.FromDays(1);
            var nextDay = $"when the next day starts at {Minute(due)}";
            var fault = AtStart(
                BlockFaultKind.Night,
                rows.Count - 1,
                $"At {rows[^1].To} the battery is still {missing:0.0#} kWh short of full {nextDay}."
            );

            // A block whose battery fails even alone may still owe its short night to the others.
            var sinceFull = new ClockSpan(LastFull(rows.Count - 1), due);
            var failsByDay = lowest < -Tolerance.Kwh;
            if (worksAlone || (failsByDay && crowding.WithheldAtNightKwh(duty, sinceFull) >= missing - Tolerance.Kwh))
                fault = WithCrowding(fault, sinceFull);
            faults.Add(fault with { Time = due, Place = rows[^1].To, TripId = null, Kwh = missing });
        }

        return lowest;
    }

    /// <summary>A fault of energy, put down to the limits that the other blocks take up in a span.</summary>
    private BlockFault WithCrowding(BlockFault fault, ClockSpan span)
    {
        var limits = crowding.Limits(duty, span).DistinctBy(limit => limit.Kind).ToList();
        var taken =
            limits.Count > 0 ? string.Join(" and ", limits.Select(Name)) : "the chargers or power that it needs";
        return fault with
        {
            Kind = limits.Count > 0 ? limits[0].Kind : BlockFaultKind.Chargers,
            SecondKind = limits.Count > 1 ? limits[1].Kind : null,
            Message = $"{fault.Message.TrimEnd('.')}, because other blocks take up {taken}.",
        };
    }

    private static string Name((BlockFaultKind Kind, Site Site) limit)
    {
        var site = limit.Site;
        if (limit.Kind == BlockFaultKind.GridLimit)
            return Invariant($"the grid limit of {site.GridLimitKw} kW at {site.Id}");

        var chargers = site.Chargers.Max == 1 ? "the only charger" : Invariant($"the {site.Chargers.Max} chargers");
        var changeover = Invariant($" (with a changeover of {site.ChangeoverMinutes} min after each unplugging)");
        return $"{chargers} at {site.Id}{(site.ChangeoverMinutes > 0 ? changeover : "")}";
    }

    private void JudgeDrives()
    {
        if (!index.IsDepot(rows[0].From))
            faults.Add(AtStart(BlockFaultKind.Deadhead, 0, $"No deadhead leads from a depot to {rows[0].From}."));
        else if (rows[^1].To != rows[0].From)
            faults.Add(
                AtStart(
                    BlockFaultKind.Deadhead,
                    rows.Count - 1,
                    $"No deadhead leads from {rows[^1].To} back to {rows[0].From}."
                )
            );

        for (var row = 1; row < rows.Count; row++)
        {
            // Deadheads that are chained away from a depot stand in for the missing one.
            var first = row - 1;
            while (IsChained(row))
                row++;
            if (row - 1 > first)
                faults.Add(
                    AtStart(
                        BlockFaultKind.Deadhead,
                        first,
                        $"No deadhead leads from {rows[first].From} to {rows[row - 1].To}."
                    )
                );
            else if (rows[first].To != rows[row].From)
                faults.Add(
                    AtStart(
                        BlockFaultKind.Deadhead,
                        row,
                        $"No deadhead leads from {rows[first].To} to {rows[row].From}."
                    )
                );
        }
    }

    private bool IsChained(int row) =>
        row < rows.Count
        && rows[row - 1].Kind == ActivityKind.Deadhead
        && rows[row].Kind == ActivityKind.Deadhead
        && !index.IsDepot(rows[row].From);

    private void JudgeTimes()
    {
        var hasRun = false;
        for (var next = 1; next < rows.Count; next++)
        {
            var (row, wait) = (rows[next], (rows[next].Start - rows[next - 1].End).TotalMinutes);
            hasRun |= rows[next - 1].Kind == ActivityKind.Trip;
            if (row.Kind == ActivityKind.Trip && TurnMinutes(next, hasRun) - wait is > RoundingMinutes and var late)
            {
                var fault = AtStart(
                    BlockFaultKind.Connection,
                    next,
                    $"It is {late:0.##} min late for trip {row.TripId} from {row.From} at {row.Start}."
                );
                faults.Add(fault with { Minutes = late });
            }
            else if (!index.IsDepot(row.From) && wait - rules.MaxWaitMinutes is > RoundingMinutes and var over)
            {
                var fault = AtStart(
                    BlockFaultKind.Standing,
                    next,
                    $"It stands {over:0.##} min too long at {row.From}, until {row.Start}."
                );
                faults.Add(fault with { Minutes = over });
            }
        }
    }

    /// <summary>
    /// How long the vehicle must stand before a trip's row. It need not if a link has it go straight on.
    /// </summary>
    private double TurnMinutes(int row, bool hasRun)
    {
        var before = index.Trips.GetValueOrDefault(rows[row - 1].TripId ?? "");
        if (before?.NextTripId is { } linked && linked == rows[row].TripId)
            return 0;
        return hasRun ? rules.MinTurnMinutes : rules.FirstTurnMinutes;
    }

    /// <summary>The links that the vehicle does not follow, where it runs their trips alone.</summary>
    private void JudgeLinks(ILookup<string, (Duty Duty, Activity Activity)> platoons)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            if (index.Trips.GetValueOrDefault(rows[row].TripId ?? "") is not { NextTripId: { } linked } trip)
                continue;
            var next = rows.Skip(row + 1).FirstOrDefault(later => later.TripId is not null)?.TripId;
            if (next == linked || platoons[trip.Id].Count() > 1)
                continue;
            var instead = next is null ? "ends there" : $"goes on to trip {next}";
            faults.Add(
                AtStart(BlockFaultKind.Rule, row, $"Trip {trip.Id} has next_trip_id {linked}, and the block {instead}.")
            );
        }
    }

    private static ClockTime Minute(ClockTime time) => new(60 * (int)Math.Floor(time.Minutes));

    private BlockFault AtStart(BlockFaultKind kind, int row, FormattableString message) =>
        new()
        {
            Kind = kind,
            Time = rows[row].Start,
            Place = rows[row].From,
            TripId = rows.Skip(row).FirstOrDefault(later => later.TripId is not null)?.TripId,
            Message = Invariant(message),
        };
}
