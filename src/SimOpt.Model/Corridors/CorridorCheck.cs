namespace SimOpt;

/// <summary>
/// Lists every rule that a line's plan breaks: first its design, then its rows against the design's timetable.
/// </summary>
internal static class CorridorCheck
{
    /// <summary>A day has 86,400 seconds, and a timetable holds whole ones.</summary>
    private const double ShortestHeadwayMinutes = 1 / 60.0;

    public static List<Violation> Violations(Scenario scenario, Plan plan)
    {
        var corridor = scenario.RequireCorridor();
        if (plan.Design.Corridor is not { } design)
            return
            [
                new(
                    PlanRule.Design,
                    "The scenario is a corridor, and the design has no corridor with stops, headway and battery."
                ),
            ];
        var violations = Violations(corridor, design);
        return IsWellFormed(corridor, design)
            ? [.. violations, .. PlanChecker.Check(new ScenarioIndex(CorridorTimetable.Expand(scenario, design)), plan)]
            : violations;
    }

    public static List<Violation> Violations(Corridor corridor, CorridorDesign design)
    {
        if (!IsWellFormed(corridor, design))
            return [.. FormFaults(corridor, design).Select(AsDesignFault)];
        return [.. ChoiceFaults(corridor, design).Select(AsDesignFault), .. BatteryViolations(corridor, design)];
    }

    /// <summary>Whether the design describes a line at all, so that it can be priced and timetabled.</summary>
    public static bool IsWellFormed(Corridor corridor, CorridorDesign design) => !FormFaults(corridor, design).Any();

    private static Violation AsDesignFault(FormattableString fault) => new(PlanRule.Design, Invariant(fault));

    private static bool Same(double a, double b) => Math.Abs(a - b) < Corridor.SamePlaceKm;

    private static IEnumerable<FormattableString> FormFaults(Corridor corridor, CorridorDesign design)
    {
        var stops = design.StopsKm;
        var (startKm, endKm) = (corridor.StartKm, corridor.EndKm);
        if (stops.Count < 2 || !Same(stops[0], startKm) || !Same(stops[^1], endKm))
            yield return $"The stops do not run from the terminal at km {startKm} to the one at km {endKm}.";
        foreach (var (name, places) in new[] { ("stop", stops), ("charger", design.ChargersKm) })
        {
            foreach (
                var (before, km) in places
                    .Zip(places.Skip(1))
                    .Where(pair => !(pair.Second - pair.First >= Corridor.SamePlaceKm))
            )
                yield return $"The {name} at km {km} does not come after the one at km {before}.";
        }

        foreach (var km in design.ChargersKm.Where(km => !stops.Skip(1).SkipLast(1).Any(stop => Same(stop, km))))
            yield return $"The charger at km {km} is not at a stop between the terminals.";
        if (design.HeadwayMinutes is not (>= ShortestHeadwayMinutes and <= ClockTime.SecondsPerDay / 60))
            yield return $"The headway of {design.HeadwayMinutes} min is not between a second and a day.";
        if (design.RecoveryMinutes is not (>= 0 and <= ClockTime.SecondsPerDay / 60))
            yield return $"The recovery time of {design.RecoveryMinutes} min is not between nothing and a day.";
        if (!double.IsFinite(design.BatteryKwh) || design.BatteryKwh < 0)
            yield return $"The battery of {design.BatteryKwh} kWh is not a size.";
    }

    private static IEnumerable<FormattableString> ChoiceFaults(Corridor corridor, CorridorDesign design)
    {
        var stops = design.StopsKm;
        if (corridor.StopsKm is { } held)
        {
            if (held.Count != stops.Count || !held.Zip(stops, Same).All(same => same))
                yield return $"The stops are not those that stops_km holds fixed.";
        }
        else
        {
            if (!corridor.StopCount.Allows(stops.Count))
                yield return $"The design has {stops.Count} stops, and stop_count allows {corridor.StopCount}.";
            foreach (
                var km in stops
                    .SkipLast(1)
                    .Where(km => !Same(Math.IEEERemainder(km - corridor.StartKm, corridor.GridKm), 0))
            )
                yield return $"The stop at km {km} is off the grid of {corridor.GridKm} km.";
        }

        var (headway, capacity) = (design.HeadwayMinutes, corridor.Capacity);
        if (!corridor.HeadwayMinutes.Allows(headway))
            yield return $"The headway is {headway} min, and headway_minutes allows {corridor.HeadwayMinutes}.";
        if (corridor.BatteryKwh is { } battery && Math.Abs(battery - design.BatteryKwh) > Tolerance.Kwh)
            yield return $"The battery is {design.BatteryKwh} kWh, and battery_kwh holds it at {battery}.";
        if (design.ChargersKm.Count > 0 && !corridor.AllowsChargers)
            yield return $"The design has chargers on the way, and charger_kw or charging_dwell_hours is 0.";
        var load = new CorridorDemand(corridor).PeakBusLoad(design.HeadwayMinutes);
        if (!corridor.HasRoomFor(load))
            yield return $"At {headway} min, a bus carries {load:0.#} passengers at the peak; capacity is {capacity}.";
    }

    private static IEnumerable<Violation> BatteryViolations(Corridor corridor, CorridorDesign design)
    {
        var floor = design.BatteryKwh * corridor.SocMin;
        var (km, depth, _) = CorridorBattery.Depths(corridor, design, design.StopsKm).MaxBy(stop => stop.Arriving);
        var level = design.BatteryKwh - depth;
        if (level < floor - Tolerance.Kwh)
            yield return new(
                PlanRule.Battery,
                Invariant($"A bus reaches km {km} with {level:0.00} kWh, under its floor of {floor:0.00}.")
            );
    }
}
