namespace SimOpt.Files;

/// <summary>The routes of a feed, and which of them an import keeps.</summary>
internal sealed class FeedRoutes
{
    private const int Bus = 3;

    private readonly Dictionary<string, Route> routes = [];
    private readonly GtfsOptions options;
    private readonly HashSet<string>? chosenRoutes;
    private readonly HashSet<string>? chosenAgencies;

    public FeedRoutes(Feed feed, GtfsOptions options)
    {
        this.options = options;
        Agencies = ReadAgencies(feed);
        using var table = feed.RequireTable("routes.txt");
        var id = table.Require("route_id");
        var type = table.Require("route_type");
        var agency = table.Find("agency_id");
        int[] nameColumns = [table.Find("route_short_name"), table.Find("route_long_name"), id];
        while (table.Next())
        {
            // A feed with one agency need not name it on its routes.
            var owner = Agencies.Count == 1 ? Agencies.Keys.First() : table.Text(agency);
            string[] names = [.. nameColumns.Select(table.Text).Where(name => name.Length > 0)];
            if (!routes.TryAdd(table.Text(id), new Route(names, (int?)table.Number(type), owner)))
                feed.Log.Skip("repeated rows of routes.txt", table.Text(id));
        }

        var routeNames = routes.ToDictionary(route => route.Key, route => route.Value.Names);
        var agencyIds = routes.Values.Select(route => route.Agency).Union(Agencies.Keys);
        var agencyNames = agencyIds.ToDictionary(
            key => key,
            key => new[] { Agencies.GetValueOrDefault(key, key), key }
        );
        chosenRoutes = Choose(feed, "route", options.Routes, routeNames);
        chosenAgencies = Choose(feed, "agency", options.Agencies, agencyNames);
    }

    /// <summary>The agencies' names, by id.</summary>
    public Dictionary<string, string> Agencies { get; }

    /// <summary>Buses and trolleybuses, and the extended types for coaches, buses and trolleybuses.</summary>
    public static bool IsBus(int type) => type is Bus or 11 or (>= 200 and < 300) or (>= 700 and < 900);

    public bool IsBus(string routeId) => ModeOf(routeId) is null or Bus;

    /// <summary>A route's type, with all kinds of bus as one; null if the feed does not give it.</summary>
    public int? ModeOf(string routeId)
    {
        var type = routes.GetValueOrDefault(routeId)?.Type;
        return type is not null && IsBus(type.Value) ? Bus : type;
    }

    public string AgencyIdOf(string routeId) => routes.GetValueOrDefault(routeId)?.Agency ?? "";

    public string? AgencyOf(string routeId) => Agencies.GetValueOrDefault(AgencyIdOf(routeId));

    public string LineOf(string routeId) => routes.GetValueOrDefault(routeId)?.Names.FirstOrDefault() ?? routeId;

    /// <summary>Why a route's trips are left out; null if they are kept.</summary>
    public string? Exclusion(string routeId)
    {
        if (!routes.TryGetValue(routeId, out var route))
            return "trips of a route that routes.txt lacks";
        if (chosenAgencies?.Contains(route.Agency) == false)
            return "trips of other agencies";
        if (chosenRoutes?.Contains(routeId) == false)
            return "trips of other routes";
        if (route.Type is not { } type)
            return "trips of a route with no route_type";
        var isWanted = options.RouteTypes.Count > 0 ? options.RouteTypes.Contains(type) : IsBus(type);
        return isWanted ? null : Invariant($"trips of route_type {type} ({Mode(type)})");
    }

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
        IEnumerable<string> Resolve(string word)
        {
            if (Named(word, 1) is [_, ..] byPublicName)
                return byPublicName;
            if (Named(word, int.MaxValue) is [_, ..] byAnyName)
                return byAnyName;
            if (word.Contains(',', StringComparison.Ordinal))
                return word.Split(',').SelectMany(Resolve);
            var publicNames = names.Values.Select(known => known.FirstOrDefault("")).Distinct();
            throw new InputException(
                feed.Path,
                null,
                $"The feed has no {kind} {Wording.Quote(word)}.",
                $"Use an id or one of: {Wording.List(publicNames)}."
            );
        }

        return words.Count == 0 ? null : [.. words.SelectMany(Resolve)];
    }

    private sealed record Route(string[] Names, int? Type, string Agency);
}
