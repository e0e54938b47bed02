using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Something more that a <see cref="Result"/> has to say, such as what the feedback loop concluded.</summary>
internal abstract class ResultPart
{
    /// <summary>Changes or extends the verdict.</summary>
    public virtual Verdict Amend(Verdict verdict) => verdict;

    /// <summary>Sections for the report. They follow the plan's own, unless they lead.</summary>
    public virtual IEnumerable<Section> Sections() => [];

    /// <summary>Adds keys to <c>summary.json</c>.</summary>
    public virtual void AddTo(JsonObject summary) { }

    /// <summary>Adds files to the result's folder.</summary>
    public virtual void AddFiles(OutputFolder output) { }
}
