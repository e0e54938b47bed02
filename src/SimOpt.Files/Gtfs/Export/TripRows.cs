namespace SimOpt.Files;

/// <summary>Rewrites a table that names trips, so that each row stands for every version of its trip.</summary>
/// <param name="export">The versions.</param>
/// <param name="table">The table, with its header as the current row.</param>
internal sealed class TripRows(BlockExport export, FeedTable table)
{
    private const string TripColumn = "trip_id";
    private const string BlockColumn = "block_id";

    private readonly RowEditor editor = new(table);

    /// <summary>The rows of a file, with its header; null if it names no trips.</summary>
    public IEnumerable<string>? Of(FeedFile file)
    {
        if (file.Is(Feed.TripsName))
            return Trips();
        if (file.Is(Feed.StopTimesName))
            return StopTimeRows();
        if (file.Is(TripLink.FileName))
            return Transfers();
        if (file.Is("translations.txt"))
            return Translations();
        var trip = table.Find(TripColumn);
        if (file.Is(Frequencies.FileName))
            return Copies(trip, version => version.Shift is null ? Renamed(trip, version) : null);
        if (file.Is("attributions.txt"))
            return Attributions();
        return trip >= 0 ? Copies(trip, version => Renamed(trip, version)) : null;
    }

    private IEnumerable<string> Trips()
    {
        var id = table.Require(TripColumn);
        var service = table.Require("service_id");
        var hasBlocks = table.Find(BlockColumn) >= 0;
        var block = hasBlocks ? table.Find(BlockColumn) : table.Width;
        string Row(List<(int Column, string Text)> cells)
        {
            cells.RemoveAll(cell => table.Text(cell.Column) == cell.Text);
            return hasBlocks ? editor.With(cells) : editor.With([(block, ""), .. cells]);
        }

        yield return hasBlocks ? table.Raw : editor.With((block, BlockColumn));
        var copied = new HashSet<string>();
        while (table.NextLine())
        {
            if (!table.TryLookUp(id, export.Versions, out var versions))
            {
                yield return table.IsBlank ? table.Raw : Row([]);
                continue;
            }

            foreach (var version in versions)
            {
                string? row = null;
                if (!version.IsPlanned && export.OtherDaysOf(table.Text(service)) is { } otherDays)
                    row = Row([(service, otherDays)]);
                else if (version is { IsPlanned: true, IsSplit: false })
                    row = Row([(id, version.Id), (block, version.Block!)]);
                else if (version.IsPlanned && copied.Add(version.Id))
                    row = Row([(id, version.Id), (block, version.Block!), (service, export.PlanService)]);
                if (row is not null)
                    yield return versions.Length > 1 ? editor.Ended(row) : row;
            }
        }
    }

    private IEnumerable<string> StopTimeRows()
    {
        var trip = table.Require(TripColumn);
        string[] names =
        [
            StopTimes.ArrivalColumn,
            StopTimes.DepartureColumn,
            StopTimes.WindowStartColumn,
            StopTimes.WindowEndColumn,
        ];
        var times = Array.ConvertAll(names, table.Find);
        return Copies(trip, version =>
        {
            if (version.Shift is not { } shift)
                return Renamed(trip, version);
            var cells = new List<(int, string)> { (trip, version.Id) };
            foreach (var column in times)
            {
                if (table.Seconds(column) is { } seconds)
                    cells.Add((column, new ClockTime(Math.Max(0, seconds + shift)).ToLongString()));
            }

            return editor.With(cells);
        });
    }

    /// <summary>An attribution has an id of its own, which its copies must not share.</summary>
    private IEnumerable<string> Attributions()
    {
        var (trip, id) = (table.Find(TripColumn), table.Find("attribution_id"));
        return Copies(trip, version =>
            version.Id == table.Text(trip) || table.Span(id).IsEmpty
                ? Renamed(trip, version)
                : editor.With((trip, version.Id), (id, $"{table.Text(id)}-{version.Id}"))
        );
    }

    /// <summary>
    /// A translation names a trip as its record only if it is for a table whose key begins with the trip.
    /// </summary>
    private IEnumerable<string> Translations()
    {
        var (record, translated) = (table.Find("record_id"), table.Find("table_name"));
        bool NamesTrip() => table.Text(translated) is "trips" or "stop_times" or "frequencies";
        return Copies(
            record,
            version =>
                version.Shift is not null && table.Text(translated) == "frequencies" ? null : Renamed(record, version),
            NamesTrip
        );
    }

    /// <summary>
    /// A transfer stands for each pair of versions that can meet, but a link only where the plan keeps it.
    /// </summary>
    private IEnumerable<string> Transfers()
    {
        var (from, to) = (table.Find(TripLink.FromColumn), table.Find(TripLink.ToColumn));
        TripVersion[] VersionsOf(string id) => export.Versions.GetValueOrDefault(id) ?? [new TripVersion(id, id)];
        yield return table.Raw;
        while (table.NextLine())
        {
            var trips = new TripLink(table.Text(from), table.Text(to));
            if (!export.Versions.ContainsKey(trips.From) && !export.Versions.ContainsKey(trips.To))
            {
                yield return table.Raw;
                continue;
            }

            var isLink = TripLink.IsLink(table);
            foreach (var arriving in VersionsOf(trips.From))
            {
                foreach (var leaving in VersionsOf(trips.To))
                {
                    var neverMeet = arriving.IsSplit && leaving.IsSplit && arriving.IsPlanned != leaving.IsPlanned;
                    if (neverMeet || (isLink && export.Contradicts(trips, arriving, leaving)))
                        continue;
                    (int Column, string Id)[] cells = [(from, arriving.Id), (to, leaving.Id)];
                    yield return editor.Ended(editor.With(cells.Where(cell => table.Text(cell.Column) != cell.Id)));
                }
            }
        }
    }

    private string Renamed(int column, TripVersion version) =>
        table.Text(column) == version.Id ? table.Raw : editor.With((column, version.Id));

    /// <summary>
    /// Writes each run of rows of one trip once for each version, so that a version's rows stay together.
    /// </summary>
    /// <param name="column">The column that names the trip.</param>
    /// <param name="rowFor">The current row for a version of its trip; null if it needs none.</param>
    /// <param name="namesTrip">Whether the current row names a trip, in a table where not all do.</param>
    private IEnumerable<string> Copies(int column, Func<TripVersion, string?> rowFor, Func<bool>? namesTrip = null)
    {
        yield return table.Raw;
        var hasRow = table.NextLine();
        while (hasRow)
        {
            if (CurrentVersions() is not { } versions)
            {
                yield return table.Raw;
                hasRow = table.NextLine();
                continue;
            }

            var rows = Array.ConvertAll(versions, _ => new List<string>());
            for (; hasRow && CurrentVersions() == versions; hasRow = table.NextLine())
            {
                foreach (var (index, version) in versions.Index())
                {
                    if (rowFor(version) is { } row)
                        rows[index].Add(versions.Length > 1 ? editor.Ended(row) : row);
                }
            }

            foreach (var row in rows.SelectMany(own => own))
                yield return row;
        }

        TripVersion[]? CurrentVersions() =>
            namesTrip?.Invoke() != false && table.TryLookUp(column, export.Versions, out var found) ? found : null;
    }
}
