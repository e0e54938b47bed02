using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>How a year goes: its plans, each block's months, and the bills.</summary>
public sealed record YearResult : StudyResult
{
    private readonly YearView view;
    private readonly int seed;

    internal YearResult(ServiceYear year, YearOutcome outcome, int seed)
    {
        (this.seed, Provenance) = (seed, year.Provenance);
        view = new YearView(year.Outline, outcome)
        {
            Tariff = year.Tariff,
            HasWeather = year.Weather is not null,
            TargetsAreAssumed = !year.HasTargets,
            Faults = [.. YearFaults.Of(outcome)],
        };
    }

    /// <summary>The plans, by day type. They share their batteries and chargers.</summary>
    public IReadOnlyList<SeasonPlan> Plans => view.Outcome.Plans;

    /// <summary>The vehicles that the year needs, by the id of their type.</summary>
    public IReadOnlyDictionary<string, int> Fleet => view.Outcome.Fleet;

    /// <summary>Each block's months, plan by plan.</summary>
    public IReadOnlyList<BlockYear> Blocks => view.Figures.Blocks;

    /// <summary>A bill for each month and each site that has chargers.</summary>
    public IReadOnlyList<SiteBill> Bills => view.Figures.Bills;

    /// <summary>All the bills of a year together.</summary>
    public Figure Bill => view.Figures.Bill;

    /// <summary>
    /// What timing the night's charging takes off <see cref="Bill"/>, against plugging in on arrival; null if no
    /// vehicle charges by night, or there was no time to try.
    /// </summary>
    public Figure? Saving => view.Outcome.Saving;

    /// <summary>The targets, beside what the years achieved.</summary>
    public IReadOnlyList<TargetResult> Targets => view.Figures.Targets;

    /// <summary>How many times the year was lived through.</summary>
    public int Years => view.Figures.Years;

    /// <inheritdoc/>
    public override bool Succeeded => view.Figures.Holds && view.Faults.Count == 0;

    internal override string Title =>
        view.Outline.Name.Length > 0 ? view.Outline.Name : Invariant($"The year {view.Outline.Year}");

    internal override string Postscript =>
        string.Concat(
            BlockMonthsSection
                .InText(view)
                .ToLines()
                .Prepend("")
                .Select(line => Environment.NewLine + $"  {line}".TrimEnd())
        );

    internal override Verdict Verdict() => YearVerdict.Of(view);

    internal override IEnumerable<Section> Sections() => YearSections.Of(view);

    internal override JsonObject Summary() => YearSummary.Of(view, Title, seed);

    internal override void AddFiles(OutputFolder output) => YearTables.AddTo(output, view.Outcome);
}
