using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using SimOpt.Files;
using static System.FormattableString;
using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// Measures how the time and memory of an import grow with the feed, on copies of a real one laid side by side.
/// </summary>
internal static class FeedScaling
{
    private const double DegreesApart = 0.5;

    private static readonly int[] Sizes = [1, 3, 10];
    private static readonly string[] Tables =
    [
        "stops.txt",
        "routes.txt",
        Feed.TripsName,
        Feed.StopTimesName,
        "shapes.txt",
        Frequencies.FileName,
    ];
    private static readonly string[] Ids = ["stop_id", "parent_station", "route_id", "trip_id", "block_id", "shape_id"];
    private static readonly string[] Longitudes = ["stop_lon", "shape_pt_lon"];

    /// <summary>
    /// Prints a row for each size. The sizes rise, so the process's peak memory is that of the latest.
    /// </summary>
    public static void Print(string feed)
    {
        using var folder = new TemporaryFolder();

        // A first import compiles the code, which would otherwise flatter the ratios.
        Study.ImportGtfs(feed);
        Header("copies", "unzipped MB", "trips", "CPU s", "peak MB");
        foreach (var copies in Sizes)
        {
            var zip = Path.Combine(folder.Path, Invariant($"{copies}.zip"));
            var megabytes = Multiply(feed, copies, zip) / (double)Limits.Megabyte;
            GC.Collect();
            var before = Environment.CpuUsage.TotalTime;
            var import = ImportedFeed.Read(zip, new GtfsOptions());
            new GtfsImport(import).Save(Path.ChangeExtension(zip, null));
            var seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            using var process = Process.GetCurrentProcess();
            var peak = process.PeakWorkingSet64 / Limits.Megabyte;
            Row(Number(copies), Number(megabytes), Number(import.Day.Runs.Count), Number(seconds, 2), Number(peak));
        }
    }

    /// <summary>Writes the copies as one zip, and returns its unzipped size.</summary>
    private static long Multiply(string path, int copies, string target)
    {
        using (var feed = Feed.Open(path))
        using (var zip = ZipFile.Open(target, ZipArchiveMode.Create))
        {
            foreach (var file in feed.Files)
            {
                using var entry = zip.CreateEntry(file.Name, CompressionLevel.Fastest).Open();
                for (var copy = 0; copy < (Tables.Any(file.Is) ? copies : 1); copy++)
                    Copy(feed, file, copy, entry);
            }
        }

        using var written = ZipFile.OpenRead(target);
        return written.Entries.Sum(entry => entry.Length);
    }

    private static void Copy(Feed feed, FeedFile file, int copy, Stream target)
    {
        using var table = FeedTable.Open(feed, file);
        if (table is null)
            return;
        using var writer = new StreamWriter(target, Encoding.Latin1, leaveOpen: true);
        var (ids, longitudes) = (Array.ConvertAll(Ids, table.Find), Array.ConvertAll(Longitudes, table.Find));
        string Cell(Range place, int column) =>
            ids.Contains(column) && !table.Span(column).IsEmpty
                ? Invariant($"\"{table.Span(column).ToString()}.{copy}\"")
            : longitudes.Contains(column) ? Invariant($"{table.Number(column) + copy * DegreesApart:0.######}")
            : table.Raw[place];
        if (copy == 0)
            writer.Write(table.Raw);
        while (table.Next())
            writer.WriteLine(string.Join(table.Separator, table.Cells.Select(Cell)));
    }
}
