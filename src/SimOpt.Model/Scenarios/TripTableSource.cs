using System.Text;

namespace SimOpt;

/// <summary>
/// A table of trips and all that says how to read it, so that its blocks can be read the same way later.
/// </summary>
/// <param name="Path">The file, perhaps with <c>#sheet</c>.</param>
/// <param name="Columns">For some roles, <c>HEADER:UNIT</c>.</param>
internal sealed record TripTableSource(string Path, IReadOnlyDictionary<string, string> Columns)
{
    /// <summary>The one day to read from a table of several; null to read all.</summary>
    public DateOnly? ServiceDate { get; init; }

    /// <summary>When that day's 24 hours begin; null to go by the trips' dates.</summary>
    public ClockTime? ServiceStart { get; init; }

    /// <summary>The zone into which times with an offset are turned.</summary>
    public string? TimeZone { get; init; }

    public Encoding? CodePage { get; init; }

    /// <summary>Whether a column gives each trip's block.</summary>
    public bool HasBlocks { get; init; }
}
