using SimOpt.Planning.Bounds;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>
/// The duties of some fleets that can take over each other's trips. They may lack energy for a while.
/// </summary>
internal sealed class DutyPool
{
    private static readonly RematchingTuning Tuning = RematchingTuning.Default;

    private readonly Instance instance;
    private readonly Fleet[] fleets;

    /// <summary>By the number of a fleet, of the pool or not.</summary>
    private readonly DutyEvaluator[] evaluators;
    private readonly MatchingSweep sweep;
    private List<TripNode> firsts = [];

    /// <summary>
    /// Takes over some duties. Where one of them goes a way that this search does not know, it is cut in two.
    /// </summary>
    public DutyPool(Instance instance, Fleet[] fleets, DutyEvaluator[] evaluators, List<Itinerary> duties, int threads)
    {
        this.instance = instance;
        this.fleets = fleets;
        this.evaluators = evaluators;
        sweep = new MatchingSweep(instance.Timetable, evaluators, threads);
        var bound = new int[instance.Trips.Length];
        foreach (var duty in duties)
        {
            var links = duty.KeptLinks.Where(seat => bound[seat.Trip.Index]++ < seat.Through).ToHashSet();
            Chain(duty.Seats.Select(seat => NodeOf(seat, links.Contains(seat))));
        }
    }

    public int Count => firsts.Count;

    /// <summary>How many more vehicles <c>max_count</c> allows; negative if there are too many already.</summary>
    public int Room => (int)Math.Min(int.MaxValue, fleets.Sum(fleet => (long)fleet.MostVehicles) - Count);

    public IEnumerable<ChainedDuty> Duties => firsts.Select(first => new ChainedDuty(evaluators[first.Fleet], first));

    /// <summary>The fleets that share some trip as one pool, and each other fleet as a pool of its own.</summary>
    public static IEnumerable<Fleet[]> Kinds(Instance instance)
    {
        bool IsShared(Seat seat) =>
            instance.Fleets.Any(fleet => fleet != seat.Fleet && instance.StandIn(seat, fleet) is not null);
        var sharing = instance.Seats.SelectMany(seats => seats).Where(IsShared).Select(seat => seat.Fleet).ToHashSet();
        return instance.Fleets.GroupBy(fleet => sharing.Contains(fleet) ? null : fleet).Select(pool => pool.ToArray());
    }

    /// <summary>
    /// Chains the trips afresh into some number of duties, all of one type as far as that can run them. If the budget
    /// runs out first, the duties stay as they are.
    /// </summary>
    public void Relink(int vehicles, Budget budget)
    {
        var chains = Duties.Select(duty => duty.Nodes.ToArray()).ToList();
        int Runs(Fleet fleet) => chains.Sum(chain => chain.Count(node => node.StandIns[fleet.Number] is not null));
        var widest = fleets.MaxBy(Runs)!.Number;
        chains = chains.ConvertAll(chain => Array.ConvertAll(chain, node => node.StandIns[widest] ?? node));
        if (
            budget.Await(() => Relinking.Of(instance, chains, vehicles, evaluators[widest].VehicleWorth))
            is not { } relinked
        )
            return;
        firsts = [];
        relinked.ForEach(Chain);
    }

    /// <summary>Makes one sweep.</summary>
    public void Rematch(SweepSettings settings, Random random)
    {
        Set(settings);
        Summarize();
        firsts = sweep.Run(firsts, settings.Noise * fleets.Min(NoiseUnit), random);
        Set(settings with { Caution = 0 });
    }

    /// <summary>Gives each whole duty the type that runs it most cheaply, as far as their numbers allow.</summary>
    public void ChooseTypes()
    {
        if (fleets.Length == 1)
            return;
        double Cost(TripNode first)
        {
            var evaluator = evaluators[first.Fleet];
            return evaluator.Fleet.PerDay + first.RestCost + evaluator.Of(first.Rest, default).Cost;
        }

        Summarize();
        var offers = firsts.ConvertAll(first =>
            fleets.Select(fleet => first.For(fleet.Number)).OfType<TripNode>().Select(own => (own.Fleet, Cost(own)))
        );
        var chosen = Quotas.Assign(offers, fleet => instance.Fleets[fleet].MostVehicles);
        firsts = [.. firsts.Zip(chosen, (first, fleet) => fleet is null ? first : first.For(fleet.Value)!)];
    }

