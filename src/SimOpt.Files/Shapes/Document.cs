namespace SimOpt.Files;

/// <summary>
/// A scenario file being read. It remembers where each value stood, so that a later fault can be traced to its line.
/// </summary>
internal sealed class Document(string path, Node root, Reading reading)
{
    private readonly Dictionary<string, Origin> origins = [];
    private readonly Dictionary<string, (string File, List<int> Lines)> tables = [];
    private readonly HashSet<string> unread = [];
    private readonly HashSet<string> aboveUnread = [];

    public Reading Reading => reading;

    public string File => path;

    public Entry Root => Enter(root, "");

    /// <summary>The table of trips, once it has been read.</summary>
    public TripTableSource? TripTable { get; set; }

    public Entry Enter(Node node, string keyPath)
    {
        origins[keyPath] = node.Origin;
        return new Entry(node, keyPath, this);
    }

    public void AddTable(string keyPath, string file, List<int> lines) => tables[keyPath] = (file, lines);

    /// <summary>Records that a value is a stand-in, whose fault has been reported.</summary>
    public void MarkUnread(string keyPath)
    {
        unread.Add(keyPath);
        aboveUnread.UnionWith(Upwards(keyPath));
    }

    /// <summary>
    /// Whether a value is, holds or lies within a stand-in, so that a fault found in it would be an echo.
    /// </summary>
    public bool IsUnread(string keyPath) => aboveUnread.Contains(keyPath) || Upwards(keyPath).Any(unread.Contains);

    /// <summary>Where a value was written, or else the nearest value around it.</summary>
    public Origin Locate(string keyPath)
    {
        foreach (var outer in Upwards(keyPath))
        {
            if (tables.TryGetValue(outer, out var table))
            {
                var row = keyPath[outer.Length..].Split('[', ']');
                return new Origin(
                    table.File,
                    row.Length > 1 && int.TryParse(row[1], out var index) ? table.Lines[index] : null
                );
            }

            if (origins.TryGetValue(outer, out var origin))
                return origin;
        }

        return new Origin(path, null);
    }

    private static IEnumerable<string> Upwards(string keyPath)
    {
        for (; keyPath.Length > 0; keyPath = keyPath[..Math.Max(0, keyPath.LastIndexOfAny(['.', '[']))])
            yield return keyPath;
    }
}
