using System.IO.Compression;

namespace SimOpt.Files;

/// <summary>
/// Copies a feed with the changes of a <see cref="BlockExport"/>. Every other byte of its files stays as it was.
/// </summary>
internal sealed class FeedWriter
{
    private readonly Feed feed;
    private readonly BlockExport export;
    private readonly List<NewService> services;
    private readonly List<FeedFile> files;

    /// <summary>Whether some trip gets a new id, so that the files which name it must follow.</summary>
    private readonly bool renamesTrips;

    private FeedWriter(Feed feed, BlockExport export)
    {
        this.feed = feed;
        this.export = export;
        services = NewService.For(export);
        renamesTrips = export.ExpandedTrips > 0 || export.SplitTrips.Any();
        files = [.. feed.Files];
        using var dates = feed.OpenTable(FeedCalendar.DatesName);
        if (dates is null && services.Exists(service => service.Exceptions.Count > 0))
        {
            files.RemoveAll(file => file.Is(FeedCalendar.DatesName));
            files.Add(
                new FeedFile(FeedCalendar.DatesName, () => new MemoryStream([.. "service_id,date,exception_type\n"u8]))
            );
        }
    }

    /// <summary>Writes a zip if the path ends in <c>.zip</c>, and otherwise a folder.</summary>
    public static void Save(
        BlockExport export,
        string path,
        IEnumerable<string> otherInputs,
        CancellationToken cancellation
    )
    {
        using var feed = Feed.Open(export.Plan.FeedPath, cancellation: cancellation);
        var writer = new FeedWriter(feed, export);
        var isZip = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        var folder = isZip ? Path.GetDirectoryName(Path.GetFullPath(path))! : path;
        var output = new OutputFolder(folder, export.Plan.Inputs.Concat(otherInputs), OutputKind.Feed)
        {
            KeepsEarlierFiles = isZip,
        };
        if (isZip)
            output.Add(Path.GetFileName(path), writer.WriteZip);
        else
            writer.files.ForEach(file => output.Add(file.Name, stream => writer.Write(file, stream)));
        output.Commit();
    }

    private static IEnumerable<string> Extended(FeedTable table, List<(string Column, string Text)[]> additions)
    {
        var editor = new RowEditor(table);
        yield return editor.Ended(table.Raw);
        while (table.Next())
            yield return editor.Ended(table.Raw);
        foreach (var cells in additions)
            yield return editor.New(cells);
    }

    private void WriteZip(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in files)
        {
            using var entry = zip.CreateEntry(file.Name).Open();
            Write(file, entry);
        }
    }

    private void Write(FeedFile file, Stream target)
    {
        using var table = MayChange(file) ? FeedTable.Open(feed, file) : null;
        if (table is null || Rewrite(file, table) is not { } rows)
        {
            feed.Copy(file, target);
            return;
        }

        using var writer = new StreamWriter(target, table.Encoding, leaveOpen: true);
        foreach (var row in rows)
        {
            feed.Cancellation.ThrowIfCancellationRequested();
            writer.Write(row);
        }
    }

    private bool MayChange(FeedFile file) =>
        file.Is(Feed.TripsName)
        || (file.Is(TripLink.FileName) && export.BrokenLinks > 0)
        || (renamesTrips && file.Name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase));

    /// <summary>The file's new rows; null if it stays as it is.</summary>
    private IEnumerable<string>? Rewrite(FeedFile file, FeedTable table) =>
        CalendarRows.For(file.Name, services) is [_, ..] additions
            ? Extended(table, additions)
            : new TripRows(export, table).Of(file);
}
