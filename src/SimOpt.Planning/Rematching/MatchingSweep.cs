using SimOpt.Planning.Common;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// One pass through a fleet's day. At random moments it cuts each duty in two, and solves an assignment problem for
/// which vehicle goes on with which rest. Vehicles are matched in groups of neighbours, so the work grows only in
/// proportion to the fleet.
/// </summary>
internal sealed class MatchingSweep(DutyEvaluator evaluator, int threads)
{
    private const int GroupSize = 42;

    /// <summary>The mean seconds from one cut to the next.</summary>
    private const int MeanStep = 1500;

    /// <summary>What a vehicle that is to be spared pays for starting a whole day early, in vehicles.</summary>
    private const double Reluctance = 20;

    /// <summary>The cost of a duty that this search could not have made. It may always stay as it is.</summary>
    private const double Foreign = 1e12;

    private readonly Timetable timetable = evaluator.Timetable;
    private readonly Assignment[] solvers =
    [
        .. Enumerable.Range(0, threads).Select(_ => new Assignment(2 * GroupSize)),
    ];
    private readonly int[]?[] placesNear = new int[]?[evaluator.Timetable.Places.Count];

    /// <summary>Rechains the duties and returns their first trips.</summary>
    /// <param name="firsts">The duties, by their first trips.</param>
    /// <param name="spared">
    /// How many of them, from the front, start as late as the others can make up for, and if possible never.
    /// </param>
    /// <param name="noise">The most chance that is added to the cost of each pair.</param>
    /// <param name="random">The dice.</param>
    public List<TripNode> Run(List<TripNode> firsts, int spared, double noise, Random random)
    {
        var vehicles = firsts.Select((first, i) => new VehicleAtCut { Next = first, IsSpared = i < spared }).ToArray();
        var end = firsts.Max(first => Summarize(first).Last!.Trip.Departure);
        for (
            var cut = firsts.Min(first => first.Trip.Departure);
            cut <= end + MeanStep;
            cut += MeanStep / 2 + random.Next(MeanStep)
        )
        {
            foreach (var vehicle in vehicles)
                Advance(vehicle, cut);
            var (groups, seed) = (Groups(vehicles, random), random.Next());
            var workers = Math.Min(threads, (groups.Count + 1) / 2);
            Workers.For(workers, workers, worker =>
            {
                for (var group = worker; group < groups.Count; group += workers)
                    Rematch(
                        groups[group],
                        solvers[worker],
                        end + MeanStep,
                        noise,
                        (uint)StableHash.Mix(seed, group) | 1
                    );
            });
        }

        return [.. vehicles.Select(vehicle => vehicle.Done.First ?? vehicle.Next).OfType<TripNode>()];
    }

    /// <summary>Works out the rest of a duty from each of its trips on, and returns the whole.</summary>
    public Segment Summarize(TripNode node) =>
        node.Rest = node.Next is { } next ? evaluator.Join(node.Alone, node.Way, Summarize(next)) : node.Alone;

    private void Advance(VehicleAtCut vehicle, int cut)
    {
        for (; vehicle.Next is { } node && node.Trip.Departure < cut; vehicle.Next = node.Next)
            vehicle.Done = vehicle.Done.Last is { } last
                ? evaluator.Join(vehicle.Done, last.Way, node.Alone)
                : node.Alone;
    }

    private void Rematch(VehicleAtCut[] group, Assignment solver, int end, double noise, uint dice)
    {
        var rests = Array.ConvertAll(group, vehicle => vehicle.Next?.Rest ?? default);
        for (var row = 0; row < group.Length; row++)
        {
            var vehicle = group[row];
            var costs = solver.Row(row);
            for (var column = 0; column < group.Length; column++)
            {
                // A linear congruential generator is chance enough, and seeding a Random for each group would take
                // longer than solving it.
                dice = dice * 1664525 + 1013904223;
                costs[column] = evaluator.Of(vehicle.Done, rests[column]).Cost + noise * (dice >> 8) / (1 << 24);
                if (vehicle is { IsSpared: true, Done.First: null } && rests[column].First is { } first)
                    costs[column] += Reluctance * evaluator.Fleet.PerDay * (end - first.Trip.Departure) / Timetable.Day;
            }

            costs[row] = Math.Min(costs[row], Foreign);
        }

        var columns = solver.Solve(group.Length);
        for (var row = 0; row < group.Length; row++)
        {
            var (vehicle, rest) = (group[row], rests[columns[row]]);
            vehicle.Next = rest.First;
            if (vehicle.Done.Last is { } last)
                (last.Next, last.Way) = (rest.First, evaluator.Of(vehicle.Done, rest).Way ?? last.Way);
        }
    }

    /// <summary>Each group gathers the nearest vehicles that are left around a random one.</summary>
    private List<VehicleAtCut[]> Groups(VehicleAtCut[] vehicles, Random random)
    {
        var left = Array.FindAll(vehicles, vehicle => vehicle.Place >= 0);
        var count = Math.Max(1, (int)Math.Round((double)left.Length / GroupSize));
        if (count == 1)
            return [left];

        random.Shuffle(left);
        var standing = new Stack<VehicleAtCut>?[timetable.Places.Count];
        foreach (var vehicle in left)
            (standing[vehicle.Place] ??= []).Push(vehicle);

        var groups = new List<VehicleAtCut[]>();
        for (var centre = 0; groups.Count < count; )
        {
            while (standing[left[centre].Place]!.Count == 0)
                centre++;
            var (group, filled) = (new VehicleAtCut[(left.Length + groups.Count) / count], 0);
            foreach (var place in PlacesNear(left[centre].Place))
            {
                while (filled < group.Length && standing[place] is { Count: > 0 } here)
                    group[filled++] = here.Pop();
                if (filled == group.Length)
                    break;
            }

            groups.Add(group);
        }

        return groups;
    }

    private int[] PlacesNear(int centre) =>
        placesNear[centre] ??= [
            .. Enumerable.Range(0, placesNear.Length).OrderBy(place => timetable.Routes.Seconds(centre, place)),
        ];

    /// <summary>A vehicle at the cut: what it has done, and the trip with which it goes on.</summary>
    private sealed class VehicleAtCut
    {
        public Segment Done;

        public TripNode? Next { get; set; }

        public bool IsSpared { get; init; }

        /// <summary>Where it is; -1 if it has no trips at all.</summary>
        public int Place => Done.Last?.Trip.To ?? Next?.Trip.From ?? -1;
    }
}
