using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Search;

/// <summary>
/// Branch and price over the relaxed network, lowest bound first. It branches on the number of vehicles, on chargers,
/// on which trip follows which, and on a trip's fleet and depot. A node that has nothing left to branch on keeps its
/// bound, so the tree's stays proven.
/// </summary>
internal sealed class SearchTree
{
    private const double Whole = 1e-4;
    private const double Clearly = 0.1;

    private readonly Instance instance;
    private readonly ColumnGeneration generation;
    private readonly PriorityQueue<Node, (double Bound, int Order)> open = new();
    private double closedBound = double.PositiveInfinity;
    private Node? plunge;
    private int made;

    public SearchTree(Instance instance, Decisions root, WarmStart start, double bound)
    {
        (this.instance, generation) = (instance, new ColumnGeneration(instance, NetworkShape.ForBounds, start));
        Add(new Node(root, start, bound));
    }

    /// <summary>No schedule costs less.</summary>
    public double Bound =>
        Math.Min(
            Math.Min(closedBound, plunge?.Bound ?? closedBound),
            open.TryPeek(out var node, out _) ? node.Bound : closedBound
        );

    public bool IsDone => open.Count == 0 && plunge is null;

    /// <summary>Solves the next node. Returns a schedule if its answer is whole and can be charged.</summary>
    public Schedule? Step(double cutoff, Budget budget)
    {
        var node = plunge ?? open.Dequeue();
        plunge = null;
        var tolerance = Math.Max(
            1e-7,
            Math.Abs(double.IsFinite(cutoff) ? cutoff : instance.TripCost) * (instance.IsSmall ? 1e-7 : 1e-5)
        );
        generation.State = node.Start;
        var rough = new Effort(instance.IsSmall ? 20 : 60, Math.Max(tolerance, 0.3 * instance.NegligibleSaving))
        {
            ProofEvery = 10,
        };
        var (bound, children) = (node.Bound, Array.Empty<Decisions>());
        Relaxation? relaxation = null;

        // A count of vehicles or chargers that is clearly fractional shows without the exact answer, which costs far
        // more.
        var exact = rough with { Rounds = 0, ExactRounds = 200, ExactTolerance = tolerance };
        foreach (var effort in node.Decisions.Branches.Count > 0 ? [exact] : (Effort[])[rough, exact])
        {
            if (bound >= cutoff || children.Length > 0)
                break;
            relaxation = generation.Solve(node.Decisions, effort, cutoff, budget);
            bound = Math.Max(bound, relaxation.Bound);
            if (
                bound < cutoff
                && relaxation.Solution is { } found
                && (effort == rough ? relaxation.Converged : found.Missed < Whole)
            )
                children = SplitCounts(node.Decisions, relaxation.Master, found, effort == rough ? Clearly : Whole)
                    ?? (effort == rough ? [] : SplitDays(node.Decisions, found));
        }

        if (budget.IsSpent)
        {
            Add(node with { Bound = bound });
            return null;
        }

        var solution = bound < cutoff && relaxation?.Solution is { Missed: < Whole } feasible ? feasible : null;
        if (children is [var other, var likelier])
        {
            // The search goes on down the likelier side while that stays in the best quarter of the gap, as whole
            // answers lie deep.
            var lowest = Math.Min(bound, Bound);
            Add(new Node(other, generation.State, bound));
            if (bound - lowest < (cutoff - lowest) / 4)
                plunge = new Node(likelier, generation.State, bound);
            else
                Add(new Node(likelier, generation.State, bound));
            return null;
        }

        closedBound = Math.Min(closedBound, bound);
        return solution is null ? null : Realize(relaxation!.Master, solution, budget);
    }

    private static double Fraction(double value) => Math.Abs(value - Math.Round(value));

    private void Add(Node node) => open.Enqueue(node, (node.Bound, -++made));

