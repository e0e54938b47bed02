using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>What planning a network as a whole saves over giving each line its own vehicles and chargers.</summary>
public sealed record LineComparison : StudyResult
{
    private readonly bool shareChargers;
    private readonly UseComparison use;

    internal LineComparison(Result network, IReadOnlyList<Result> lines, Result linesAlone, bool shareChargers)
    {
        Network = network;
        Lines = lines;
        LinesAlone = linesAlone;
        Provenance = network.Provenance;
        this.shareChargers = shareChargers;
        use = new UseComparison(network, linesAlone);

        static ResultDigest Side(Result result, string name) =>
            SavedResult.Digest(result) with
            {
                Name = name,
                Origin = name,
                Trips = [],
            };
        Comparison = new Comparison(Side(network, "The network as a whole"), Side(linesAlone, "Each line alone"));
    }

    /// <summary>The plan in which vehicles may change lines and share chargers.</summary>
    public Result Network { get; }

    /// <summary>Each line's own plan. Its scenario has the line's name and trips.</summary>
    public IReadOnlyList<Result> Lines { get; }

    /// <summary>
    /// Those plans joined into one for the whole scenario. Its vehicles are named <c>line/number</c>.
    /// </summary>
    public Result LinesAlone { get; }

    /// <summary>The network's figures, measured against those of the lines alone.</summary>
    public Comparison Comparison { get; }

    /// <summary>
    /// False if the lines' plans break a rule together, as when they need more vehicles than <c>max_count</c>.
    /// </summary>
    public override bool Succeeded => LinesAlone.Succeeded;

    internal override string Title => $"{Network.Title}: the network against its lines";

    internal override Verdict Verdict()
    {
        var saving = LinesAlone.Objective - Network.Objective;
        var basis = Math.Max(ComparisonView.SameWithin, Math.Abs(LinesAlone.Objective));
        var amount = $"{Show.Percent(Math.Abs(saving) / basis)} {(saving < 0 ? "more" : "less")}";
        string?[] points =
        [
            "A is the network planned as a whole, and B is each line planned alone.",
            shareChargers
                ? "The sites have no room for each line's own chargers, "
                    + "so in B the lines share chargers but not vehicles."
                : null,
            saving < -ComparisonView.SameWithin
                ? "The lines' plans are a plan for the network too, so its search has not finished. Allow more time."
                : null,
            use.RankedVehicles(),
        ];
        var headline = Math.Abs(saving) < ComparisonView.SameWithin ? "costs the same as" : $"costs {amount} than";
        return new Verdict(
            Succeeded ? Tone.Neutral : Tone.Bad,
            $"Planned as a whole, the network {headline} its lines planned alone."
        )
        {
            Faults = [.. LinesAlone.Violations.Select(breach => $"The lines together: {breach.Message}")],
            Points = [.. points.OfType<string>()],
            Tables = [.. Comparison.Verdict().Tables, .. use.Tables()],
        };
    }

    internal override IEnumerable<Section> Sections()
    {
        var lines = new TextTable("Line", "Trips", "Vehicles", "Chargers", "Objective", "Proven gap")
        {
            MostRows = Lines.Count,
        };
        lines.Rows(Lines, line =>
            [
                line.Scenario.Name,
                Show.Number(line.Scenario.Trips.Count, 0),
                Show.Number(line.Vehicles, 0),
                Show.Number(line.Chargers, 0),
                Show.Number(line.Objective, 2),
                line.Gap is { } gap ? Show.Percent(gap, 2) : Show.Nothing,
            ]
        );
        var sites = use.Chargers();
        return
        [
            .. Comparison.Sections(),
            new Section("Each line alone", [lines]),
            new Section("Chargers", sites.IsEmpty ? [] : [sites]),
        ];
    }

    internal override JsonObject Summary()
    {
        var summary = Comparison.Summary();
        summary["verdict"] = Verdict().Headline;
        summary["method"] = SummaryJson.Name(Network.SearchOptions!.Method);
        summary["lines_share_chargers"] = shareChargers;
        return summary;
    }

    internal override void AddFiles(OutputFolder output)
    {
        Comparison.AddFiles(output);
        use.AddFiles(output);
        new TidyTable<Result>("per_line.csv", Lines)
            .Column("line", line => line.Scenario.Name)
            .Column("trips", line => line.Scenario.Trips.Count)
            .Column("vehicles", line => line.Vehicles)
            .Column("chargers", line => line.Chargers)
            .Column("objective", line => line.Objective)
            .Column("lower_bound", line => line.LowerBound)
            .AddTo(output);
    }
}
