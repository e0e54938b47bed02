using SimOpt.Reports;

namespace SimOpt;

/// <summary>Turns a result into the columns of a sweep's table.</summary>
internal sealed class PointColumns
{
    /// <summary>The cost parts whose columns come after all others, which scripts may read by position.</summary>
    private static readonly string[] TrailingParts = ["line_changes", "fuel"];

    private readonly Dictionary<string, double> figures = [];
    private readonly Dictionary<string, string> texts = [];

    public static SweepPoint Of(SweepPoint point, Result result)
    {
        var columns = new PointColumns();
        columns.AddPlan(result);
        if (result.Plan.Design.Corridor is { } line && result.Scenario.Corridor is not null)
            columns.AddLine(result, line);
        else
            columns.AddDesign(result.Plan);
        columns.AddDays(result.Simulation);
        foreach (var (key, value) in result.Cost.Parts.IntersectBy(TrailingParts, part => part.Item1))
            columns.Add($"cost_{key}", value);

        var (status, cause) = Judge(result);
        return point with { Status = status, Cause = cause, Figures = columns.figures, Texts = columns.texts };
    }

    public static SweepPoint Of(SweepPoint point, SimulationResult simulation)
    {
        var columns = new PointColumns();
        columns.AddDays(simulation);
        return point with { Figures = columns.figures };
    }

    private static (PointStatus Status, string? Cause) Judge(Result result)
    {
        if (result.Violations.Count > 0)
            return (PointStatus.BrokenRule, Show.List(result.Violations.Select(breach => breach.Message), most: 1));

        // A run may have confirmed its targets on other days than the reported ones.
        if (result.Simulation is not { MeetsTargets: false } days || (result.MustMeetTargets && result.Succeeded))
            return (PointStatus.Ok, null);
        var missed = days
            .Targets.Where(target => !target.Holds)
            .Select(target =>
                $"{target.Metric} is {Show.Percent(target.Achieved)}, and the target {Show.Percent(target.Target)}."
            );
        return (PointStatus.MissedTarget, string.Join(" ", missed));
    }

    private void Add(string column, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            figures[column] = number;
    }

    private void AddPlan(Result result)
    {
        Add("objective", result.Objective);
        Add("lower_bound", result.LowerBound);
        Add("gap", result.Gap);
        Add("vehicles", result.Vehicles);
        Add("energy_kwh", result.Plan.EnergyKwh);
        var leading = result.Cost.Parts.ExceptBy(TrailingParts, part => part.Item1);
        foreach (var (key, value) in leading.Append(("total", result.Cost.Total)))
            Add($"cost_{key}", value);
        if (result.Stop is { } stop)
            texts["stop"] = SummaryJson.Name(stop);
    }

    private void AddDesign(Plan plan)
    {
        var byDay = plan.Duties.SelectMany(duty =>
            duty.Activities.Where(row => row.Kind == ActivityKind.Charge && row.Start < duty.LastDeparture)
        );
        Add("chargers", plan.Design.ChargerCount);
        Add("daytime_charge_kwh", byDay.Sum(charge => charge.EnergyKwh));
        foreach (var (type, kwh) in plan.Design.BatteryKwh)
            Add($"{type}_battery_kwh", kwh);
        foreach (var (site, spans) in plan.Design.CarWindows)
            texts[$"{site}_car_windows"] = string.Join(" ", spans.Select(span => $"{span.From}-{span.To}"));
    }

    private void AddLine(Result result, CorridorDesign line)
    {
        var scenario = result.Scenario;
        Add("corridor_stops", line.StopsKm.Count);
        Add("corridor_chargers", line.ChargersKm.Count);
        Add("corridor_headway_minutes", line.HeadwayMinutes);
        Add("corridor_battery_kwh", line.BatteryKwh);
        Add("corridor_recovery_minutes", line.RecoveryMinutes);
        Add("corridor_today_objective", CorridorPricing.TodayObjective(scenario));
        var passengers = Corridor.Directions * new CorridorDemand(scenario.RequireCorridor()).Boardings.Total;
        Add("corridor_cost_per_passenger", result.Cost.PassengerTime / passengers);
        texts["corridor_stops_km"] = string.Join(" ", line.StopsKm.Select(km => Invariant($"{km}")));
        texts["corridor_chargers_km"] = string.Join(" ", line.ChargersKm.Select(km => Invariant($"{km}")));
    }

    private void AddDays(SimulationResult? simulation)
    {
        foreach (var (metric, figure) in simulation?.Metrics.AsEnumerable() ?? [])
        {
            var column = figures.ContainsKey(metric) ? $"simulated_{metric}" : metric;
            Add(column, figure.Mean);
            Add(column + SweepView.Low, figure.Low);
            Add(column + SweepView.High, figure.High);
        }
    }
}
