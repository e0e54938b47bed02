namespace SimOpt.Files;

/// <summary>
/// Merges the stops where trips end into terminals, by station and by nearness, and finds the places that a user names.
/// </summary>
internal sealed class Places
{
    private readonly Dictionary<string, FeedStop> stops;
    private readonly double mergeKm;
    private readonly Dictionary<string, Place> byStop = [];
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    public Places(
        IEnumerable<FeedRun> runs,
        Dictionary<string, FeedStop> stops,
        double mergeMetres,
        CancellationToken cancellation
    )
    {
        (this.stops, mergeKm) = (stops, mergeMetres / 1000);

        // Each joins a busier place rather than any neighbour, so that a street of stops does not chain into one
        // terminal.
        var stations = runs.SelectMany(run => new[] { run.First, run.Last })
            .GroupBy(stop => stop.StationId.Length > 0 ? stop.StationId : stop.Id)
            .OrderByDescending(station => station.Count())
            .ThenBy(station => station.Key, StringComparer.Ordinal);
        foreach (var station in stations)
        {
            cancellation.ThrowIfCancellationRequested();
            var centre = stops.GetValueOrDefault(station.Key) ?? station.First();
            var place = Near(centre.Position) ?? Add(centre.Name, centre.Position);
            place.TripEnds += station.Count();
            place.Stops.AddRange(station.DistinctBy(stop => stop.Id));
            foreach (var id in station.Select(stop => stop.Id).Append(station.Key))
                byStop[id] = place;
        }
    }

    public List<Place> All { get; } = [];

    public Place this[FeedStop stop] => byStop[stop.Id];

    /// <summary>
    /// The place that a <c>stop_id</c>, a name or <c>latitude,longitude</c> means. One that is no terminal is added.
    /// </summary>
    public Place Resolve(string text, string role)
    {
        text = text.Trim();
        var named = All.Find(place => place.Id.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (named is not null && !stops.ContainsKey(text))
            return named;
        if ((stops.GetValueOrDefault(text) ?? StopNamed(text)) is { } stop)
            return byStop.GetValueOrDefault(stop.Id) ?? Near(stop.Position) ?? Add(stop.Name, stop.Position);
        var position = PositionOf(text, role);
        return Near(position) ?? Add(role, position);
    }

    private Position PositionOf(string text, string role)
    {
        const double FarthestKm = 300;
        if (
            text.Split(',') is not [var north, var east]
            || !Numbers.TryParse(north, out var latitude)
            || !Numbers.TryParse(east, out var longitude)
        )
            throw UnknownPlace(text, role);
        if (
            Position.From(latitude, longitude) is { } given
            && All.Exists(place => place.Position.KmTo(given) <= FarthestKm)
        )
            return given;
        throw new InputException(
            null,
            null,
            $"The {role} {Wording.Quote(text)} is over {FarthestKm} km from every terminal.",
            "Give the latitude first."
        );
    }

    private InputException UnknownPlace(string text, string role)
    {
        var known = All.Select(place => place.Id).Union(stops.Values.Select(stop => stop.Name));
        var remedy = Wording.Nearest(text, known) is { } nearest
            ? $"Did you mean {Wording.Quote(nearest)}?"
            : "Give a stop_id, a stop's name, or latitude,longitude.";
        return new InputException(null, null, $"The {role} {Wording.Quote(text)} is not a stop of the feed.", remedy);
    }

    private FeedStop? StopNamed(string name)
    {
        const double SameStopKm = 1;
        var namesakes = stops.Values.Where(stop => stop.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        return namesakes.TrueForAll(stop => stop.Position.KmTo(namesakes[0].Position) <= SameStopKm)
            ? namesakes.FirstOrDefault()
            : throw new InputException(
                null,
                null,
                $"Stops far apart are named {Wording.Quote(name)}.",
                $"Give one stop_id of: {Wording.List(namesakes.Select(s => s.Id))}."
            );
    }

    private Place? Near(Position position) =>
        All.Where(place =>
                Math.Abs(place.Position.Latitude - position.Latitude) * Position.KmPerDegree <= mergeKm
                && place.Position.KmTo(position) <= mergeKm
            )
            .MinBy(place => place.Position.KmTo(position));

    private Place Add(string name, Position position)
    {
        // A name that starts like a formula would be spelt one way in the YAML and another in the tables.
        var plain = Wording.Printable(
            string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        );
        plain = SpreadsheetText.Protect(plain) == plain ? plain : $"stop {plain}";
        var id = plain;
        for (var copy = 2; !names.Add(id); copy++)
            id = Invariant($"{plain} ({copy})");
        All.Add(new Place(id, position));
        return All[^1];
    }
}
