using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// Scenario parameters fitted to measurements: an <see cref="EnergyFit"/>, a <see cref="RunTimeFit"/>, an
/// <see cref="OperationsFit"/> or a <see cref="CarFit"/>.
/// </summary>
public abstract record FitResult : StudyResult
{
    private readonly RowTally rows;

    private protected FitResult(RowTally rows)
    {
        this.rows = rows;
        Provenance = new Provenance { Notes = rows.Reading.Notes }.With(rows.Reading.Files);
    }

    /// <summary>The rows of the table that were used.</summary>
    public int Rows => rows.Used;

    /// <summary>The block to paste into a scenario. <c>Save</c> writes it as <c>fit.yaml</c>, to lay over one.</summary>
    public abstract string Yaml { get; }

    /// <summary>
    /// The mean absolute error on rows that the fit did not see, as a share of their mean; null if there are too few
    /// days to tell.
    /// </summary>
    public abstract double? HeldOutError { get; }

    /// <summary>The content of <c>fit.yaml</c>. It may add keys that could not be pasted along with the rest.</summary>
    internal virtual string Overlay => Yaml;

    internal sealed override string Postscript => $"\n\n{Yaml}".ReplaceLineEndings();

    internal sealed override Verdict Verdict()
    {
        var findings = Findings();
        return findings with { Points = [.. findings.Points, .. rows.Omissions(), .. rows.Reading.Notes] };
    }

    internal sealed override IEnumerable<Section> Sections() =>
        [
            new(
                "For the scenario",
                [new Paragraph("This is fit.yaml. Give it to any command with --with."), new Code(Overlay)]
            ),
            new("The fit", [.. Pictures()]),
        ];

    internal sealed override JsonObject Summary()
    {
        var summary = Parameters();
        summary.Insert(0, "rows", Rows);
        summary.Insert(1, "rows_left_out", rows.LeftOut);
        summary["held_out_error"] = SummaryJson.Number(HeldOutError);
        summary["yaml"] = Yaml;
        return summary;
    }

    internal sealed override void AddFiles(OutputFolder output) => output.Add("fit.yaml", Overlay + "\n");

    private protected abstract Verdict Findings();

    private protected abstract IEnumerable<Chart> Pictures();

    private protected abstract JsonObject Parameters();
}
