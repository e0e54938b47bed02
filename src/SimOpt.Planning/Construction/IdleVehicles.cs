using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Construction;

/// <summary>The greedy rule's vehicles, by where they stand between trips. Time only moves forward.</summary>
internal sealed class IdleVehicles(Timetable timetable)
{
    private readonly List<GreedyVehicle> all = [];
    private readonly Dictionary<GreedyVehicle, int> numbers = [];
    private readonly PriorityQueue<int, int> onTheRoad = new();
    private readonly SortedSet<int>?[] standing = new SortedSet<int>?[timetable.Places.Count];

    public IReadOnlyList<GreedyVehicle> All => all;

    /// <summary>Takes in the vehicles that are back by a departure.</summary>
    public void Advance(TimedTrip trip)
    {
        while (onTheRoad.TryPeek(out var number, out var arrival) && arrival <= trip.Departure)
        {
            onTheRoad.Dequeue();
            var here = standing[all[number].Last!.To] ??= [];
            here.Add(number);
        }
    }

    /// <summary>The vehicles that stand anywhere, the nearest to a place first, and the oldest of equals.</summary>
    public IEnumerable<GreedyVehicle> NearestTo(int place) =>
        timetable
            .Routes.NearestTo(place)
            .SelectMany(other => standing[other] ?? Enumerable.Empty<int>())
            .Select(n => all[n]);

    /// <summary>Notes that a vehicle, which may be a new one, is about to leave on a trip.</summary>
    public void Dispatch(GreedyVehicle vehicle, TimedTrip trip)
    {
        if (numbers.TryAdd(vehicle, all.Count))
            all.Add(vehicle);
        else
            standing[vehicle.Last!.To]!.Remove(numbers[vehicle]);
        onTheRoad.Enqueue(numbers[vehicle], trip.Arrival);
    }
}
