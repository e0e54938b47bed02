namespace SimOpt.Reports;

/// <summary>Puts a line's own choices, and its cost against today's, into a plan's verdict.</summary>
internal static class LineVerdict
{
    public static Verdict Amend(Verdict verdict, CorridorView view, PlanView plan)
    {
        var (design, today) = (view.Design, view.Today);
        var (cost, todayCost) = (view.CostOf(design).Total, view.CostOf(today).Total);
        var change =
            todayCost > 0
                ? $"; this one costs {Show.Percent(Math.Abs(cost / todayCost - 1))} "
                    + $"{(cost <= todayCost ? "less" : "more")}"
                : "";
        var against =
            $"Today's line costs {Show.Money(todayCost, view.Scenario.Currency)} an hour, "
            + $"with {Show.Count(today.StopsKm.Count, "stop")}, a bus every {Show.Number(today.HeadwayMinutes)} min "
            + $"and a battery of {Show.Number(today.BatteryKwh, 2)} kWh{change}.";
        KeyFigure[] figures =
        [
            new(
                "Stops",
                Show.Number(design.StopsKm.Count, 0),
                $"over {Show.Number(view.Corridor.LengthKm)} km, terminals included"
            ),
            new(
                "Chargers on the way",
                Show.Number(design.ChargersKm.Count, 0),
                design.ChargersKm.Count > 0
                    ? $"at km {Show.List(design.ChargersKm.Select(km => Show.Number(km)), most: 6)}"
                    : ""
            ),
            new(
                "Headway",
                $"{Show.Number(design.HeadwayMinutes)} min",
                design.RecoveryMinutes > 0
                    ? $"with {Show.Number(design.RecoveryMinutes)} min of recovery at each terminal"
                    : ""
            ),
        ];

        // A timetable's own figures would count each side of a road as a charger, and legs as trips.
        KeyFigure[] ForLine(KeyFigure figure) =>
            figure.Label switch
            {
                "Chargers" => figures,
                "Energy a day" => [],
                _ => [figure],
            };
        return verdict with
        {
            Points =
            [
                .. view.Simulation is null
                    ? verdict.Points.Except(Fragility.Of(plan)).Append(Margins(view))
                    : verdict.Points,
                against,
            ],
            Figures = [.. verdict.Figures.SelectMany(ForLine)],
        };
    }

    /// <summary>A timetable's own account of its margins would take the dwell at a charger for time to spare.</summary>
    private static string Margins(CorridorView view)
    {
        var (corridor, design) = (view.Corridor, view.Design);
        var spareKwh = design.BatteryKwh * (1 - corridor.SocMin) - CorridorBattery.DeepestKwh(corridor, design);
        var slack = CorridorTimetable.RecoveryWith(
            corridor,
            design,
            new CorridorTimetable(corridor, design).BusesInCycle
        );
        var side = spareKwh < -Tolerance.Kwh ? "below" : "above";
        return $"At its lowest the battery is {Show.Number(Math.Abs(spareKwh), 1)} kWh {side} its floor, "
            + $"and a bus has {Show.Number(slack, 1)} min to spare at each terminal.";
    }
}
