using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Blocks;

/// <summary>Gives each platoon of a group of blocks its lead unit, so that the blocks fall least short.</summary>
/// <param name="couplings">The blocks' trips.</param>
/// <param name="routeAlone">Routes some seats as if no other vehicle charged.</param>
/// <param name="fleetOf">The fleet of each block.</param>
internal sealed class LeadAssignment(Couplings couplings, Func<Seat[], Routing> routeAlone, Func<int, Fleet> fleetOf)
{
    private readonly Dictionary<TimedTrip, int> leads = [];
    private readonly Dictionary<int, Routing> routings = [];

    /// <summary>The leads that blocks have handed on, which do not come back to them.</summary>
    private readonly HashSet<(TimedTrip Trip, int Block)> givenUp = [];

    /// <summary>The routings by block, for a group that is mostly of one fleet.</summary>
    public Dictionary<int, Routing> Route(List<int> group, Fleet fleet)
    {
        SpreadLeads(group, fleet);
        foreach (var block in group)
            routings[block] = Route(block);
        var best = new Dictionary<int, Routing>(routings);
        if (fleet.Type.Coupling != Coupling.LeadPowered)
            return best;

        for (var pass = 0; pass < BlockTuning.Default.LeadPasses; pass++)
        {
            foreach (var block in group.Where(block => !routings[block].Lasts))
                HandOnLead(block);
            if (ShortKwh(routings) < ShortKwh(best))
                best = new Dictionary<int, Routing>(routings);
        }

        return best;
    }

    private static double ShortKwh(Dictionary<int, Routing> byBlock) => byBlock.Values.Sum(routing => routing.ShortKwh);

    /// <summary>The hungriest trips come first, each led by the unit that has led least so far.</summary>
    private void SpreadLeads(List<int> group, Fleet fleet)
    {
        var ledKwh = group.ToDictionary(block => block, _ => 0.0);
        var seats = group.SelectMany(couplings.TripsOf).Distinct().Select(trip => couplings.SeatOn(trip, fleet, true));
        foreach (var seat in seats.OrderByDescending(seat => seat.Kwh))
        {
            var lead = couplings.Platoon(seat.Trip).MinBy(block => (ledKwh[block], couplings.TripsOf(block).Length));
            leads[seat.Trip] = lead;
            ledKwh[lead] += seat.Kwh;
        }
    }

    private Routing Route(int block)
    {
        Seat SeatOn(TimedTrip trip) => couplings.SeatOn(trip, fleetOf(block), leads[trip] == block);
        return routeAlone(Array.ConvertAll(couplings.TripsOf(block), SeatOn));
    }

    /// <summary>
    /// A unit that runs short hands one lead to whichever unit copes best, even if that one then runs short.
    /// </summary>
    private void HandOnLead(int block)
    {
        var handovers =
            from trip in couplings.TripsOf(block)
            where leads[trip] == block
            from heir in couplings.Platoon(trip)
            where heir != block && !givenUp.Contains((trip, heir))
            select Try(trip, block, heir);
        var helpful = handovers.Where(handover => handover.Own.ShortKwh < routings[block].ShortKwh);
        if (helpful.MaxBy(handover => handover.SavedKwh) is not { } best)
            return;

        leads[best.Trip] = best.Heir;
        routings[block] = best.Own;
        routings[best.Heir] = best.Heirs;
        givenUp.Add((best.Trip, block));
    }

    private Handover Try(TimedTrip trip, int block, int heir)
    {
        leads[trip] = heir;
        var (own, heirs) = (Route(block), Route(heir));
        leads[trip] = block;
        var savedKwh = routings[block].ShortKwh + routings[heir].ShortKwh - own.ShortKwh - heirs.ShortKwh;
        return new Handover(trip, heir, own, heirs, savedKwh);
    }

    /// <summary>
    /// A change of lead, the routings that the two units then have, and how much less they fall short.
    /// </summary>
    private sealed record Handover(TimedTrip Trip, int Heir, Routing Own, Routing Heirs, double SavedKwh);
}
