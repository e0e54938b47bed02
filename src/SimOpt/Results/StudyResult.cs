using System.Text;
using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// The answer to any study. It prints as a summary, displays itself in a notebook, and saves itself as a folder.
/// </summary>
[TypeFormatterSource(typeof(NotebookFormatter))]
public abstract record StudyResult : INotebookDisplay
{
    internal const string SummaryName = "summary.json";
    internal const string ReportName = "report.html";

    private protected StudyResult() { }

    /// <summary>The report's charts, in order.</summary>
    public IReadOnlyList<Picture> Charts => [.. BuildReport().Charts.Select(chart => new Picture(chart))];

    /// <summary>False if a rule is broken or a required target is missed; the tool then exits with 1.</summary>
    public virtual bool Succeeded => true;

    /// <summary>What it takes to repeat the study.</summary>
    internal Provenance Provenance { get; init; } = new();

    /// <summary>When its long tables must end.</summary>
    private protected WritingCutoff Cutoff { get; private init; } = new(CancellationToken.None);

    /// <summary>The report's title.</summary>
    internal abstract string Title { get; }

    /// <summary>Plain text that follows the verdict in the terminal, unwrapped.</summary>
    internal virtual string Postscript => "";

    /// <summary>The first of the report's charts whose title contains some words, in any letter case.</summary>
    /// <exception cref="ArgumentException">There is none; the message lists the titles.</exception>
    public Picture Chart(string words)
    {
        var charts = Charts;
        return charts.FirstOrDefault(chart => chart.Title.Contains(words, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"No chart's title has '{words}'. There are: {string.Join("; ", charts)}.",
                nameof(words)
            );
    }

    /// <summary>Writes <c>summary.json</c>, <c>report.html</c> and the study's tables: all of them, or none.</summary>
    /// <param name="folder">
    /// The folder, which is made if need be. Earlier results in it are replaced; other files are left alone.
    /// </param>
    /// <exception cref="InputException">The folder cannot be written, or an input would be overwritten.</exception>
    public void Save(string folder) => Save(folder, CancellationToken.None);

    /// <summary>The content of <c>summary.json</c>.</summary>
    public string ToJson() => ToJson(Summary());

    /// <summary>The content of <c>report.html</c>.</summary>
    public string ToHtml() => BuildReport().ToHtml();

    /// <summary>The verdict and the main figures, as plain text.</summary>
    public sealed override string ToString() =>
        Plain.Line(Title) + Environment.NewLine + Environment.NewLine + Verdict().ToText() + Postscript;

    string INotebookDisplay.ToNotebookHtml() =>
        Report.Fragment(Markup.Of($"<h1>{Title}</h1>{Verdict().ToHtml()}")).ToString();

    /// <summary>
    /// Before a long study: fails now if a folder cannot be written, and loads the drawing code meanwhile.
    /// </summary>
    internal static void Prepare(string folder)
    {
        new OutputFolder(folder, []).Probe();
        _ = Task.Run(Report.WarmUp);
    }

    /// <summary>
    /// As <see cref="Save(string)"/>, but after a cutoff the long tables end early, and no more charts are drawn.
    /// </summary>
    /// <returns>A sentence for each table that was cut short.</returns>
    internal IReadOnlyList<string> Save(string folder, CancellationToken cutoff)
    {
        var limited = this with { Cutoff = new WritingCutoff(cutoff) };
        limited.Write(new OutputFolder(folder, Provenance.Files));
        return limited.Cutoff.Notes;
    }

    /// <summary>What opens the report, and is printed in the terminal.</summary>
    internal abstract Verdict Verdict();

    /// <summary>The report's sections; the one on how to repeat the study is added after them.</summary>
    internal abstract IEnumerable<Section> Sections();

    /// <summary><c>summary.json</c> without <c>format</c> and <c>version</c>; see <see cref="SummaryJson"/>.</summary>
    internal abstract JsonObject Summary();

    /// <summary>Adds the files that stand beside the summary and the report.</summary>
    internal abstract void AddFiles(OutputFolder output);

    private static string ToJson(JsonObject summary)
    {
        summary.Insert(0, "format", FileFormat.Current);
        summary["version"] = Provenance.Version;
        return summary.ToJsonString(JsonFile.Options) + "\n";
    }

    private void Write(OutputFolder output)
    {
        // The charts are drawn while the tables are written. The summary follows those, to say which were cut short.
        var report = Task.Run(() => BuildReport().ToHtml(Cutoff.Token));
        AddFiles(output);
        output.Add(SummaryName, stream =>
        {
            var summary = Summary();
            if (Cutoff.Notes.Count > 0)
                summary["cut_short"] = new JsonArray([.. Cutoff.Notes.Select(note => (JsonNode)note)]);
            stream.Write(Encoding.UTF8.GetBytes(ToJson(summary)));
        });
        output.Add(ReportName, stream => stream.Write(Encoding.UTF8.GetBytes(report.GetAwaiter().GetResult())));
        output.Commit();
    }

    private Report BuildReport() => new(Title, Verdict(), [.. Sections(), Provenance.Section(Summary())]);
}
