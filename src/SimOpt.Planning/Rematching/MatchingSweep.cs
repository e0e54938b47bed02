using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// One pass through the day of a pool of vehicles. At random moments it cuts each duty in two, and solves an assignment
/// problem for which vehicle goes on with which rest. Vehicles are matched in groups of neighbours, so the work grows
/// only in proportion to the fleet.
/// </summary>
internal sealed class MatchingSweep(Timetable timetable, DutyEvaluator[] evaluators, int threads)
{
    /// <summary>The cost of a duty that this search could not have made. It may always stay as it is.</summary>
    private const double Foreign = 1e12;

    private static readonly RematchingTuning Tuning = RematchingTuning.Default;

    private readonly Assignment[] solvers =
    [
        .. Enumerable.Range(0, threads).Select(_ => new Assignment(2 * Tuning.GroupSize)),
    ];

    /// <summary>Rechains the duties and returns their first trips.</summary>
    /// <param name="firsts">The duties, by their first trips, with their rests worked out.</param>
    /// <param name="noise">The most chance that is added to the cost of each pair.</param>
    /// <param name="random">The dice.</param>
    public List<TripNode> Run(List<TripNode> firsts, double noise, Random random)
    {
        var vehicles = firsts
            .Select(first => new VehicleAtCut { Evaluator = evaluators[first.Fleet], Next = first })
            .ToArray();
        var step = Tuning.CutSeconds;
        var start = firsts.Min(first => first.Trip.Departure);
        var end = firsts.Max(first => first.Rest.Last!.Trip.Departure) + step;
        for (var cut = start; cut <= end; cut += step / 2 + random.Next(step))
        {
            foreach (var vehicle in vehicles)
                Advance(vehicle, cut);

            var groups = Groups(vehicles, random);
            var seed = random.Next();
            var workers = Math.Min(threads, (groups.Count + 1) / 2);
            void Work(int worker)
            {
                for (var group = worker; group < groups.Count; group += workers)
                    Rematch(groups[group], solvers[worker], noise, (uint)StableHash.Mix(seed, group) | 1);
            }
            Workers.For(workers, workers, Work);
        }
        return [.. vehicles.Select(vehicle => vehicle.Done.First ?? vehicle.Next).OfType<TripNode>()];
    }

    /// <summary>
    /// A number from 0 to 1. A linear congruential generator is chance enough, and seeding a <see cref="Random"/> for
    /// each group would take longer than solving it.
    /// </summary>
    private static double Roll(ref uint dice)
    {
        dice = dice * 1664525 + 1013904223;
        return (dice >> 8) / (double)(1 << 24);
    }

    /// <summary>Runs the trips that leave before a cut, and those that are linked to them.</summary>
    private static void Advance(VehicleAtCut vehicle, int cut)
    {
        while (vehicle.Next is { } node && (node.Trip.Departure < cut || vehicle.Done.Last is { IsBound: true }))
        {
            var done = vehicle.Done;
            vehicle.Done = done.Last is { } last ? vehicle.Evaluator.Join(done, last.Way, node.Alone) : node.Alone;
            vehicle.Next = node.Next;
        }
    }

    private static void Rematch(VehicleAtCut[] group, Assignment solver, double noise, uint dice)
    {
        var rests = Array.ConvertAll(group, vehicle => vehicle.Next);
        for (var row = 0; row < group.Length; row++)
        {
            var costs = solver.Row(row);
            for (var column = 0; column < group.Length; column++)
                costs[column] = Cost(group[row], rests[column]) + noise * Roll(ref dice);
            costs[row] = Math.Min(costs[row], Foreign);
        }

        var columns = solver.Solve(group.Length);
        for (var row = 0; row < group.Length; row++)
        {
            var vehicle = group[row];
            vehicle.Next = rests[columns[row]]?.For(vehicle.Evaluator.Fleet.Number);
            if (vehicle.Done.Last is not { } last)
                continue;
            last.Next = vehicle.Next;
            last.Way = vehicle.Evaluator.Of(vehicle.Done, vehicle.Next?.Rest ?? default).Way ?? last.Way;
        }
    }

    /// <summary>What it costs for a vehicle to go on with the rest of some duty, or with none.</summary>
    private static double Cost(VehicleAtCut vehicle, TripNode? rest)
    {
        var evaluator = vehicle.Evaluator;
        if (rest is null)
            return evaluator.Of(vehicle.Done, default).Cost;
        if (rest.For(evaluator.Fleet.Number) is not { } own)
            return double.PositiveInfinity;
        return evaluator.Of(vehicle.Done, own.Rest).Cost + own.RestCost;
    }

    /// <summary>Each group gathers the nearest vehicles that are left around a random one.</summary>
    private List<VehicleAtCut[]> Groups(VehicleAtCut[] vehicles, Random random)
    {
        var inUse = Array.FindAll(vehicles, vehicle => vehicle.Place >= 0);
        var count = Math.Max(1, (int)Math.Round((double)inUse.Length / Tuning.GroupSize));
        if (count == 1)
            return [inUse];

        random.Shuffle(inUse);
        var standing = new Stack<VehicleAtCut>?[timetable.Places.Count];
        foreach (var vehicle in inUse)
        {
            var here = standing[vehicle.Place] ??= [];
            here.Push(vehicle);
        }

        var groups = new List<VehicleAtCut[]>();
        var centre = 0;
        while (groups.Count < count)
        {
            while (standing[inUse[centre].Place]!.Count == 0)
                centre++;
            groups.Add(Gather(standing, inUse[centre].Place, (inUse.Length + groups.Count) / count));
        }
        return groups;
    }

    private VehicleAtCut[] Gather(Stack<VehicleAtCut>?[] standing, int centre, int size)
    {
        var group = new VehicleAtCut[size];
        var filled = 0;
        foreach (var place in timetable.Routes.NearestTo(centre))
        {
            while (filled < size && standing[place] is { Count: > 0 } here)
                group[filled++] = here.Pop();
            if (filled == size)
                break;
        }
        return group;
    }

    /// <summary>A vehicle at the cut: what it has done, and the trip with which it goes on.</summary>
    private sealed class VehicleAtCut
    {
        public Segment Done;

        public required DutyEvaluator Evaluator { get; init; }

        public TripNode? Next { get; set; }

        /// <summary>Where it is; -1 if it has no trips at all.</summary>
        public int Place => Done.Last?.Trip.To ?? Next?.Trip.From ?? -1;
    }
}
