using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>About how large a timetable's <see cref="EnergyNetwork"/> would be, without building it.</summary>
internal sealed class NetworkSize(Timetable timetable)
{
    private readonly long sites = FlowFrame.ChargingPlaces(timetable).Count();
    private readonly long origins = timetable.Trips.DistinctBy(trip => trip.From).Count();
    private readonly long destinations = timetable.Trips.DistinctBy(trip => trip.To).Count();
    private readonly long lines = timetable.Trips.DistinctBy(trip => trip.Line).Count();
    private readonly (int From, int To) service = FlowFrame.ServiceOf(timetable);

    /// <summary>The nodes of one fleet at sites by day.</summary>
    public long SiteNodes(Resolution resolution) =>
        Pools(resolution) * sites * ((service.To - service.From) / resolution.DayStep + 1);

    public double Arcs(Resolution resolution)
    {
        var nightSeconds = timetable.Repeats ? service.To - service.From + Timetable.Day : 0;
        var nightNodes = sites * (nightSeconds / resolution.NightStep + 1);

        // Two transfers lead from each node at a site to each other site.
        var atSites = 2.0 * sites * (SiteNodes(resolution) + nightNodes) + sites * nightSeconds / resolution.DayStep;

        // A trip has ways to and from the sites of one pool or two, and to the night's.
        var siteWays = resolution.TellsLines ? 5 : 3;
        var perTrip = origins + siteWays * sites + timetable.Depots.Length;
        return Fleets(resolution) * (atSites + perTrip * timetable.Trips.Length);
    }

    /// <summary>The pairs of places whose routes each fleet needs, in all.</summary>
    public long PlacePairs(Resolution resolution)
    {
        var stops = sites + timetable.Depots.Length;
        return Fleets(resolution) * (destinations + stops) * (origins + stops);
    }

    private long Fleets(Resolution resolution) =>
        timetable.Scenario.VehicleTypes.Sum(type => type.BatteryKwh.IsFixed ? 1 : resolution.BatteryRanges);

    private long Pools(Resolution resolution) => resolution.TellsLines ? lines + 1 : 1;
}
