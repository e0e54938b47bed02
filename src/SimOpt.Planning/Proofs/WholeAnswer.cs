using SimOpt.Planning.Common;
using SimOpt.Planning.Construction;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Pricing;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Proofs;

/// <summary>
/// Makes a schedule of a whole answer over the relaxed network, whose duties may be too good to be true.
/// </summary>
internal static class WholeAnswer
{
    /// <summary>
    /// The schedules that are found. The relaxed network lets any unit ride along. Where that changes what the others
    /// use, there is one schedule without riders, and one of a problem that has just those riders.
    /// </summary>
    public static List<Schedule> Realize(MasterProblem master, MasterSolution solution, Budget budget)
    {
        List<Itinerary> duties =
        [
            .. from use in solution.Columns
            group use by use.Column.SeatKey into duty
            let share = duty.Sum(use => use.Share)
            orderby share descending
            from copy in Enumerable.Range(0, (int)Math.Round(share))
            select duty.MaxBy(use => use.Share).Column.Itinerary,
        ];
        var instance = master.Instance;
        List<Instance> problems = [instance];
        if (Riders(duties) is { Count: > 0 } riders)
            problems.Add(new Instance(instance.Timetable.WithMoreRiders(riders), instance.Design));
        return
        [
            .. problems
                .Select(problem => Realize(problem, duties, master.Chargers(solution), budget))
                .OfType<Schedule>(),
        ];
    }

    /// <summary>By trip, the units beyond those needed in seats that the search would not fill with them.</summary>
    private static Dictionary<int, int> Riders(List<Itinerary> duties) =>
        duties
            .SelectMany(duty => duty.Seats)
            .CountBy(seat => seat)
            .Where(seat => !seat.Key.TakesRiders && seat.Value > seat.Key.Needed)
            .AggregateBy(seat => seat.Key.Trip.Index, 0, (sum, seat) => sum + seat.Value - seat.Key.Needed)
            .ToDictionary();

    /// <summary>Duties that cannot be driven are routed again, and the greedy rule covers what is left.</summary>
    private static Schedule? Realize(Instance instance, List<Itinerary> duties, int[] chargers, Budget budget)
    {
        var itineraries = new List<Itinerary>();
        var taken = new Decisions();
        foreach (var relaxed in duties)
        {
            var rest = new MasterProblem(instance, taken, relaxed: false);
            Seat[] seats = [.. relaxed.Seats.Select(instance.Same).OfType<Seat>().Where(rest.IsOpen)];
            if (seats.Length == 0)
                continue;
            var real = seats.Length == relaxed.Seats.Length && relaxed.CanBeDriven() ? relaxed.In(instance) : null;
            if ((real ?? DutyFinder.Find(instance, seats, budget)) is not { } itinerary)
                continue;
            itineraries.Add(itinerary);
            taken = taken.Taking(instance, [(Column.Of(itinerary, 0, Array.Empty<Charge>()), 1)]);
        }

        return Completion.Of(instance, itineraries, chargers, GreedyStyle.All[0], budget, budget);
    }
}
