namespace SimOpt.Planning;

/// <summary>One fleet's duties as chains of trips, which may lack energy for a while.</summary>
internal sealed class FleetDuties
{
    private const double NoKwh = 1e-6;

    /// <summary>The vehicles to be spared are those that start last, give or take this many seconds.</summary>
    private const int SparingSpread = 4 * Timetable.Hour;

    private readonly Appraiser appraiser;
    private readonly Sweep sweep;
    private List<Job> firsts = [];

    /// <summary>
    /// Takes over some days. Where one of them goes a way that this search does not know, it is cut in two.
    /// </summary>
    public FleetDuties(Appraiser appraiser, IEnumerable<Itinerary> days, int threads)
    {
        (this.appraiser, sweep) = (appraiser, new Sweep(appraiser, threads));
        foreach (var day in days)
        {
            Stint done = default;
            foreach (var job in day.Seats.Select(seat => new Job(seat)))
            {
                if (done.Last is { } last && appraiser.Of(done, job.Alone).Way is { } way)
                    (last.Next, last.Way, done) = (job, way, appraiser.Join(done, way, job.Alone));
                else
                    firsts.Add((done = job.Alone).First!);
            }
        }
    }

    public int Count => firsts.Count;

    /// <summary>Makes one sweep, in which some vehicles try to do without any trips.</summary>
    public void Rematch(Climate climate, int spared, Random random)
    {
        appraiser.Set(climate);
        firsts = [.. firsts.OrderByDescending(first => first.Trip.Departure + random.Next(SparingSpread))];
        firsts = sweep.Run(firsts, spared, climate.Noise * appraiser.VehicleWorth, random);
        appraiser.Set(climate with { Caution = 0 });
    }

    /// <summary>
    /// The energy that is missing, and from how many duties. Those of one trip are left out, since no sweep can help
    /// them.
    /// </summary>
    public (double Batteries, int Duties) Shortfall()
    {
        var lacking = Lacking();
        return (lacking.Sum(duty => duty.Kwh) / appraiser.Fleet.Usable, lacking.Count);
    }

    /// <summary>
    /// Cuts the duties that lack most in two, each where that costs least, as far as <c>max_count</c> allows.
    /// </summary>
    public void Split(int count)
    {
        var room = appraiser.Fleet.Type.MaxCount - Count ?? count;
        foreach (var (first, _) in Lacking().OrderByDescending(duty => duty.Kwh).Take(Math.Min(count, room)))
        {
            var (best, least) = (first, double.PositiveInfinity);
            for (
                var done = first.Alone;
                done.Last!.Next is { } next;
                done = appraiser.Join(done, done.Last.Way, next.Alone)
            )
            {
                if (
                    appraiser.Of(done, default).Cost + appraiser.Of(next.Rest, default).Cost is var cost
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
        var usable = appraiser.Fleet.Usable;
        foreach (var first in firsts)
        {
            if (Appraise(first).Commute is not { } commute)
                continue;
            var depth = commute.Out.KwhThere;
            void Charge(Station station, (int From, int To) stay, double wanted)
            {
                var offered = appraiser.Kwh(station, stay);
                var kwh = Math.Min(offered, Math.Min(depth, wanted));
                if (kwh > 0)
                    shares.Use(station, stay.From, stay.To, kwh / offered);
                depth -= Math.Max(0, kwh);
            }

            var job = first;
            for (; job.Next is { } next; job = next)
            {
                depth = Math.Min(usable, depth + job.Seat.Kwh + job.Way.KwhThere);
                if (job.Way.Via is { } station)
                {
                    var ahead = job.Way.KwhOnward + next.Rest.Drain.Kwh + commute.Back.KwhThere;
                    Charge(station, appraiser.Stay(job.Trip, next.Trip, job.Way), depth + ahead - usable);
                }

                depth += job.Way.KwhOnward;
            }

            depth = Math.Min(usable, depth + job.Seat.Kwh + commute.Back.KwhThere);
            if (appraiser.Timetable.Repeats)
                Charge(commute.Depot, Appraiser.Night(first.Trip, job.Trip, commute), depth);
        }
    }

    /// <summary>The duties as days. One that no depot can serve is left out.</summary>
    public IEnumerable<Itinerary> Itineraries()
    {
        var timetable = appraiser.Timetable;
        foreach (var first in firsts)
        {
            if (Appraise(first).Commute is not { } commute)
                continue;
            List<Step> steps = [.. Step.Of(commute.Out.There, first.Trip.Departure - commute.Out.Seconds)];
            var job = first;
            for (; job.Next is { } next; job = next)
            {
                var way = job.Way;
                var leaves = way.Via is null
                    ? Layover.Between(timetable, job.Trip, next.Trip, way.There)!.Value.Leaves
                    : job.Trip.Arrival;
                steps.Add(Step.Of(job.Seat));
                steps.AddRange(Step.Of(way.There, leaves));
                steps.AddRange(Step.Of(way.Onward, next.Trip.Departure - timetable.Turn - way.Onward.Seconds));
            }

            yield return new Itinerary(
                appraiser.Fleet,
                [.. steps, Step.Of(job.Seat), .. Step.Of(commute.Back.There, job.Trip.Arrival)]
            );
        }
    }

    private Appraisal Appraise(Job first) => appraiser.Of(sweep.Summarize(first), default);

    private List<(Job First, double Kwh)> Lacking() =>
        [
            .. firsts
                .Where(first => first.Next is not null)
                .Select(first => (first, Appraise(first).MissingKwh))
                .Where(duty => duty.MissingKwh > NoKwh),
        ];
}
