using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What every result for a corridor says about its line.</summary>
internal sealed class CorridorPart : ResultPart
{
    private readonly Result result;
    private readonly CorridorView view;

    private CorridorPart(Result result, CorridorDesign design) =>
        (this.result, view) = (result, new CorridorView(result.Scenario, result.Plan, design, result.Simulation));

    /// <summary>The part; null unless the scenario is a corridor and the plan describes a line.</summary>
    public static CorridorPart? Of(Result result) =>
        result is { Scenario.Corridor: { } corridor, Plan.Design.Corridor: { } design }
        && CorridorCheck.IsWellFormed(corridor, design)
            ? new CorridorPart(result, design)
            : null;

    public static void AddDesign(JsonObject json, CorridorDesign design)
    {
        json["stops_km"] = new JsonArray([.. design.StopsKm.Select(km => SummaryJson.Number(km))]);
        json["chargers_km"] = new JsonArray([.. design.ChargersKm.Select(km => SummaryJson.Number(km))]);
        json["headway_minutes"] = SummaryJson.Number(design.HeadwayMinutes);
        json["battery_kwh"] = SummaryJson.Number(design.BatteryKwh);
        json["recovery_minutes"] = SummaryJson.Number(design.RecoveryMinutes);
    }

    /// <summary>The scenario that the plan's rows belong to.</summary>
    public Scenario Timetable() => CorridorTimetable.Expand(view.Scenario, view.Design);

    /// <summary>In place of a timetable's sections, whose charts by vehicle and by site would all look alike.</summary>
    public IEnumerable<Section> SectionsOf(PlanView plan) =>
        [
            ViolationSection.Of(plan.Violations),
            LineSection.Of(view),
            LineBatterySection.Of(view),
            PassengerSection.Of(view),
            TimeDistanceSection.Of(view),
            ReliabilitySection.Of(plan),
            ReliabilitySection.AllFigures(plan),
        ];

    public Section Assumptions() => LineAssumptionSection.Of(view.Scenario);

    public override Verdict Amend(Verdict verdict) => LineVerdict.Amend(verdict, view, result.View());

    public override void AddTo(JsonObject summary)
    {
        var line = new JsonObject();
        AddDesign(line, view.Design);
        line["today_objective"] = SummaryJson.Number(view.ObjectiveOf(view.Today));
        line["today_battery_kwh"] = SummaryJson.Number(view.Today.BatteryKwh);
        if (view.Demand.Boardings.Total > 0)
        {
            var (walk, wait, ride) = view.MinutesOf(view.Design);
            line["walk_minutes"] = SummaryJson.Number(walk);
            line["wait_minutes"] = SummaryJson.Number(wait);
            line["ride_minutes"] = SummaryJson.Number(ride);
        }

        summary["corridor"] = line;
    }

    public override void AddFiles(OutputFolder output)
    {
        var design = view.Design;
        var rows = Enumerable.Range(0, Corridor.Directions).SelectMany(StopRows);
        var table = new TidyTable<StopRow>("per_stop.csv", rows)
            .Column("direction", s => CorridorTimetable.Way(s.Direction))
            .Column("km", s => s.Km)
            .Column("charger", s => design.ChargesAt(s.Km))
            .Column("planned_arrival_soc", s => 1 - s.DepthKwh / design.BatteryKwh)
            .Column("planned_load", s => s.PerHour * design.HeadwayMinutes / 60);
        if (view.Simulation is not null)
        {
            table
                .Figure("arrival_soc", s => s.Simulated?.ArrivalSoc)
                .Column("arrival_soc_p05", s => s.Simulated?.ArrivalSocP5)
                .Column("arrival_soc_p95", s => s.Simulated?.ArrivalSocP95)
                .Column("lowest_soc", s => s.Simulated?.LowestSoc)
                .Figure("load", s => s.Simulated?.Load)
                .Column("load_p95", s => s.Simulated?.LoadP95)
                .Figure("wait_minutes", s => s.Simulated?.WaitMinutes)
                .Figure("bunched_share", s => s.Simulated?.BunchedShare);
        }

        table.AddTo(output);
    }

    private IEnumerable<StopRow> StopRows(int direction)
    {
        var stopsKm = view.StopsKm(direction);
        var simulated = view.SimulatedStops(direction);
        foreach (var (stop, depth) in CorridorBattery.Depths(view.Corridor, view.Design, stopsKm).Index())
        {
            var isTerminus = stop + 1 == stopsKm.Count;
            var loadPerHour = isTerminus ? 0 : view.Demand.Load(stopsKm[stop], stopsKm[stop + 1]);
            yield return new StopRow(
                direction,
                depth.Km,
                depth.Arriving,
                loadPerHour,
                simulated.ElementAtOrDefault(stop)
            );
        }
    }

    private sealed record StopRow(int Direction, double Km, double DepthKwh, double PerHour, SimulatedStop? Simulated);
}
