using System.Text;
using System.Text.Unicode;

namespace SimOpt.Files;

/// <summary>A GTFS feed, wherever in a zip or folder it lies.</summary>
internal sealed class Feed : IDisposable
{
    public const string TripsName = "trips.txt";
    public const string StopTimesName = "stop_times.txt";

    private readonly FeedArchive archive;
    private Encoding? codePage;

    private Feed(string path, CancellationToken cancellation)
    {
        Path = path;
        Cancellation = cancellation;
        archive = new FeedArchive(path, cancellation);
    }

    public string Path { get; }

    /// <summary>The files that stand beside its <c>trips.txt</c>.</summary>
    public IReadOnlyList<FeedFile> Files { get; private set; } = [];

    /// <summary>Stops the work on the feed. Reading a file heeds it, and so must any long loop.</summary>
    public CancellationToken Cancellation { get; }

    public FeedLog Log { get; } = new();

    /// <summary>The files on disk that no output may replace.</summary>
    public IEnumerable<string> Inputs =>
        Directory.Exists(Path) ? Files.Select(file => System.IO.Path.Combine(Path, file.Path)) : [Path];

    /// <summary>Opens a feed; <c>feeds.zip#bus</c> picks one of several.</summary>
    public static Feed Open(string path, string? encoding = null, CancellationToken cancellation = default)
    {
        var (outer, inner) = InputFile.SplitPart(path);
        var feed = new Feed(outer, cancellation);
        try
        {
            feed.codePage = encoding is null ? null : CodePages.Require(encoding);
            feed.Files = feed.Locate(inner ?? "");
            return feed;
        }
        catch
        {
            feed.Dispose();
            throw;
        }
    }

    public FeedFile? Find(string name) => Files.FirstOrDefault(file => file.Is(name));

    /// <summary>The table, positioned before its first row; null if the feed lacks it or it is empty.</summary>
    public FeedTable? OpenTable(string name) => Find(name) is { } file ? FeedTable.Open(this, file) : null;

    public FeedTable RequireTable(string name) =>
        OpenTable(name)
        ?? throw new InputException(
            Path,
            null,
            $"The feed has no {name}, or it is empty.",
            "Every GTFS feed needs one: get the whole feed."
        );

    public T Guard<T>(Func<T> read) => archive.Guard(read);

    public void Copy(FeedFile file, Stream target) => archive.Copy(file, target);

    /// <summary>
    /// Decodes a cell that was read byte for byte. Cells are judged singly, since feeds mix UTF-8 with a code page.
    /// </summary>
    public string Decode(string latin1)
    {
        var bytes = Encoding.Latin1.GetBytes(latin1);
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : codePage ??= GuessCodePage(bytes)).GetString(bytes);
    }

    public void Dispose() => archive.Dispose();

    private Encoding GuessCodePage(byte[] cell)
    {
        using var stops = Find("stops.txt")?.Open();
        var names = stops is null ? null : Guard(() => InputFile.ReadAll(stops, Limits.TableBytes));
        var sample = names is null || Utf8.IsValid(names) ? cell : names;
        var guess = CodePages.Guess(sample, []);
        Log.Notes.Add(CodePages.Note("The feed", sample, guess, "name its code page with --encoding"));
        return guess;
    }

    private List<FeedFile> Locate(string inner)
    {
        var files = archive.List();
        for (var depth = 0; ; depth++)
        {
            var feeds = files
                .GroupBy(file => file.Folder)
                .Where(folder =>
                    folder.Key.Contains(inner, StringComparison.OrdinalIgnoreCase)
                    && folder.Any(file => file.Is(TripsName))
                )
                .ToList();
            if (feeds.Count > 0)
                return Choose(feeds, inner);
            var zips = files.FindAll(file => file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase));
            if (zips.Count == 0)
                throw new InputException(
                    Path,
                    null,
                    $"There is no {TripsName} here, so this is not a GTFS feed.",
                    "Name the feed's zip or folder."
                );
            if (depth == Limits.FeedZipDepth)
                throw new InputException(
                    Path,
                    null,
                    $"Zips are nested deeper than the limit of {Limits.FeedZipDepth}.",
                    "Unzip the feed and name its folder."
                );
            files = [.. zips.SelectMany(archive.List)];
        }
    }

    /// <summary>Operators often ship their bus and rail feeds in one zip, and leave old copies in subfolders.</summary>
    private List<FeedFile> Choose(List<IGrouping<string, FeedFile>> feeds, string inner)
    {
        var wanted =
            feeds.Count == 1 ? feeds
            : inner.Length > 0 ? feeds.FindAll(feed => feed.Key == inner)
            : feeds.FindAll(HasBuses);
        static int Depth(string folder) => folder.Length == 0 ? 0 : folder.Split('/').Length;
        if (wanted.GroupBy(feed => Depth(feed.Key)).MinBy(level => level.Key)?.ToList() is not [var chosen])
        {
            throw new InputException(
                Path,
                null,
                $"It holds several feeds: {Wording.List(feeds.Select(feed => feed.Key))}.",
                $"Name one, as in {Wording.Printable($"{System.IO.Path.GetFileName(Path)}#{feeds[0].Key}")}."
            );
        }

        if (feeds.Count > 1 && inner.Length == 0)
            Log.Notes.Add(
                $"It holds {feeds.Count} feeds. The outermost with buses was used: {Wording.Quote("/" + chosen.Key)}."
            );
        return [.. chosen.DistinctBy(file => file.Name, StringComparer.OrdinalIgnoreCase)];
    }

    private bool HasBuses(IEnumerable<FeedFile> files)
    {
        using var routes = files.FirstOrDefault(file => file.Is("routes.txt")) is { } file
            ? FeedTable.Open(this, file)
            : null;
        while (routes?.Next() == true)
        {
            if (routes.Number(routes.Find("route_type")) is { } type && FeedRoutes.IsBus((int)type))
                return true;
        }

        return false;
    }
}
