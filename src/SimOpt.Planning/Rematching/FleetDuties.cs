using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>One fleet's duties as chains of trips, which may lack energy for a while.</summary>
internal sealed class FleetDuties
{
    private readonly DutyEvaluator evaluator;
    private readonly MatchingSweep sweep;
    private List<TripNode> firsts = [];

    /// <summary>
    /// Takes over some duties. Where one of them goes a way that this search does not know, it is cut in two.
    /// </summary>
    public FleetDuties(DutyEvaluator evaluator, IEnumerable<Itinerary> itineraries, int threads)
    {
        this.evaluator = evaluator;
        sweep = new MatchingSweep(evaluator, threads);
        foreach (var itinerary in itineraries)
        {
            Segment done = default;
            foreach (var node in itinerary.Seats.Select(seat => new TripNode(seat)))
            {
                if (done.Last is { } last && evaluator.Of(done, node.Alone).Way is { } way)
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
    }

    public int Count => firsts.Count;

    /// <summary>How many more vehicles <c>max_count</c> allows; negative if there are too many already.</summary>
    public int Room => (evaluator.Fleet.Type.MaxCount ?? int.MaxValue) - Count;

    /// <summary>Makes one sweep, in which some vehicles try to do without any trips.</summary>
    public void Rematch(SweepSettings settings, int spared, Random random)
    {
        var spread = RematchingTuning.Default.SparingSpread;
        evaluator.Set(settings);
        firsts = [.. firsts.OrderByDescending(first => first.Trip.Departure + random.Next(spread))];
        firsts = sweep.Run(firsts, spared, settings.Noise * evaluator.VehicleWorth, random);
        evaluator.Set(settings with { Caution = 0 });
    }

    /// <summary>The energy that is missing, and from how many duties.</summary>
    public (double Batteries, int Duties) Shortfall()
    {
        var lacking = Lacking();
        return (lacking.Sum(duty => duty.Kwh) / evaluator.Fleet.Usable, lacking.Count);
    }

    /// <summary>Cuts the duties that lack most in two, each where that costs least, as far as there is room.</summary>
    public void Split(int count)
    {
        foreach (var (first, _) in Lacking().OrderByDescending(duty => duty.Kwh).Take(Math.Min(count, Room)))
        {
            var cutAfter = first;
            var least = double.PositiveInfinity;
            for (
                var done = first.Alone;
                done.Last!.Next is { } next;
                done = evaluator.Join(done, done.Last.Way, next.Alone)
            )
            {
                var cost = evaluator.Of(done, default).Cost + evaluator.Of(next.Rest, default).Cost;
                if (cost < least)
                    (cutAfter, least) = (done.Last, cost);
            }
            firsts.Add(cutAfter.Next!);
            cutAfter.Next = null;
        }
    }

    /// <summary>Tells the shares what each vehicle would charge, if it took what it needs as early as it can.</summary>
    public void UseChargers(ChargerShares shares)
    {
        foreach (var first in firsts)
        {
            if (Evaluate(first).DepotRuns is { } runs)
                UseChargers(shares, first, runs);
        }
    }

    /// <summary>The duties as itineraries. One that no depot can serve is left out.</summary>
    public IEnumerable<Itinerary> Itineraries()
    {
        foreach (var first in firsts)
        {
            if (Evaluate(first).DepotRuns is not { } runs)
                continue;

            List<Step> steps = [.. Step.Of(runs.Out.Route, first.Trip.Departure - runs.Out.Seconds)];
            var node = first;
            for (; node.Next is { } next; node = next)
                steps.AddRange([Step.Of(node.Seat), .. evaluator.Connection(node.Trip, node.Way, next.Trip).Steps]);
            steps.AddRange([Step.Of(node.Seat), .. Step.Of(runs.Back.Route, node.Trip.Arrival)]);
            yield return new Itinerary(evaluator.Fleet, [.. steps]);
        }
    }

    private void UseChargers(ChargerShares shares, TripNode first, DepotRuns runs)
    {
        var usable = evaluator.Fleet.Usable;
        var depth = runs.Out.MostKwh;
        void Charge(SiteModel site, (int From, int To) stay, double wanted)
        {
            var offered = evaluator.Kwh(site, stay);
            var kwh = Math.Min(offered, Math.Min(depth, wanted));
            if (kwh <= 0)
                return;
            shares.Use(site, stay.From, stay.To, kwh / offered);
            depth -= kwh;
        }

        var node = first;
        for (; node.Next is { } next; node = next)
        {
            var way = node.Way;
            depth = Math.Min(usable, depth + node.Seat.Kwh + way.There.MostKwh);
            if (way.Via is { } site)
            {
                var ahead = way.Onward.MostKwh + next.Rest.Energy.Kwh + runs.Back.MostKwh;
                Charge(site, evaluator.Connection(node.Trip, way, next.Trip).ChargingTime, depth + ahead - usable);
            }
            depth += way.Onward.MostKwh;
        }

        depth = Math.Min(usable, depth + node.Seat.Kwh + runs.Back.MostKwh);
        if (evaluator.Timetable.Repeats)
            Charge(runs.Depot, runs.Night(first.Trip.Departure - runs.Out.Seconds, node.Trip), depth);
    }

    private Evaluation Evaluate(TripNode first) => evaluator.Of(sweep.Summarize(first), default);

    /// <summary>The duties that lack energy. Those of one trip are left out, since no sweep can help them.</summary>
    private List<(TripNode First, double Kwh)> Lacking() =>
        [
            .. from first in firsts
            where first.Next is not null
            let missing = Evaluate(first).MissingKwh
            where missing > Epsilon.Kwh
            select (first, missing),
        ];
}
