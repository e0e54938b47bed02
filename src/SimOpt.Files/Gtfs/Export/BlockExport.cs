using System.IO.Compression;
using System.Text;

namespace SimOpt.Files;

/// <summary>A feed with a plan's vehicles as the <c>block_id</c>s of their trips. Every other byte stays as it was.</summary>
internal sealed class BlockExport
{
    private const string BlockColumn = "block_id";
    private const string Prefix = "simopt-";

    private readonly string feedPath;
    private readonly Dictionary<string, string> blockOf = [];

    /// <summary>Matches the blocks to the feed. A trip that several units run goes to the first that lists it.</summary>
    /// <exception cref="InputException">A trip is not the feed's, or none can carry a block.</exception>
    public BlockExport(string feedPath, IReadOnlyList<AssignedTrips> blocks)
    {
        this.feedPath = feedPath;
        using var feed = Feed.Open(feedPath);
        Inputs = [.. feed.Inputs.Select(Path.GetFullPath)];
        var (trips, frequencies) = (FeedTrip.ReadAll(feed).DistinctBy(trip => trip.Id).ToDictionary(trip => trip.Id), new Frequencies(feed));
        var planned = blocks.SelectMany(block => block.TripIds).ToHashSet();
        if (planned.Where(id => !trips.ContainsKey(id) && !frequencies.IsRun(id)).ToList() is [var first, ..] strangers)
        {
            throw new InputException(feedPath, null, $"The feed lacks {strangers.Count} of the plan's trips, such as {Wording.Quote(first)}.",
                "Export to the feed that the scenario was imported from.");
        }

        HeadwayRuns = planned.Count(id => !trips.ContainsKey(id));

        // GTFS joins all the trips of a day that share a block_id, so a new block must not take the id of one that stays.
        var staying = trips.Values.Where(trip => !planned.Contains(trip.Id)).Select(trip => trip.Block).ToHashSet();
        var clashing = blocks.Where(block => block.TripIds.Any(id => trips.TryGetValue(id, out var trip) && trip.Block != block.Vehicle)).ToList();
        while (clashing.Exists(block => staying.Contains(BlockPrefix + block.Vehicle)))
            (BlockPrefix, clashing) = (BlockPrefix + Prefix, [.. blocks]);
        foreach (var block in blocks)
        {
            foreach (var id in block.TripIds.Where(trips.ContainsKey))
                blockOf.TryAdd(id, BlockPrefix + block.Vehicle);
        }

        OtherTrips = trips.Count - blockOf.Count;
    }

    public IReadOnlyList<string> Inputs { get; }

    /// <summary>What stands before each vehicle's name to keep it apart from the feed's other blocks; usually nothing.</summary>
    public string BlockPrefix { get; } = "";

    public int Trips => blockOf.Count;

    public int Blocks => blockOf.Values.Distinct().Count();

    /// <summary>Trips of the feed that the plan does not hold.</summary>
    public int OtherTrips { get; }

    /// <summary>Runs of trips given by headway. They share one row of <c>trips.txt</c>, which cannot hold a block for each.</summary>
    public int HeadwayRuns { get; }

    /// <summary>Writes the feed as a zip if the path ends in <c>.zip</c>, and otherwise into a folder.</summary>
    public void Save(string path, IEnumerable<string> otherInputs)
    {
        using var feed = Feed.Open(feedPath);
        var isZip = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        var output = new OutputFolder(isZip ? Path.GetDirectoryName(Path.GetFullPath(path))! : path, Inputs.Concat(otherInputs), OutputKind.Feed)
        {
            KeepsEarlierFiles = isZip,
        };
        if (isZip)
            output.Add(Path.GetFileName(path), stream => WriteZip(feed, stream));
        foreach (var file in isZip ? [] : feed.Files)
            output.Add(file.Name, stream => Write(feed, file, stream));
        output.Commit();
    }

    private void WriteZip(Feed feed, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in feed.Files)
        {
            using var entry = zip.CreateEntry(file.Name).Open();
            Write(feed, file, entry);
        }
    }

    private void Write(Feed feed, FeedFile file, Stream target)
    {
        if (file.Is(Feed.TripsName))
        {
            WriteTrips(feed, target);
            return;
        }

        using var source = feed.Guard(file.Open);
        var buffer = new byte[1 << 16];
        for (int count; (count = feed.Guard(() => source.Read(buffer))) > 0;)
            target.Write(buffer, 0, count);
    }

    private void WriteTrips(Feed feed, Stream target)
    {
        using var table = feed.RequireTable(Feed.TripsName);
        using var writer = new StreamWriter(target, table.Encoding, leaveOpen: true);
        var (id, column) = (table.Require("trip_id"), table.Find(BlockColumn));
        var isNew = column < 0;
        column = isNew ? table.Width : column;
        writer.Write(isNew ? WithCell(table, column, BlockColumn) : table.Raw);
        while (table.NextLine())
        {
            var block = table.IsBlank ? null : blockOf.GetValueOrDefault(table.Text(id)) ?? (isNew ? "" : null);
            writer.Write(block is null || (!isNew && block == table.Text(column)) ? table.Raw : WithCell(table, column, block));
        }
    }

    private static string WithCell(FeedTable table, int column, string text)
    {
        if (text.AsSpan().ContainsAny([table.Separator, '"', '\r', '\n']))
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        if (table.Encoding == Encoding.Latin1)
            text = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));
        var (row, cells) = (table.Raw, table.Cells);
        return column < cells.Count
            ? row[..cells[column].Start] + text + row[cells[column].End..]
            : row.Insert(cells[^1].End.Value, new string(table.Separator, column + 1 - cells.Count) + text);
    }
}
