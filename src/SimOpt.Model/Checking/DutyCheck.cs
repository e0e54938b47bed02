namespace SimOpt;

/// <summary>The rules that concern one vehicle: continuity, standing, its battery and each of its charges.</summary>
internal sealed class DutyCheck(ScenarioIndex index, Design design, Duty duty, Func<string, int> platoonSize)
{
    private readonly List<Violation> violations = [];
    private readonly Rules rules = index.Scenario.Rules;
    private readonly VehicleType type = index.Types[duty.Type];
    private readonly double battery = design.BatteryOf(index.Types[duty.Type]);

    public List<Violation> Violations()
    {
        var (first, last) = (duty.Activities[0], duty.Activities[^1]);
        if (!index.IsDepot(first.From) || last.To != first.From)
            Add(PlanRule.Continuity, first, $"starts at {first.From} and ends at {last.To}, which is not one depot");
        else if (!index.Sites[first.From].Admits(type))
            Add(PlanRule.Design, first, $"is based at {first.From}, whose types leave out {type.Id}");

        var (floor, full) = (battery * type.Soc.Min, battery * type.Soc.Max);
        var level = full;
        var firstTrip = duty.Trips.FirstOrDefault();
        var lastDeparture = duty.LastDeparture;
        Activity? before = null;
        foreach (var row in duty.Activities)
        {
            if (row.Seconds < 0)
                Add(PlanRule.Continuity, row, $"has a row that ends before it starts");
            if (before is not null)
                CheckJoin(before, row);
            if (before is not null && row.Kind == ActivityKind.Trip)
                CheckTurn(before, row, isFirst: ReferenceEquals(row, firstTrip));
            if (row.Kind == ActivityKind.Charge)
                CheckCharge(row, level, byDay: row.Start < lastDeparture);
            level += row.Kind == ActivityKind.Charge ? row.EnergyKwh : -CheckDrive(row);
            if (!(level >= floor - Tolerance.Kwh && level <= full + Tolerance.Kwh))
                Add(
                    PlanRule.Battery,
                    row,
                    $"leaves the battery at {level:0.00} kWh, outside {floor:0.00} to {full:0.00}"
                );
            before = row;
        }

        if (rules.RepeatsDaily && last.End.Seconds > first.Start.Seconds + ClockTime.SecondsPerDay)
            Add(PlanRule.Battery, last, $"ends at {last.End}, more than 24 hours after its first row at {first.Start}");
        if (rules.RepeatsDaily && level < full - Tolerance.Kwh)
            Add(PlanRule.Battery, last, $"ends its day {full - level:0.00} kWh short of a full battery");
        if (rules.MaxPlugIns is { } most && duty.PlugIns() is var plugIns && plugIns.Count > most)
            Add(
                PlanRule.Charging,
                plugIns[most].Rows[0],
                $"plugs in once too often: it has {plugIns.Count} plug-ins, and max_plug_ins is {most}"
            );
        return violations;
    }

    private void CheckJoin(Activity before, Activity row)
    {
        var wait = row.Start.Seconds - before.End.Seconds;
        var minutes = wait / 60.0;
        if (before.To != row.From)
            Add(PlanRule.Continuity, row, $"jumps from {before.To} to {row.From}");
        if (wait < 0)
            Add(PlanRule.Continuity, row, $"starts a row before the last one ends at {before.End}");
        if (index.IsDepot(row.From))
            return;
        if (before.Kind == ActivityKind.Deadhead && row.Kind == ActivityKind.Deadhead)
            Add(PlanRule.Continuity, row, $"chains two deadheads at {row.From}, which is not a depot");
        if (wait > rules.MaxWaitMinutes * 60 + Tolerance.RoundingSeconds)
            Add(
                PlanRule.Standing,
                row,
                $"has stood {minutes:0.##} min at {row.From}, and max_wait_minutes is {rules.MaxWaitMinutes}"
            );
    }

    private void CheckTurn(Activity before, Activity trip, bool isFirst)
    {
        var goesStraightOn =
            before.Kind == ActivityKind.Trip
            && index.Trips.GetValueOrDefault(before.TripId ?? "")?.NextTripId is { } next
            && next == trip.TripId;
        var (key, least) = isFirst
            ? ("first_turn_minutes", rules.FirstTurnMinutes)
            : ("min_turn_minutes", rules.MinTurnMinutes);
        var wait = trip.Start - before.End;
        if (!goesStraightOn && wait >= TimeSpan.Zero && wait.TotalSeconds < Tolerance.WholeSeconds(least))
            Add(
                PlanRule.Standing,
                trip,
                $"stands {wait.TotalMinutes:0.##} min before trip {trip.TripId}, and {key} is {least}"
            );
    }