    private Decisions[]? SplitCounts(
        Decisions decisions,
        MasterProblem master,
        MasterSolution solution,
        double fraction
    )
    {
        if (
            Fraction(solution.Vehicles) > fraction
            && solution.Vehicles > decisions.Vehicles.Min
            && solution.Vehicles < decisions.Vehicles.Max
        )
        {
            var fewer = Math.Floor(solution.Vehicles);
            var (min, max) = decisions.Vehicles;
            return [decisions with { Vehicles = (min, fewer) }, decisions with { Vehicles = (fewer + 1, max) }];
        }

        var ranges = decisions.Chargers
            ?? [.. instance.Sites.Select(station => (station.MinChargers, station.MaxChargers))];
        foreach (var place in Enumerable.Range(0, ranges.Count).Where(place => master.ChargerVariables[place] >= 0))
        {
            var chargers = solution.SideVariables[master.ChargerVariables[place]];
            Decisions Within(int min, int max) =>
                decisions with
                {
                    Chargers = [.. ranges.Select((range, i) => i == place ? (min, max) : range)],
                };
            if (Fraction(chargers) > fraction)
                return [Within(ranges[place].Min, (int)chargers), Within((int)chargers + 1, ranges[place].Max)];
        }

        return null;
    }

    private static Decisions[] SplitDays(Decisions decisions, MasterSolution solution)
    {
        Func<Itinerary, IEnumerable<Feature>>[] kinds =
        [
            day => day.Steps.Where(step => step.Seat is null).Select(step => new Deadheading(step.From, step.To)),
            day => day.Seats.Zip(day.Seats.Skip(1), (seat, next) => new Succession(seat.Trip.Index, next.Trip.Index)),
            day => day.Seats.Select(seat => new Home(seat.Trip.Index, day.Fleet.Number, day.Depot)),
        ];
        foreach (var features in kinds)
        {
            var counts = solution
                .Columns.SelectMany(use => features(use.Column.Itinerary).Select(feature => (feature, use.Share)))
                .AggregateBy(use => use.feature, 0.0, (sum, use) => sum + use.Share)
                .Where(count => Fraction(count.Value) > Whole)
                .ToList();
            if (counts.Count == 0)
                continue;
            var (feature, vehicles) = counts.MaxBy(count => Fraction(count.Value));
            Decisions With(double lower, double upper) =>
                decisions with
                {
                    Branches = [.. decisions.Branches, new Branch(feature, lower, upper)],
                };
            var (down, up) = (With(0, Math.Floor(vehicles)), With(Math.Ceiling(vehicles), double.PositiveInfinity));
            return vehicles % 1 < 0.5 && feature is Deadheading ? [up, down] : [down, up];
        }

        return [];
    }

    /// <summary>The relaxed network's days may be too good to be true, so each one's seats are routed again.</summary>
    private Schedule? Realize(MasterProblem master, MasterSolution solution, Budget budget)
    {
        var itineraries = new List<Itinerary>();
        var taken = new Decisions();
        foreach (
            var day in solution
                .Columns.GroupBy(use => use.Column.SeatKey)
                .OrderByDescending(day => day.Sum(use => use.Share))
        )
        {
            var column = day.MaxBy(use => use.Share).Column;
            for (var copy = 0; copy < Math.Round(day.Sum(use => use.Share)); copy++)
            {
                var open = new MasterProblem(instance, taken, relaxed: false);
                Seat[] seats = [.. column.Itinerary.Seats.Where(open.IsOpen)];
                var alike =
                    seats.Length == column.Itinerary.Seats.Length && column.Itinerary.CanBeDriven(instance.Timetable);
                if (
                    (
                        alike ? column.Itinerary
                        : seats.Length > 0 ? DutyFinder.Find(instance, seats)
                        : null
                    )
                    is not { } itinerary
                )
                    continue;
                itineraries.Add(itinerary);
                taken = taken.Taking(instance, [(Column.Of(itinerary, 0, Array.Empty<Charge>()), 1)]);
            }
        }

        return Completion.Of(instance, itineraries, master.Chargers(solution), GreedyStyle.All[0], budget, budget);
    }

    private sealed record Node(Decisions Decisions, WarmStart Start, double Bound);
}
