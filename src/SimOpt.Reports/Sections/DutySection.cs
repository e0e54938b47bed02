namespace SimOpt.Reports;

/// <summary>What each vehicle does, as Gantt charts of a page each.</summary>
internal static class DutySection
{
    private const int RowsPerChart = 100;
    private const int MostCharts = 8;

    public static Section Of(PlanView view)
    {
        if (view.Duties.Count == 0)
            return new Section("Vehicles", []);

        var charts = Math.Min(MostCharts, (view.Duties.Count + RowsPerChart - 1) / RowsPerChart);
        var pages = view.Duties.Chunk((view.Duties.Count + charts - 1) / charts);
        var (serviceKm, deadheadKm) = (
            view.Duties.Sum(duty => duty.Tally.ServiceKm),
            view.Duties.Sum(duty => duty.Tally.DeadheadKm)
        );
        var summary = new Paragraph(
            $"The fleet of {Show.Number(view.Duties.Count, 0)} runs {Show.Count(view.Trips.Count, "trip")}, "
                + $"driving {Show.Number(serviceKm, 0)} km "
                + $"in service and {Show.Number(deadheadKm, 0)} km empty. The file plan.csv lists every row."
        );
        var gantts = pages.Select(
            (duties, page) => Gantt(view, duties, charts > 1 ? $", part {page + 1} of {charts}" : "")
        );
        return new Section("Vehicles", [summary, .. gantts]);
    }

    private static Chart Gantt(PlanView view, DutyView[] duties, string part)
    {
        var day = view.WholeDay;

        // A sliver is taken off each bar's end, so that trips that follow at once can still be counted.
        var sliver = (day.Max - day.Min ?? 0) / 900;
        IEnumerable<Box> Bars(ActivityKind kind, Func<DutyView, Activity, bool>? wanted = null) =>
            duties.SelectMany(
                (duty, row) =>
                    duty.RowsOf(kind)
                        .Where(a => wanted?.Invoke(duty, a) ?? true)
                        .Select(a =>
                            Box.InRow(
                                row,
                                a.Start.Hours,
                                a.End.Hours - (kind == ActivityKind.Trip ? Math.Min(sliver, a.Hours / 2) : 0)
                            )
                        )
            );

        var names = Axis.Categories(view.HasPlatoons ? "Unit" : "Vehicle", [.. duties.Select(duty => duty.Vehicle)]);
        var chart = new Chart($"Each vehicle's day{part}", day, names)
        {
            Height = Chart.HeightFor(duties.Length),
            Caption =
                "A row for each vehicle; it stands where the row is blank. Times after 24:00 are the next morning's.",
        };
        if (view.Plan.Design.CarWindows.Where(site => site.Value.Count > 0).ToList() is [var shared])
            chart.Shade($"Cars have the chargers at {shared.Key}", view.CarHours(shared.Key, day), Palette.Green);
        return chart
            .Boxes(
                view.HasPlatoons ? "Leads a trip" : "Trip",
                Bars(ActivityKind.Trip, (duty, a) => a.Position is not > 1 && duty.HasBattery),
                Palette.Blue
            )
            .Boxes(
                "Trip on fuel",
                Bars(ActivityKind.Trip, (duty, a) => a.Position is not > 1 && !duty.HasBattery),
                Palette.Grey
            )
            .Boxes(
                "Follows in a platoon",
                Bars(ActivityKind.Trip, (_, a) => a.Position > 1),
                Palette.Faint(Palette.Sky, 0.6)
            )
            .Boxes("Drives empty", Bars(ActivityKind.Deadhead), Palette.Ink)
            .Boxes("Charges", Bars(ActivityKind.Charge), Palette.Orange);
    }
}
