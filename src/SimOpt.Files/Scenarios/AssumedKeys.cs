using System.Text.RegularExpressions;

namespace SimOpt.Files;

/// <summary>
/// Finds the keys that a scenario's file marks with a comment that begins <c>assumed</c> or <c>proposed</c>, as the
/// importer and the bundled scenarios do. The mark on a key covers all that stands under it.
/// </summary>
internal static partial class AssumedKeys
{
    /// <summary>The marked keys whose values are still in use, such as <c>sites[].power_kw</c>.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="written">Its values.</param>
    /// <param name="used">Those values, with other files and settings laid over them.</param>
    public static List<string> Find(string text, Node written, Node used)
    {
        var markedLines = text.Split('\n')
            .Index()
            .Where(line => Mark().IsMatch(line.Item))
            .Select(line => line.Index + 1);
        return [.. Find([.. markedLines], "", written, used, isMarked: false).Distinct()];
    }

    private static IEnumerable<string> Find(
        HashSet<int> markedLines,
        string path,
        Node written,
        Node? used,
        bool isMarked
    )
    {
        if (used is null || used.IsNull)
            return [];
        if (isMarked && ReferenceEquals(written, used))
            return [path];

        var inItems = (written.Items ?? [])
            .Zip(used.Items ?? [])
            .SelectMany(item => Find(markedLines, $"{path}[]", item.First, item.Second, isMarked));
        var inKeys =
            from key in written.Keys ?? new Dictionary<string, Node>()
            let name = path.Length == 0 ? key.Key : $"{path}.{key.Key}"
            let hasMark = markedLines.Contains(key.Value.Origin.Line ?? 0)
            from found in Find(markedLines, name, key.Value, used.Find(key.Key), isMarked || hasMark)
            select found;
        return inItems.Concat(inKeys);
    }

    [GeneratedRegex(@"\s#\s*(assumed|proposed)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Mark();
}