    /// <summary>Returns what the run really takes from this vehicle's battery.</summary>
    private double CheckDrive(Activity row)
    {
        var used = -row.EnergyKwh;
        if (row.Kind == ActivityKind.Deadhead)
        {
            var deadhead = index.FindDeadhead(row.From, row.To);
            if (row.From == row.To)
                Add(PlanRule.Continuity, row, $"has a deadhead from {row.From} to itself");
            else if (deadhead is null)
                Add(PlanRule.Continuity, row, $"drives from {row.From} to {row.To}, which is not among the deadheads");
            else if (Math.Abs(row.Seconds - deadhead.Minutes * 60) > Tolerance.DeadheadSeconds)
                Add(
                    PlanRule.Continuity,
                    row,
                    $"drives from {row.From} to {row.To} in {row.Minutes:0.##} min, not {deadhead.Minutes:0.##}"
                );
            if (deadhead is not null)
                used = index.DeadheadKwh(deadhead.DistanceKm, row.Start.Seconds, row.End.Seconds, type, battery);
        }
        else if (index.Trips.TryGetValue(row.TripId ?? "", out var trip))
        {
            var units = platoonSize(trip.Id);
            used = index.TripKwh(trip, type, battery, units) * type.EnergyShare(row.Position ?? 1, units);
        }

        if (!(Math.Abs(row.EnergyKwh + used) <= Tolerance.Kwh))
            Add(PlanRule.Battery, row, $"uses {used:0.000} kWh, and the row says {-row.EnergyKwh:0.000}");
        return used;
    }

    private void CheckCharge(Activity row, double level, bool byDay)
    {
        if (type.BurnsFuel)
        {
            Add(PlanRule.Charging, row, $"charges at {row.From}, though type {type.Id} burns fuel");
            return;
        }

        var site = index.Sites.GetValueOrDefault(row.From);
        if (site?.Admits(type) == false)
            Add(PlanRule.Charging, row, $"charges at {row.From}, whose types leave out {type.Id}");
        var powerKw = site?.PowerKw ?? 0;
        var curveKw = type.CurveLimitKw(
            (level + Tolerance.Kwh) / battery,
            (level + row.EnergyKwh - Tolerance.Kwh) / battery
        );
        if (row.From != row.To)
            Add(PlanRule.Continuity, row, $"moves from {row.From} to {row.To} while it charges");
        if (row.EnergyKwh < 0)
            Add(PlanRule.Charging, row, $"charges a negative amount");
        else if (row.EnergyKwh > powerKw * row.Hours + Tolerance.Kwh)
            Add(
                PlanRule.Charging,
                row,
                $"charges {row.EnergyKwh:0.00} kWh at {row.From}, more than its {powerKw} kW give in the time"
            );
        else if (row.EnergyKwh > curveKw * row.Hours + Tolerance.Kwh)
            Add(
                PlanRule.Charging,
                row,
                $"charges at {row.EnergyKwh / row.Hours:0.0} kW, and its charging curve allows {curveKw} kW"
            );
        foreach (var window in design.CarWindowsAt(row.From).Where(row.Span.OverlapsDaily))
            Add(PlanRule.Charging, row, $"charges at {row.From} in the cars' window {window}");
        if (row.Seconds == 0)
            Add(PlanRule.ChargeLength, row, $"has a charge at {row.From} that lasts no time");
        else if (row.Seconds < rules.MinChargeMinutes * 60 - Tolerance.RoundingSeconds)
            Add(
                PlanRule.ChargeLength,
                row,
                $"charges for {row.Minutes:0.##} min, and min_charge_minutes is {rules.MinChargeMinutes}"
            );
        if (byDay && rules.ChargeSlots is { } slots && !FillsSlot(row, slots))
            Add(
                PlanRule.ChargeLength,
                row,
                $"charges outside a slot of {slots.Minutes} min that starts every {slots.EveryMinutes} min"
            );
    }

    private static bool FillsSlot(Activity row, ChargeSlots slots) =>
        row.Seconds == slots.Minutes * 60 && row.Start.Seconds % (slots.EveryMinutes * 60) == 0;

    private void Add(PlanRule rule, Activity row, FormattableString fault) =>
        violations.Add(
            new Violation(rule, $"Vehicle {duty.Vehicle} at {row.Start} {Invariant(fault)}.") { Vehicle = duty.Vehicle }
        );
}
