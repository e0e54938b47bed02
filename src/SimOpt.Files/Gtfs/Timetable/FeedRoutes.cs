namespace SimOpt.Files;

/// <summary>The routes of a feed, and which of them an import keeps.</summary>
internal sealed class FeedRoutes
{
    private readonly Dictionary<string, Route> routes = [];
    private readonly GtfsOptions options;
    private readonly HashSet<string>? chosenRoutes;
    private readonly HashSet<string>? chosenAgencies;

    public FeedRoutes(Feed feed, GtfsOptions options)
    {
        this.options = options;
        Agencies = ReadAgencies(feed);
        using var table = feed.RequireTable("routes.txt");
        var (id, type, agency) = (table.Require("route_id"), table.Require("route_type"), table.Find("agency_id"));
        var (shortName, longName) = (table.Find("route_short_name"), table.Find("route_long_name"));
        while (table.Next())
        {
            // A feed with one agency need not name it on its routes.
            var owner = Agencies.Count == 1 ? Agencies.Keys.First() : table.Text(agency);
            string[] names = [table.Text(shortName), table.Text(longName), table.Text(id)];
            if (
                !routes.TryAdd(
                    table.Text(id),
                    new Route([.. names.Where(name => name.Length > 0)], (int?)table.Number(type), owner)
                )
            )
                feed.Log.Skip("repeated rows of routes.txt", table.Text(id));
        }

        chosenRoutes = Choose(
            feed,
            "route",
            options.Routes,
            routes.ToDictionary(route => route.Key, route => route.Value.Names)
        );
        chosenAgencies = Choose(
            feed,
            "agency",
            options.Agencies,
            routes
                .Values.Select(route => route.Agency)
                .Union(Agencies.Keys)
                .ToDictionary(key => key, key => new[] { Agencies.GetValueOrDefault(key, key), key })
        );
    }

    /// <summary>The agencies' names, by id.</summary>
    public Dictionary<string, string> Agencies { get; }

    /// <summary>Buses and trolleybuses, and the extended types for coaches, buses and trolleybuses.</summary>
    public static bool IsBus(int type) => type is 3 or 11 or (>= 200 and < 300) or (>= 700 and < 900);

    public bool IsBus(string routeId) => routes[routeId].Type is { } type && IsBus(type);

    public string AgencyIdOf(string routeId) => routes[routeId].Agency;

    public string LineOf(string routeId) => routes[routeId].Names.FirstOrDefault("");

    public string? AgencyOf(string routeId) => Agencies.GetValueOrDefault(routes[routeId].Agency);

    /// <summary>Why a route's trips are left out; null if they are kept.</summary>
    public string? Exclusion(string routeId) =>
        !routes.TryGetValue(routeId, out var route) ? "trips of a route that routes.txt lacks"
        : chosenAgencies?.Contains(route.Agency) == false ? "trips of other agencies"
        : chosenRoutes?.Contains(routeId) == false ? "trips of other routes"
        : route.Type is not { } type ? "trips of a route with no route_type"
        : (options.RouteTypes.Count > 0 ? options.RouteTypes.Contains(type) : IsBus(type)) ? null
        : Invariant($"trips of route_type {type} ({Mode(type)})");

    private static string Mode(int type) =>
        type switch
        {
            0 or 5 or (>= 900 and < 1000) => "tram",
            1 or 12 or (>= 400 and < 700) => "metro",
            2 or (>= 100 and < 200) or (>= 300 and < 400) => "rail",
            4 or (>= 1000 and < 1100) or (>= 1200 and < 1300) => "ferry",
            _ => IsBus(type) ? "bus" : "not a bus",
        };

    private static Dictionary<string, string> ReadAgencies(Feed feed)
    {
        var agencies = new Dictionary<string, string>();
        using var table = feed.OpenTable("agency.txt");
        while (table?.Next() == true)
            agencies.TryAdd(table.Text(table.Find("agency_id")), table.Text(table.Find("agency_name")));
        return agencies;
    }

    /// <summary>
    /// The ids that the user's words name. People know the public name, so that wins over another's id.
    /// </summary>
    private static HashSet<string>? Choose(
        Feed feed,
        string kind,
        IReadOnlyList<string> words,
        Dictionary<string, string[]> names
    )
    {
        List<string> Named(string word, int take) =>
            [
                .. names
                    .Where(pair => pair.Value.Take(take).Contains(word.Trim(), StringComparer.OrdinalIgnoreCase))
                    .Select(pair => pair.Key),
            ];
        IEnumerable<string> Resolve(string word) =>
            Named(word, 1) is [_, ..] first ? first
            : Named(word, int.MaxValue) is [_, ..] any ? any
            : word.Contains(',', StringComparison.Ordinal) ? word.Split(',').SelectMany(Resolve)
            : throw new InputException(
                feed.Path,
                null,
                $"The feed has no {kind} {Wording.Quote(word)}.",
                $"Use an id or one of: {Wording.List(names.Values.Select(known => known.FirstOrDefault("")).Distinct())}."
            );
        return words.Count == 0 ? null : [.. words.SelectMany(Resolve)];
    }

    private sealed record Route(string[] Names, int? Type, string Agency);
}
