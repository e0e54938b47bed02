using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>A depot, with the runs from it to a vehicle's first trip and back from its last.</summary>
internal sealed record DepotRuns(SiteModel Depot, EmptyRun Out, EmptyRun Back)
{
    public double Cost { get; } = Out.Cost + Back.Cost;

    /// <summary>When the vehicle may charge at the depot: until 24 hours after it left.</summary>
    public (int From, int To) Night(TimedTrip first, TimedTrip last) =>
        (last.Arrival + Back.Seconds + last.Recovery, first.Departure - Out.Seconds + Timetable.Day);
}
