using static System.FormattableString;

namespace SimOpt.Tests.Gtfs;

/// <summary>
/// Builds a feed whose stops and shapes lie on a meridian, each named by its km along it, so that every length is
/// known.
/// </summary>
internal sealed class MeridianFeed : IDisposable
{
    public const string CalendarHeader =
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n";

    private const double KmPerDegree = 111.19508;
    private const int LastKm = 100;

    public MeridianFeed()
    {
        Files["agency.txt"] = "agency_id,agency_name\nx,Town Buses\ny,Coaches\n";
        Files["routes.txt"] = "route_id,agency_id,route_type\nr,x,3\nq,x,3\ncoach,y,3\ntram,x,0\n";
        Files["calendar.txt"] =
            CalendarHeader
            + "week,1,1,1,1,1,0,0,20250303,20250630\nall,1,1,1,1,1,1,1,20250303,20250630\n"
            + "fri,0,0,0,0,1,0,0,20250303,20250630\nsat,0,0,0,0,0,1,0,20250303,20250630\n";
        Files["stops.txt"] =
            "stop_id,stop_lat,stop_lon\n"
            + string.Concat(Enumerable.Range(0, LastKm + 1).Select(km => $"{km},{Latitude(km)},8\n"));
        Files["trips.txt"] = SmallFeed.TripsHeader;
        Files["stop_times.txt"] = SmallFeed.TimesHeader;
        Files["shapes.txt"] = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled\n";
    }

    public static DateOnly Monday { get; } = new(2025, 3, 3);

    public static DateOnly Friday => Monday.AddDays(4);

    public static DateOnly Saturday => Monday.AddDays(5);

    public SmallFeed Files { get; } = new();

    /// <summary>The blocks of an import, as <c>b1: t1 t2; b2: t3</c>.</summary>
    public static string BlocksOf(GtfsImport import)
    {
        using var scratch = new Tests.Files.Scratch();
        import.Save(scratch.Folder);
        var rows = File.Exists(scratch["blocks.csv"]) ? File.ReadAllLines(scratch["blocks.csv"]).Skip(1) : [];
        var blocks = rows.Select(row => row.Split(',')).GroupBy(cells => cells[0], cells => cells[1]);
        return string.Join("; ", blocks.Select(block => $"{block.Key}: {string.Join(' ', block)}"));
    }

    /// <summary>Adds a trip. Its calls are <c>KM[@TIME][=DISTANCE]</c>, with spaces between.</summary>
    public void Trip(
        string id,
        string calls,
        string block = "",
        string shape = "",
        string route = "r",
        string service = "week"
    )
    {
        Files["trips.txt"] += $"{route},{service},{id},{block},{shape}\n";
        foreach (var (index, call) in calls.Split(' ', StringSplitOptions.RemoveEmptyEntries).Index())
        {
            var distance = call.Split('=').ElementAtOrDefault(1);
            var stopAndTime = call.Split('=')[0].Split('@');
            var time = stopAndTime is [_, var minute] ? $"{minute}:00" : "";
            Files["stop_times.txt"] += $"{id},{time},{time},{stopAndTime[0]},{index},{distance}\n";
        }
    }

    /// <summary>Adds a shape through points at these km, with a distance column if its unit is given.</summary>
    public void Shape(string id, double[] points, double? unitsPerKm = null)
    {
        var km = 0.0;
        for (var i = 0; i < points.Length; i++)
        {
            km += i > 0 ? Math.Abs(points[i] - points[i - 1]) : 0;
            Files["shapes.txt"] += Invariant($"{id},{Latitude(points[i])},8,{i},{km * unitsPerKm}\n");
        }
    }

    public GtfsImport Import(GtfsOptions? options = null) => Files.Import(options);

    public Trip Imported(string id) => Import().Scenario.Trips.Single(trip => trip.Id == id);

    public void Dispose() => Files.Dispose();

    private static string Latitude(double km) => Invariant($"{47 + km / KmPerDegree}");
}
