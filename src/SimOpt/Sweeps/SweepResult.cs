using System.Text.Json;
using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A sweep's table, one row for each point, with its charts.</summary>
public sealed record SweepResult : StudyResult
{
    private const string TableName = "sweep.csv";

    private readonly SweepView view;

    internal SweepResult(SweepOutline outline, IReadOnlyList<SweepPoint> points) =>
        view = new SweepView(outline, points);

    /// <summary>The keys that were varied, in the order of each point's values.</summary>
    public IReadOnlyList<SweepAxis> Vary => view.Outline.Vary;

    /// <summary>The finished points, in the grid's order.</summary>
    public IReadOnlyList<SweepPoint> Points => view.Points;

    /// <summary>How many of them an earlier run had finished.</summary>
    public int Resumed { get; internal init; }

    /// <summary>False if the sweep was stopped early. A point with no plan is a finding, not a failure.</summary>
    public override bool Succeeded => !IsCutShort;

    internal Shard? Shard { get; init; }

    internal bool IsCutShort { get; init; }

    internal override string Title => view.Outline.Name.Length > 0 ? view.Outline.Name : "Sweep";

    /// <summary>The content of <c>sweep.csv</c>.</summary>
    public string ToCsv() => CsvText.Write(view.Header, view.Rows);

    internal override Verdict Verdict() => SweepVerdict.Of(view, Shard, Resumed, IsCutShort);

    internal override IEnumerable<Section> Sections() => [new SweepCharts(view).Section(), SweepVerdict.Causes(view)];

    internal override JsonObject Summary() =>
        new()
        {
            ["name"] = view.Outline.Name,
            ["currency"] = view.Outline.Currency,
            ["verdict"] = Verdict().Headline,
            ["sweep"] = new JsonObject
            {
                ["command"] = SummaryJson.Name(view.Outline.Command),
                ["vary"] = JsonSerializer.SerializeToNode(Vary, JsonFile.Options),
                ["grid_points"] = view.Outline.Fingerprints.Count,
                ["shard"] = Shard?.ToString(),
                ["resumed"] = Resumed,
                ["points"] = JsonSerializer.SerializeToNode(Points, JsonFile.Options),
            },
        };

    internal override void AddFiles(OutputFolder output) => output.Add(TableName, ToCsv());
}