    /// <summary>The energy that is missing, and from how many duties.</summary>
    public (double Batteries, int Duties) Shortfall()
    {
        var lacking = Lacking();
        return (lacking.Sum(own => own.Batteries), lacking.Count);
    }

    /// <summary>Cuts the duties that lack most in two, each where that costs least, as far as there is room.</summary>
    public void Split(int count)
    {
        foreach (var (duty, _) in Lacking().OrderByDescending(own => own.Batteries).Take(Math.Min(count, Room)))
        {
            if (duty.CutOff() is { } rest)
                firsts.Add(rest);
        }
    }

    /// <summary>Tells the shares what each vehicle would charge, if it took what it needs as early as it can.</summary>
    public void UseChargers(ChargerShares shares)
    {
        foreach (var duty in Duties)
            duty.UseChargers(shares);
    }

    private double NoiseUnit(Fleet fleet)
    {
        var vehicle = evaluators[fleet.Number].VehicleWorth;
        var (lineChanges, leastShare) = Tuning.NoiseWithLines;
        return fleet.PerLineChange > 0
            ? Math.Clamp(lineChanges * fleet.PerLineChange, leastShare * vehicle, vehicle)
            : vehicle;
    }

    private void Set(SweepSettings settings)
    {
        foreach (var fleet in fleets)
            evaluators[fleet.Number].Set(settings);
    }

    private TripNode NodeOf(Seat seat, bool isBound)
    {
        var standIns = new TripNode?[evaluators.Length];
        foreach (var own in fleets.Select(fleet => instance.StandIn(seat, fleet)).OfType<Seat>())
            standIns[own.Fleet.Number] = new TripNode(own) { IsBound = isBound, StandIns = standIns };
        return standIns[seat.Fleet.Number]!;
    }

    private void Chain(IEnumerable<TripNode> nodes)
    {
        Segment done = default;
        foreach (var node in nodes)
        {
            var evaluator = evaluators[node.Fleet];
            node.Next = null;
            if (
                done.Last is { } last
                && last.Fleet == node.Fleet
                && (evaluator.Of(done, node.Alone).Way ?? BoundWay(last, node)) is { } way
            )
            {
                last.Next = node;
                last.Way = way;
                done = evaluator.Join(done, way, node.Alone);
            }
            else
            {
                firsts.Add(node);
                done = node.Alone;
            }
        }
    }

    /// <summary>
    /// A link may pass a place from which no depot can be reached, so that its first half is no duty.
    /// </summary>
    private Way? BoundWay(TripNode last, TripNode next)
    {
        var catalogue = instance.Connections(last.Seat.Fleet);
        var ways = catalogue.Ways.Shortlist(last.Trip.To, next.Trip.From);
        return last.IsBound ? Array.Find(ways, way => catalogue.TryConnect(last.Trip, next.Trip, way, out _)) : null;
    }

    /// <summary>Works out the rest of each duty from each of its trips on, for every fleet of the pool.</summary>
    private void Summarize()
    {
        foreach (var duty in Duties)
        {
            duty.Summarize();
            foreach (var fleet in fleets.Where(fleet => fleet != duty.Fleet))
                duty.SummarizeFor(evaluators[fleet.Number]);
        }
    }

    /// <summary>The duties that lack energy. Those of one trip are left out, since no sweep can help them.</summary>
    private List<(ChainedDuty Duty, double Batteries)> Lacking() =>
        [
            .. from duty in Duties
            where duty.HasSeveralTrips
            let missing = duty.Evaluate().MissingKwh
            where missing > Epsilon.Kwh
            select (duty, missing / evaluators[duty.Fleet.Number].BatteryKwh),
        ];
}
