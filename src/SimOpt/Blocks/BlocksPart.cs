using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What a result says of a plan that was filled in from a table of blocks: a verdict for each.</summary>
internal sealed class BlocksPart(Result result) : ResultPart
{
    private const int MostNamed = 8;

    private readonly BlocksView view = new(result.Scenario, result.Plan, result.Blocks, result.Simulation);

    public static BlocksPart? Of(Result result) => result.Blocks.Count > 0 ? new BlocksPart(result) : null;

    /// <summary>
    /// One shortfall breaks a rule on every row after it, so the blocks' faults take the place of their breaches.
    /// </summary>
    public override Verdict Amend(Verdict verdict)
    {
        var (failing, left) = (view.Failing, view.TripsLeftOut);
        var (tone, headline) = Headline(verdict);
        string[] omitted =
            left.Count > 0 ? [$"No block runs {Show.Count(left.Count, "trip")}: {Show.List(left, MostNamed)}."] : [];
        return verdict with
        {
            Tone = tone,
            Headline = headline,
            Faults =
            [
                .. failing.Select(block => $"Block {block.Duty.Vehicle}: {BlocksView.Faults(block)}"),
                .. omitted,
                .. result
                    .Violations.Where(breach => breach is { Vehicle: null, Rule: not PlanRule.Trips })
                    .Select(breach => breach.Message),
            ],
            Points = [.. view.Points(), .. verdict.Points],
        };
    }

    public override IEnumerable<Section> Sections() => [BlocksSection.Of(view)];

    public override void AddTo(JsonObject summary) =>
        summary["blocks"] = new JsonObject
        {
            ["count"] = view.Blocks.Count,
            ["failing"] = view.Failing.Count,
            ["at_risk"] = view.IsSimulated ? view.AtRisk.Count : null,
            ["trips_left_out"] = new JsonArray([.. view.TripsLeftOut.Select(id => (JsonNode)id)]),
            ["verdicts"] = new JsonArray([
                .. view.Blocks.Select(block => new JsonObject
                {
                    ["vehicle"] = block.Duty.Vehicle,
                    ["type"] = block.Duty.Type,
                    ["works"] = block.Works,
                    ["at_risk"] = view.IsSimulated ? view.IsAtRisk(block) : null,
                    ["battery_needed_kwh"] = view.NeededBatteryKwh(block) is { } kwh ? SummaryJson.Of(kwh) : null,
                    ["margin_kwh"] = SummaryJson.Number(view.MarginKwh(block)),
                    ["faults"] = new JsonArray([.. block.Faults.Select(Json)]),
                }),
            ]),
        };

    public override void AddFiles(OutputFolder output) =>
        new TidyTable<BlockVerdict>("per_block.csv", view.Blocks)
            .Column("vehicle", b => b.Duty.Vehicle)
            .Column("type", b => b.Duty.Type)
            .Column("works", b => b.Works)
            .Column("trips", b => b.Duty.Trips.Count())
            .Column("energy_kwh", b => b.EnergyKwh)
            .Column("margin_kwh", b => view.MarginKwh(b))
            .Column("short_kwh", b => b.Faults.Max(fault => fault.Kwh))
            .Column("minutes", b => b.Faults.Max(fault => fault.Minutes))
            .Column("fault", b => First(b)?.Kind)
            .Column("time", b => First(b)?.Time)
            .Column("place", b => First(b)?.Place)
            .Column("trip_id", b => First(b)?.TripId)
            .Column("message", b => string.Join(' ', b.Faults))
            .Figure("below_floor_share", view.BelowFloorShare)
            .Column("at_risk", b => view.IsSimulated ? view.IsAtRisk(b) : null)
            .Figure("battery_needed_kwh", view.NeededBatteryKwh)
            .AddTo(output);

    private (Tone, string) Headline(Verdict ofPlan)
    {
        string Some(int count) => $"{Show.Number(count, 0)} of {Show.Count(view.Blocks.Count, "block")}";
        if (view.Failing.Count > 0)
            return (
                Tone.Bad,
                $"{Some(view.Failing.Count)} cannot run as given{(view.IsStressed ? " under the stress" : "")}."
            );
        if (result.Violations.Count > 0)
            return (Tone.Bad, "Every block works, but together they break the rules.");
        if (view.AtRisk.Count == 0)
            return (ofPlan.Tone, $"Every block works. {ofPlan.Headline}");

        var risk =
            $"Every block can run as given, but in {Some(view.AtRisk.Count)} the battery fails {BlocksView.TooOften}.";
        return ofPlan.Tone == Tone.Bad ? (Tone.Bad, $"{risk} {ofPlan.Headline}") : (Tone.Doubtful, risk);
    }

    private static BlockFault? First(BlockVerdict block) => block.Faults is [var first, ..] ? first : null;

    private static JsonObject Json(BlockFault fault) =>
        new()
        {
            ["kind"] = SummaryJson.Name(fault.Kind),
            ["time"] = fault.Time.ToLongString(),
            ["place"] = fault.Place,
            ["trip_id"] = fault.TripId,
            ["kwh"] = SummaryJson.Number(fault.Kwh),
            ["minutes"] = SummaryJson.Number(fault.Minutes),
            ["message"] = fault.Message,
        };
}
