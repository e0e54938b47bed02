using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Connections;

/// <summary>A depot, with the runs from it to a vehicle's first trip and back from its last.</summary>
internal sealed record DepotRuns(SiteModel Depot, EmptyRun Out, EmptyRun Back)
{
    public double Cost { get; } = Out.Cost + Back.Cost;

    /// <summary>When a vehicle that left at some moment may charge at the depot: until 24 hours after that.</summary>
    public (int From, int To) Night(int left, TimedTrip last) =>
        (last.Arrival + Back.Seconds + last.Recovery, left + Timetable.Day);
}
