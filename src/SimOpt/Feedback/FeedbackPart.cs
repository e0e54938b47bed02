using System.Text.Json.Nodes;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What the rounds add to a result: the deterministic plan beside it, the frontier, and any limit.</summary>
internal sealed class FeedbackPart(FeedbackView view) : ResultPart
{
    public override Verdict Amend(Verdict verdict) => FeedbackVerdict.Amend(verdict, view);

    public override IEnumerable<Section> Sections() => [FrontierSection.Of(view)];

    public override void AddTo(JsonObject summary) =>
        summary["feedback"] = new JsonObject
        {
            ["rounds"] = view.Rounds.Count,
            ["chosen_round"] = view.Chosen.Number,
            ["trial_days"] = view.TrialDays,
            ["confirmation"] = view.Confirmation is { } own
                ? Shares(new JsonObject { ["days"] = own.Days }, own)
                : null,
            ["deterministic"] = Shares(
                new JsonObject
                {
                    ["objective"] = SummaryJson.Number(view.Deterministic.Objective),
                    ["vehicles"] = view.Deterministic.Vehicles,
                    ["days"] = view.DeterministicDays.Days,
                },
                view.DeterministicDays
            ),
            ["limit"] = view.Limit,
        };

    private static JsonObject Shares(JsonObject json, SimulationResult days)
    {
        foreach (var metric in (string[])[Metric.OnTimeShare, Metric.CleanDayShare])
            json[metric] = SummaryJson.Of(days.Metrics[metric]);
        return json;
    }
}
