namespace SimOpt.Files;

/// <summary>
/// Tells a result from a user's file of the same name by its opening, in a folder that was copied without its manifest.
/// </summary>
internal static class EarlierResults
{
    private const int OpeningChars = 1 << 14;

    /// <summary>Fewer could be a user's table by chance.</summary>
    private const int LeastSharedColumns = 5;

    /// <summary>The files that every study writes.</summary>
    public static string[] AlwaysWritten => ["summary.json", "report.html"];

    /// <summary>Whether a file is a result.</summary>
    /// <param name="path">The file that is there.</param>
    /// <param name="replacement">The file that would take its place; null if it is not written yet.</param>
    public static bool Include(string path, string? replacement) =>
        Path.GetExtension(path) switch
        {
            ".json" => Opening(path).Contains("\"format\"", StringComparison.Ordinal),
            ".html" => Opening(path).Contains(".simopt {", StringComparison.Ordinal),
            _ => replacement is not null && BeginAlike(Header(path), Header(replacement)),
        };

    /// <summary>Simulation adds columns to the end of a plan's tables.</summary>
    private static bool BeginAlike(string[] a, string[] b) =>
        a.Length == b.Length
            ? a.SequenceEqual(b)
            : Math.Min(a.Length, b.Length) is >= LeastSharedColumns and var shared
                && a.Take(shared).SequenceEqual(b.Take(shared));

    private static string[] Header(string path) => Opening(path).Split('\r', '\n')[0].Split(',');

    private static string Opening(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        var opening = new char[OpeningChars];
        return new string(opening, 0, reader.ReadBlock(opening));
    }
}
