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
            _ => replacement is not null && AreAlike(Header(path), Header(replacement)),
        };

    /// <summary>
    /// A simulation's table holds all the columns of a plan's, in their order, and its own among them.
    /// </summary>
    private static bool AreAlike(string[] a, string[] b)
    {
        if (a.Length == b.Length)
            return a.SequenceEqual(b);
        var (fewer, more) = a.Length < b.Length ? (a, b) : (b, a);
        return fewer.Length >= LeastSharedColumns && more.Where(fewer.Contains).SequenceEqual(fewer);
    }

    private static string[] Header(string path) => Opening(path).Split('\r', '\n')[0].Split(',');

    private static string Opening(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        var opening = new char[OpeningChars];
        return new string(opening, 0, reader.ReadBlock(opening));
    }
}
