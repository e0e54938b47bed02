using SimOpt.Planning.Common;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;
using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Pricing;

/// <summary>
/// Prices the classes of vehicles in turn, over networks for the seats that a master problem has open.
/// </summary>
internal sealed class PricingRound
{
    private readonly Instance instance;
    private readonly HashSet<Seat> seats;
    private readonly Network[] networks;
    private readonly StartClasses classes;

    /// <summary>
    /// Builds the networks. The classes of an <paramref name="earlier"/> round over other seats carry over where they
    /// still fit.
    /// </summary>
    public PricingRound(Instance instance, IReadOnlyList<Seat> seats, NetworkShape shape, PricingRound? earlier = null)
    {
        this.instance = instance;
        this.seats = [.. seats];
        Shape = shape;
        networks = Array.ConvertAll(instance.Fleets, fleet =>
            NetworkDraft.Build(instance, fleet, shape, seats.Where(seat => seat.Fleet == fleet))
        );
        classes = new StartClasses(networks, earlier?.classes);
    }

    public NetworkShape Shape { get; }

    /// <summary>The seats that the networks hold.</summary>
    public IReadOnlySet<Seat> Seats => seats;

    /// <inheritdoc cref="StartClasses.LeastKnownReducedCost"/>
    public double LeastKnownReducedCost => classes.LeastKnownReducedCost;

    /// <summary>Prices the classes whose turn it is.</summary>
    public PricingResult Run(MasterProblem master, double[] duals, PricingEffort effort, Budget budget)
    {
        var classesBefore = classes.Count;
        var turn = classes.NextTurn(effort.Classes);
        var results = Price(turn, master, duals, effort, budget);
        foreach (var (vehicles, (reducedCost, duties)) in turn.Zip(results))
        {
            classes.Note(vehicles, reducedCost);
            if (duties is [{ Overruns: true } best, ..])
                classes.Split(vehicles, SplitTime(best));
        }

        var usable = results.SelectMany(result => result.Duties).Where(IsUsable);
        return new PricingResult(
            results.Select(result => result.ReducedCost).Append(0).Min(),
            IsExact: turn.Count == classesBefore && effort.Blur == 0,
            [.. usable.Select(duty => duty.Column)],
            SplitAClass: classes.Count > classesBefore
        );
    }

    private (double ReducedCost, List<PricedDuty> Duties)[] Price(
        List<StartClass> turn,
        MasterProblem master,
        double[] duals,
        PricingEffort effort,
        Budget budget
    )
    {
        var fleets = turn.Select(vehicles => vehicles.Fleet).Distinct();
        var prices = fleets.ToDictionary(fleet => fleet, fleet => new ArcPrices(networks[fleet], master, duals));
        var rests = turn.ConvertAll(classes.RestsOf);
        var results = new (double, List<PricedDuty>)[turn.Count];
        Workers.For(turn.Count, effort.Threads, i =>
        {
            var wanted = (int)Math.Ceiling((double)effort.Columns / turn.Count);
            results[i] = Pricer.Price(prices[turn[i].Fleet], turn[i], wanted, effort.Blur, rests[i], budget);
        });
        return results;
    }

    /// <summary>Large problems keep a duty that overruns if moving its charging could mend it.</summary>
    private bool IsUsable(PricedDuty duty) => instance.IsSmall ? !duty.Overruns : duty.Fits;

    /// <summary>
    /// Where to split the class of a duty that overruns. Each class costs a pass, so for a duty that is usable all the
    /// same, that is only on the hour.
    /// </summary>
    private int SplitTime(PricedDuty duty) =>
        IsUsable(duty) ? (int)Math.Ceiling((double)duty.Start / Hour) * Hour : duty.Start;
}
