using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Rematching;

/// <summary>One fleet's duties as chains of trips, which may lack energy for a while.</summary>
internal sealed class FleetDuties
{
    private const double NoKwh = 1e-6;

    /// <summary>The vehicles to be spared are those that start last, give or take this many seconds.</summary>
    private const int SparingSpread = 4 * Timetable.Hour;

    private readonly DutyEvaluator evaluator;
    private readonly MatchingSweep sweep;
    private List<TripNode> firsts = [];

    /// <summary>
    /// Takes over some days. Where one of them goes a way that this search does not know, it is cut in two.
    /// </summary>
    public FleetDuties(DutyEvaluator evaluator, IEnumerable<Itinerary> days, int threads)
    {
        (this.evaluator, sweep) = (evaluator, new MatchingSweep(evaluator, threads));
        foreach (var day in days)
        {
            Segment done = default;
            foreach (var node in day.Seats.Select(seat => new TripNode(seat)))
            {
                if (done.Last is { } last && evaluator.Of(done, node.Alone).Way is { } way)
                    (last.Next, last.Way, done) = (node, way, evaluator.Join(done, way, node.Alone));
                else
                    firsts.Add((done = node.Alone).First!);
            }
        }
    }

    public int Count => firsts.Count;

    /// <summary>Makes one sweep, in which some vehicles try to do without any trips.</summary>
    public void Rematch(SweepSettings settings, int spared, Random random)
    {
        evaluator.Set(settings);
        firsts = [.. firsts.OrderByDescending(first => first.Trip.Departure + random.Next(SparingSpread))];
        firsts = sweep.Run(firsts, spared, settings.Noise * evaluator.VehicleWorth, random);
        evaluator.Set(settings with { Caution = 0 });
    }

    /// <summary>
    /// The energy that is missing, and from how many duties. Those of one trip are left out, since no sweep can help
    /// them.
    /// </summary>
    public (double Batteries, int Duties) Shortfall()
    {
        var lacking = Lacking();
        return (lacking.Sum(duty => duty.Kwh) / evaluator.Fleet.Usable, lacking.Count);
    }

    /// <summary>
    /// Cuts the duties that lack most in two, each where that costs least, as far as <c>max_count</c> allows.
    /// </summary>
    public void Split(int count)
    {
        var room = evaluator.Fleet.Type.MaxCount - Count ?? count;
        foreach (var (first, _) in Lacking().OrderByDescending(duty => duty.Kwh).Take(Math.Min(count, room)))
        {
            var (best, least) = (first, double.PositiveInfinity);
            for (
                var done = first.Alone;
                done.Last!.Next is { } next;
                done = evaluator.Join(done, done.Last.Way, next.Alone)
            )
            {
                if (
                    evaluator.Of(done, default).Cost + evaluator.Of(next.Rest, default).Cost is var cost
                    && cost < least
                )
                    (best, least) = (done.Last, cost);
            }

            firsts.Add(best.Next!);
            best.Next = null;
        }
    }

    /// <summary>Tells the shares what each vehicle would charge, if it took what it needs as early as it can.</summary>
    public void UseChargers(ChargerShares shares)
    {
        var usable = evaluator.Fleet.Usable;
        foreach (var first in firsts)
        {
            if (Evaluate(first).DepotRuns is not { } depotRuns)
                continue;
            var depth = depotRuns.Out.KwhThere;
            void Charge(SiteModel station, (int From, int To) stay, double wanted)
            {
                var offered = evaluator.Kwh(station, stay);
                var kwh = Math.Min(offered, Math.Min(depth, wanted));
                if (kwh > 0)
                    shares.Use(station, stay.From, stay.To, kwh / offered);
                depth -= Math.Max(0, kwh);
            }

            var node = first;
            for (; node.Next is { } next; node = next)
            {
                depth = Math.Min(usable, depth + node.Seat.Kwh + node.Way.KwhThere);
                if (node.Way.Via is { } station)
                {
                    var ahead = node.Way.KwhOnward + next.Rest.Energy.Kwh + depotRuns.Back.KwhThere;
                    Charge(station, evaluator.Stay(node.Trip, next.Trip, node.Way), depth + ahead - usable);
                }

                depth += node.Way.KwhOnward;
            }

            depth = Math.Min(usable, depth + node.Seat.Kwh + depotRuns.Back.KwhThere);
            if (evaluator.Timetable.Repeats)
                Charge(depotRuns.Depot, DutyEvaluator.Night(first.Trip, node.Trip, depotRuns), depth);
        }
    }

    /// <summary>The duties as days. One that no depot can serve is left out.</summary>
    public IEnumerable<Itinerary> Itineraries()
    {
        var timetable = evaluator.Timetable;
        foreach (var first in firsts)
        {
            if (Evaluate(first).DepotRuns is not { } depotRuns)
                continue;
            List<Step> steps = [.. Step.Of(depotRuns.Out.There, first.Trip.Departure - depotRuns.Out.Seconds)];
            var node = first;
            for (; node.Next is { } next; node = next)
            {
                var way = node.Way;
                var leaves = way.Via is null
                    ? Layover.Between(timetable, node.Trip, next.Trip, way.There)!.Value.Leaves
                    : node.Trip.Arrival;
                steps.Add(Step.Of(node.Seat));
                steps.AddRange(Step.Of(way.There, leaves));
                steps.AddRange(Step.Of(way.Onward, next.Trip.Departure - timetable.Turn - way.Onward.Seconds));
            }

            yield return new Itinerary(
                evaluator.Fleet,
                [.. steps, Step.Of(node.Seat), .. Step.Of(depotRuns.Back.There, node.Trip.Arrival)]
            );
        }
    }

    private Evaluation Evaluate(TripNode first) => evaluator.Of(sweep.Summarize(first), default);

    private List<(TripNode First, double Kwh)> Lacking() =>
        [
            .. firsts
                .Where(first => first.Next is not null)
                .Select(first => (first, Evaluate(first).MissingKwh))
                .Where(duty => duty.MissingKwh > NoKwh),
        ];
}
