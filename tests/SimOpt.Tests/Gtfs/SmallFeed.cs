using System.Text;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Gtfs;

/// <summary>
/// A feed of one bus line along the meridian, a tenth of a degree long, and a tram. Tests replace its files.
/// </summary>
internal sealed class SmallFeed : IDisposable
{
    public const double LineKm = 11.1195;
    public const string TripsHeader = "route_id,service_id,trip_id,block_id,shape_id\n";
    public const string TimesHeader = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n";

    private readonly Dictionary<string, string> files = new()
    {
        ["agency.txt"] = "agency_id,agency_name\n1,Town Buses\n",
        ["routes.txt"] = "route_id,route_short_name,route_type\nr1,7,3\nr2,T,0\n",
        ["calendar.txt"] =
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
            + "week,1,1,1,1,1,0,0,20240101,99991231\nsun,0,0,0,0,0,0,1,20240101,20241231\n",
        ["stops.txt"] =
            "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
            + "a,Dépôt,45,7,\nm,Middle,45.05,7,\nb,North,45.1,7,\nb2,North (opposite),45.1,7.001,\n",
        ["trips.txt"] = TripsHeader + "r1,week,out,B1,s\nr1,week,back,B1,\nr2,week,tram,T1,s\nr1,sun,sunday,1,s\n",
        ["shapes.txt"] = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,45.1,7,10\ns,45,7,1\ns,45.05,7,2\n",
        ["stop_times.txt"] =
            TimesHeader
            + Calls("out", "06:00:00", "06:30:00")
            + Calls("tram", "06:00:00", "06:30:00")
            + Calls("sunday", "09:00:00", "09:30:00")
            + "back,06:40:00,06:40:00,b2,1,\nback,07:10:00,07:10:00,a,2,\n",
    };

    public Scratch Scratch { get; } = new();

    /// <summary>A file's text; null removes it.</summary>
    public string? this[string name]
    {
        get => files.GetValueOrDefault(name);
        set
        {
            if (value is null)
                files.Remove(name);
            else
                files[name] = value;
        }
    }

    public static string Calls(string trip, string departure, string arrival, string length = "") =>
        $"{trip},{departure},{departure},a,1,\n{trip},,,m,2,\n{trip},{arrival},{arrival},b,10,{length}\n";

    public byte[] Bytes(string folder = "", Encoding? encoding = null) =>
        Zips.Of(
            files.Select(file =>
                (
                    folder + file.Key,
                    (byte[])[.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(file.Value)]
                )
            )
        );

    public string Zip() => Scratch.Write("feed.zip", Bytes());

    public string Folder() =>
        files.Select(file => Path.GetDirectoryName(Scratch.Write($"feed/{file.Key}", file.Value))!).ToList()[0];

    public GtfsImport Import(GtfsOptions? options = null) => Study.ImportGtfs(Zip(), options ?? new GtfsOptions());

    public string Refusal(GtfsOptions? options = null) => Assert.Throws<InputException>(() => Import(options)).Message;

    public void Dispose() => Scratch.Dispose();
}
