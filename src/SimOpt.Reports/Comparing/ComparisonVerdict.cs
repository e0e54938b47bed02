namespace SimOpt.Reports;

/// <summary>Says in plain words how one result differs from another.</summary>
internal static class ComparisonVerdict
{
    private static readonly string[] MainMetrics =
    [
        Metric.OnTimeShare,
        Metric.CleanDayShare,
        Metric.DelayMinutes,
        Metric.CancelledTrips,
        Metric.PassengersLeft,
    ];

    public static Verdict Of(ComparisonView view)
    {
        var sameObjective = view.A.Objective == view.A.Total && view.B.Objective == view.B.Total;
        var hasLosses =
            view.A.BoughtKwh > view.A.ChargedKwh + Tolerance.Kwh
            || view.B.BoughtKwh > view.B.ChargedKwh + Tolerance.Kwh;
        var main = view
            .Planned.Where(line => !sameObjective || line.Figure.Name != "objective")
            .Where(line => hasLosses || line.Figure.Name is not (Metric.ChargedKwh or Metric.BoughtKwh))
            .Concat(view.Simulated.Where(line => MainMetrics.Contains(line.Figure.Name)));
        string?[] points =
        [
            $"A: {view.A.Label}. {view.A.Verdict}",
            $"B: {view.B.Label}. {view.B.Verdict}",
            Reliability(view),
            Caveat(view),
            view.PricingNote,
            Uncounted(view),
        ];
        return new Verdict(Tone.Neutral, Headline(view))
        {
            Points = [.. points.OfType<string>()],
            Tables = [ComparedLine.Table(main)],
        };
    }

    private static string Headline(ComparisonView view)
    {
        static string Amount(ComparedFigure figure, string same) =>
            figure switch
            {
                { Difference: > -ComparisonView.SameWithin and < ComparisonView.SameWithin } => same,
                { Change: { } change } => $"{Show.Percent(Math.Abs(change))} {(change < 0 ? "less" : "more")}",
                _ => figure.Difference < 0 ? "less" : "more",
            };

        var burnsFuel = view.A.Fuel > 0 || view.B.Fuel > 0;
        string?[] clauses =
        [
            view.IsPricedAlike && view.Find(ComparisonView.Total) is { Difference: not null } cost
                ? $"costs {Amount(cost, "the same")}"
                : null,
            view.Find(ComparisonView.Energy) is { Difference: not null } energy
                ? $"uses {Amount(energy, "the same")} {(burnsFuel ? "electricity" : "energy")}"
                : null,
            burnsFuel && view.Find(Metric.Fuel) is { Difference: not null } fuel
                ? $"burns {Amount(fuel, "the same")} fuel"
                : null,
            view.A.Co2Kg > 0 && view.B.Co2Kg > 0
                ? $"gives off {Amount(view.Find(Metric.Co2Kg)!, "the same")} CO₂"
                : null,
        ];
        return clauses.Any(clause => clause is not null)
            ? $"Against B, A {Show.List(clauses.OfType<string>())}."
            : "A and B side by side.";
    }

    private static string Reliability(ComparisonView view)
    {
        if (view.A.Metrics.Count == 0 || view.B.Metrics.Count == 0)
            return "To compare reliability, simulate both plans.";

        string? Clause(string metric, string things) =>
            view.Find(metric) is { IsClear: true } figure
                ? $"{(figure.Difference > 0 ? "more" : "fewer")} {things}"
                : null;
        string?[] clauses =
        [
            Clause(Metric.OnTimeShare, "departures on time"),
            Clause(Metric.CleanDayShare, "clean days"),
        ];
        var finding = Show.List(clauses.OfType<string>()) is { Length: > 0 } clear
            ? $"A has {clear}, by more than chance explains."
            : "The simulated days do not tell the two apart in reliability.";
        return $"{finding} Ranges in brackets are 95% intervals.";
    }

    /// <summary>What to say if only one of two timetables' results has the operating figures.</summary>
    private static string? Uncounted(ComparisonView view)
    {
        if (view.A.CostPeriod != view.B.CostPeriod || view.A.PlugIns.HasValue == view.B.PlugIns.HasValue)
            return null;
        return $"{(view.A.PlugIns is null ? "A" : "B")} was stored without its line changes, plug-ins and empty "
            + "running. To count them, run check or simulate on its plan.";
    }

    private static string? Caveat(ComparisonView view)
    {
        var (a, b) = (view.A, view.B);
        if (!view.SameMoney)
        {
            return $"The costs cannot be compared: A's are in {a.Currency} {a.CostPeriod}, "
                + $"and B's in {b.Currency} {b.CostPeriod}.";
        }

        static HashSet<(string, ClockTime)> Timetable(ResultDigest side) =>
            [.. side.Trips.Select(trip => (trip.TripId, trip.Departure))];
        if (a.Trips.Count == 0 || b.Trips.Count == 0 || Timetable(a).SetEquals(Timetable(b)))
            return null;
        var sizes = $", of {Show.Number(a.Trips.Count, 0)} and {Show.Count(b.Trips.Count, "trip")}";
        return $"The two run different timetables{(a.Trips.Count == b.Trips.Count ? "" : sizes)}.";
    }
}
