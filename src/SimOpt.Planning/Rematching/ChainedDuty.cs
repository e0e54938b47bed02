using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>One vehicle's duty as a chain of trips, from its first.</summary>
internal readonly struct ChainedDuty(DutyEvaluator evaluator, TripNode first)
{
    public Fleet Fleet => evaluator.Fleet;

    public bool HasSeveralTrips => first.Next is not null;

    public IEnumerable<TripNode> Nodes => FromLast().Reverse();

    public Evaluation Evaluate() => evaluator.Of(Summarize(), default);

    /// <inheritdoc cref="DutyEvaluator.AtEachDepot"/>
    public IEnumerable<(DepotRuns Runs, double Cost)> AtEachDepot() => evaluator.AtEachDepot(Summarize());

    /// <summary>Works out the rest of it from each of its trips on, and returns the whole.</summary>
    public Segment Summarize()
    {
        foreach (var node in FromLast())
            evaluator.SetRest(node);
        return first.Rest;
    }

    /// <summary>Works out how a vehicle of another fleet would run each rest of it.</summary>
    public void SummarizeFor(DutyEvaluator other)
    {
        var fleet = other.Fleet;
        var used = EnergySummary.Drive(RematchingTuning.Default.StandInDepth * fleet.Usable, fleet.Usable);
        foreach (var node in FromLast())
        {
            if (node.StandIns[fleet.Number] is not { } standIn)
                continue;
            standIn.Next = node.Next?.For(fleet.Number);
            var way = standIn.Next is { } next ? other.Of(standIn.Alone with { Energy = used }, next.Rest).Way : null;
            standIn.Way = way!;
            if (node.Next is null || way is not null)
                other.SetRest(standIn);
            else
                standIn.Rest = default;
        }
    }

    /// <summary>
    /// Cuts it where that costs least, and returns the second half; null if it cannot be cut anywhere.
    /// </summary>
    public TripNode? CutOff()
    {
        TripNode? cutAfter = null;
        var least = double.PositiveInfinity;
        for (
            var done = first.Alone;
            done.Last!.Next is { } next;
            done = evaluator.Join(done, done.Last.Way, next.Alone)
        )
        {
            var cost = evaluator.Of(done, default).Cost + evaluator.Of(next.Rest, default).Cost;
            if (cost < least && !done.Last.IsBound)
                (cutAfter, least) = (done.Last, cost);
        }

        var rest = cutAfter?.Next;
        cutAfter?.Next = null;
        return rest;
    }

    /// <summary>Its drives, from a depot and back.</summary>
    public Itinerary Itinerary(DepotRuns runs)
    {
        List<Step> steps = [.. Step.Of(runs.Out.Route, evaluator.Leaves(runs, first.Trip))];
        var node = first;
        for (; node.Next is { } next; node = next)
            steps.AddRange([Step.Of(node.Seat), .. evaluator.Connection(node.Trip, node.Way, next.Trip).Steps]);
        steps.AddRange([Step.Of(node.Seat), .. Step.Of(runs.Back.Route, node.Trip.Arrival)]);
        return new Itinerary(Fleet, [.. steps]);
    }

    /// <summary>Tells the shares what it would charge, if it took what it needs as early as it can.</summary>
    public void UseChargers(ChargerShares shares)
    {
        if (Evaluate().DepotRuns is not { } runs)
            return;
        var usable = Fleet.Usable;
        var depth = runs.Out.MostKwh;
        var node = first;
        for (; node.Next is { } next; node = next)
        {
            var way = node.Way;
            depth = Math.Min(usable, depth + node.Seat.Kwh + way.There.MostKwh);
            if (way.Charger is { } site)
            {
                var ahead = way.Onward.MostKwh + next.Rest.Energy.Kwh + runs.Back.MostKwh;
                var stay = evaluator.Connection(node.Trip, way, next.Trip).ChargingTime;
                depth -= Charge(shares, site, stay, Math.Min(depth, depth + ahead - usable));
            }

            depth += way.Onward.MostKwh;
        }

        depth = Math.Min(usable, depth + node.Seat.Kwh + runs.Back.MostKwh);
        if (evaluator.Timetable.Repeats)
            Charge(shares, runs.Depot, runs.Night(evaluator.Leaves(runs, first.Trip), node.Trip), depth);
    }

    /// <summary>Takes as much of some energy as a stay offers, and returns that.</summary>
    private double Charge(ChargerShares shares, SiteModel site, (int From, int To) stay, double wanted)
    {
        var offered = evaluator.Kwh(site, stay);
        var kwh = Math.Min(offered, wanted);
        if (kwh <= 0)
            return 0;
        shares.Use(site, stay.From, stay.To, kwh / offered);
        return kwh;
    }

    private Stack<TripNode> FromLast()
    {
        var nodes = new Stack<TripNode>();
        for (var node = first; node is not null; node = node.Next)
            nodes.Push(node);
        return nodes;
    }
}
