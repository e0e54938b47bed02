using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What the rounds add to a result: the deterministic plan beside it, the frontier, and any limit.</summary>
internal sealed class FeedbackPart(FeedbackView view) : ResultPart
{
    public override Verdict Amend(Verdict verdict) => FeedbackVerdict.Amend(verdict, view);

    public override IEnumerable<Section> Sections() => [FrontierSection.Of(view)];

    public override void AddTo(JsonObject summary) => summary["feedback"] = new JsonObject
    {
        ["rounds"] = view.Rounds.Count,
        ["chosen_round"] = view.Chosen.Number,
        ["trial_days"] = view.TrialDays,
        ["confirmation"] = view.Confirmation is { } own ? Shares(new JsonObject { ["days"] = own.Days }, own) : null,
        ["deterministic"] = Shares(
            new JsonObject
            {
                ["objective"] = SummaryJson.Number(view.Deterministic.Objective),
                ["vehicles"] = view.Deterministic.Vehicles,
                ["days"] = view.DeterministicDays.Days,
            },
            view.DeterministicDays),
        ["limit"] = view.Limit,
    };

    public override void AddFiles(OutputFolder output) => new TidyTable<FeedbackRound>("per_round.csv", view.Rounds)
        .Column("round", r => r.Number).Column("kind", r => SummaryJson.Name(r.Kind))
        .Column("late_price", r => r.LatePrice).Column("deviations", r => r.Deviations)
        .Column("recovery_minutes", r => r.Padding.RecoveryMinutes).Column("energy_reserve_share", r => r.Padding.EnergyReserveShare)
        .Column("vehicles", r => r.Vehicles).Column("chargers", r => r.Chargers).Column("objective", r => r.Objective)
        .Figure(Metric.OnTimeShare, r => r.OnTimeShare).Figure(Metric.CleanDayShare, r => r.CleanDayShare)
        .Column("confirmed", r => r.IsConfirmed).Column("chosen", r => r.IsChosen)
        .AddTo(output);

    private static JsonObject Shares(JsonObject json, SimulationResult days)
    {
        foreach (var metric in (string[])[Metric.OnTimeShare, Metric.CleanDayShare])
            json[metric] = SummaryJson.Of(days.Metrics[metric]);
        return json;
    }
}
