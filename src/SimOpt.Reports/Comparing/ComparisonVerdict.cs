namespace SimOpt.Reports;

/// <summary>Says in plain words how one result differs from another.</summary>
internal static class ComparisonVerdict
{
    private static readonly string[] MainMetrics =
        [Metric.OnTimeShare, Metric.CleanDayShare, Metric.DelayMinutes, Metric.CancelledTrips, Metric.PassengersLeft];

    public static Verdict Of(ComparisonView view)
    {
        var sameObjective = view.A.Objective == view.A.Total && view.B.Objective == view.B.Total;
        var main = view.Planned.Where(line => !sameObjective || line.Figure.Name != "objective")
            .Concat(view.Simulated.Where(line => MainMetrics.Contains(line.Figure.Name)));
        string?[] points = [$"A: {view.A.Label}. {view.A.Verdict}", $"B: {view.B.Label}. {view.B.Verdict}", Reliability(view), Caveat(view)];
        return new Verdict(Tone.Neutral, Headline(view)) { Points = [.. points.OfType<string>()], Tables = [ComparedLine.Table(main)] };
    }

    private static string Headline(ComparisonView view)
    {
        static string Amount(ComparedFigure figure, string same) => figure switch
        {
            { Difference: > -0.005 and < 0.005 } => same,
            { Change: { } change } => $"{Show.Percent(Math.Abs(change))} {(change < 0 ? "less" : "more")}",
            _ => figure.Difference < 0 ? "less" : "more",
        };

        string?[] clauses =
        [
            view.Find(ComparisonView.Total) is { Difference: not null } cost ? $"costs {Amount(cost, "the same")}" : null,
            view.Find(ComparisonView.Energy) is { Difference: not null } energy ? $"uses {Amount(energy, "the same")} energy" : null,
        ];
        return clauses.Any(clause => clause is not null) ? $"Against B, A {Show.List(clauses.OfType<string>())}." : "A and B side by side.";
    }

    private static string Reliability(ComparisonView view)
    {
        if (view.A.Metrics.Count == 0 || view.B.Metrics.Count == 0)
            return "To compare reliability, simulate both plans.";

        string? Clause(string metric, string things) => view.Find(metric) is { IsClear: true } figure ? $"{(figure.Difference > 0 ? "more" : "fewer")} {things}" : null;
        var clear = new[] { Clause(Metric.OnTimeShare, "departures on time"), Clause(Metric.CleanDayShare, "clean days") }.OfType<string>().ToList();
        return (clear.Count > 0 ? $"A has {Show.List(clear)}, by more than chance explains." : "The simulated days do not tell the two apart in reliability.")
            + " Ranges in brackets are 95% intervals.";
    }

    private static string? Caveat(ComparisonView view) =>
        !view.SameMoney ? $"The costs cannot be compared: A's are in {view.A.Currency} {view.A.CostPeriod}, and B's in {view.B.Currency} {view.B.CostPeriod}."
        : view.A.Trips.Count > 0 && view.B.Trips.Count > 0 && !view.A.Trips.Select(t => (t.TripId, t.Departure)).ToHashSet().SetEquals(view.B.Trips.Select(t => (t.TripId, t.Departure)))
            ? $"The two run different timetables, of {Show.Number(view.A.Trips.Count, 0)} and {Show.Count(view.B.Trips.Count, "trip")}."
        : null;
}
