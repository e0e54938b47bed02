namespace SimOpt.Reports;

/// <summary>Names the best point of a sweep, where there is a measure by which one is best.</summary>
internal static class BestPoint
{
    private const string Objective = "objective";
    private const string FeeKey = ".cars.fee_per_kwh";

    /// <summary>A sentence or two; null if fewer than two points can be judged.</summary>
    public static string? Of(SweepView view)
    {
        var sound = view.Points.Where(point => point.Status == PointStatus.Ok).ToList();
        var among = sound.Count < view.Points.Count ? " with nothing amiss" : "";
        if (Least(sound, point => point.FigureOrNaN(Objective)) is { } cheapest)
        {
            return $"The lowest objective{among} is {Show.Number(cheapest.Figures[Objective], 2)}, "
                + $"at {view.Describe(cheapest)}.{EdgeWarning(view, cheapest)}";
        }

        // Cars alone have no objective. More chargers always serve them better, but a fee has a best value.
        if (FeeAxes(view).Any() && Least(sound, point => -NetOfWaiting(point)) is { } richest)
        {
            return $"The cars' fees less the cost of their waiting are highest at {view.Describe(richest)}, "
                + $"with a mean of {Show.Number(NetOfWaiting(richest), 2)} a day.{EdgeWarning(view, richest)}";
        }

        return null;
    }

    private static double NetOfWaiting(SweepPoint point) =>
        point.FigureOrNaN(Metric.CarRevenue) - point.FigureOrNaN(Metric.CarWaitingCost);

    private static SweepPoint? Least(List<SweepPoint> points, Func<SweepPoint, double> measure)
    {
        var judged = points.FindAll(point => !double.IsNaN(measure(point)));
        return judged.Count > 1 ? judged.MinBy(point => Math.Round(measure(point), 2)) : null;
    }

    private static IEnumerable<int> FeeAxes(SweepView view) =>
        Enumerable
            .Range(0, view.Outline.Vary.Count)
            .Where(axis => view.Outline.Vary[axis].Key.EndsWith(FeeKey, StringComparison.Ordinal));

    private static string EdgeWarning(SweepView view, SweepPoint best)
    {
        bool IsHighest(int axis) =>
            SweepView.NumberIn(best.Values[axis]) == view.Points.Max(point => SweepView.NumberIn(point.Values[axis]));
        return FeeAxes(view).Any(IsHighest)
            ? " That is the highest fee tried, so a higher one may be better. "
                + "It always is, unless fee_response has an elasticity above 1."
            : "";
    }
}
