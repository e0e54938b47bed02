using System.IO.Compression;
using System.Text;

namespace SimOpt.Files;

/// <summary>
/// Copies a feed with the changes of a <see cref="BlockExport"/>. Every other byte of its files stays as it was.
/// </summary>
internal sealed class FeedWriter(Feed feed, BlockExport export)
{
    private const string BlockColumn = "block_id";

    /// <summary>Writes a zip if the path ends in <c>.zip</c>, and otherwise a folder.</summary>
    public static void Save(BlockExport export, string path, IEnumerable<string> otherInputs)
    {
        using var feed = Feed.Open(export.FeedPath);
        var writer = new FeedWriter(feed, export);
        var isZip = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        var folder = isZip ? Path.GetDirectoryName(Path.GetFullPath(path))! : path;
        var output = new OutputFolder(folder, export.Inputs.Concat(otherInputs), OutputKind.Feed)
        {
            KeepsEarlierFiles = isZip,
        };
        if (isZip)
            output.Add(Path.GetFileName(path), writer.WriteZip);
        foreach (var file in isZip ? [] : feed.Files)
            output.Add(file.Name, stream => writer.Write(file, stream));
        output.Commit();
    }

    /// <summary>The current row with some cells replaced, or added past its end.</summary>
    private static string With(FeedTable table, params IEnumerable<(int Column, string Text)> changes)
    {
        var row = table.Raw;
        foreach (var change in changes.OrderByDescending(change => change.Column))
        {
            var (column, text) = change;
            if (text.AsSpan().ContainsAny([table.Separator, '"', '\r', '\n']))
                text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
            if (table.Encoding == Encoding.Latin1)
                text = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));
            row =
                column < table.Cells.Count
                    ? row[..table.Cells[column].Start] + text + row[table.Cells[column].End..]
                    : row.Insert(
                        table.Cells[^1].End.Value,
                        new string(table.Separator, column + 1 - table.Cells.Count) + text
                    );
        }

        return row;
    }

    /// <summary>A file's last row may lack a line ending, which its copies need.</summary>
    private static string Ended(string row) => row.EndsWith('\n') || row.EndsWith('\r') ? row : row + "\n";

    private void WriteZip(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in feed.Files)
        {
            using var entry = zip.CreateEntry(file.Name).Open();
            Write(file, entry);
        }
    }

    private void Write(FeedFile file, Stream target)
    {
        Func<FeedTable, IEnumerable<string>>? rewrite =
            file.Is(Feed.TripsName) ? Trips
            : export.Expanded.Count == 0 ? null
            : file.Is(Feed.StopTimesName) ? StopTimes
            : file.Is(Frequencies.FileName) ? RemainingFrequencies
            : null;
        if (rewrite is null)
        {
            using var source = feed.Guard(file.Open);
            var buffer = new byte[1 << 16];
            for (int count; (count = feed.Guard(() => source.Read(buffer))) > 0; )
                target.Write(buffer, 0, count);
            return;
        }

        using var table = feed.RequireTable(file.Name);
        using var writer = new StreamWriter(target, table.Encoding, leaveOpen: true);
        foreach (var row in rewrite(table))
            writer.Write(row);
    }

    private IEnumerable<string> Trips(FeedTable table)
    {
        var (id, isNew) = (table.Require("trip_id"), table.Find(BlockColumn) < 0);
        var column = isNew ? table.Width : table.Find(BlockColumn);
        yield return isNew ? With(table, (column, BlockColumn)) : table.Raw;
        while (table.NextLine())
        {
            var trip = table.Text(id);
            if (export.Expanded.TryGetValue(trip, out var departures))
            {
                foreach (var run in departures.Select(departure => Frequencies.RunId(trip, departure)))
                    yield return Ended(With(table, (id, run), (column, export.BlockOf.GetValueOrDefault(run, ""))));
                continue;
            }

            var block = export.BlockOf.GetValueOrDefault(trip) ?? (isNew ? "" : table.Text(column));
            yield return table.IsBlank || (!isNew && block == table.Text(column))
                ? table.Raw
                : With(table, (column, block));
        }
    }

    private IEnumerable<string> StopTimes(FeedTable table)
    {
        var repeated = FeedTrip
            .ReadAll(feed)
            .DistinctBy(trip => trip.Id)
            .Where(trip => export.Expanded.ContainsKey(trip.Id))
            .ToList();
        var starts = Journeys
            .From(feed, repeated, Files.StopTimes.Read(feed, repeated, FeedStop.ReadAll(feed)))
            .ToDictionary(run => run.Trip.Id, run => run.Departure);
        var id = table.Require("trip_id");
        int[] times = [table.Find("arrival_time"), table.Require("departure_time")];
        yield return table.Raw;
        while (table.NextLine())
        {
            if (!table.TryLookUp(id, starts, out var start))
            {
                yield return table.Raw;
                continue;
            }

            var trip = table.Text(id);
            foreach (var departure in export.Expanded[trip])
            {
                var shifted = times
                    .Where(column => table.Seconds(column) is not null)
                    .Select(column =>
                        (
                            column,
                            new ClockTime(Math.Max(0, table.Seconds(column)!.Value - start + departure)).ToLongString()
                        )
                    );
                yield return Ended(With(table, shifted.Append((id, Frequencies.RunId(trip, departure)))));
            }
        }
    }

    private IEnumerable<string> RemainingFrequencies(FeedTable table)
    {
        yield return table.Raw;
        while (table.NextLine())
        {
            if (!export.Expanded.ContainsKey(table.Text(table.Require("trip_id"))))
                yield return table.Raw;
        }
    }
}
