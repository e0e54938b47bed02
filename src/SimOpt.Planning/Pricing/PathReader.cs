using SimOpt.Planning.Charging;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Pricing;

/// <summary>Reads a path through a network as a duty with its charges.</summary>
internal static class PathReader
{
    /// <summary>The duty; null if a network for plans offers one that cannot keep <c>max_plug_ins</c>.</summary>
    public static PricedDuty? Read(Instance instance, Network network, List<PathArc> path)
    {
        var steps = new List<Step>();
        var charges = new List<(Charge Charge, double Held)>();
        var slots = new List<Charge>();
        double cost = 0;
        foreach (var (arc, kwh, band) in path)
        {
            cost += arc.Cost;
            if (arc.Seat is { } seat)
                steps.Add(Step.Of(seat));
            else if (arc.Route is { } route)
                steps.AddRange(Step.Of(route, arc.Start));

            // A slot holds its charger throughout, even if nothing is charged.
            var isSlot = arc.Kind == ArcKind.Slot;
            if (!isSlot && band < 0)
                continue;

            var charge = new Charge(steps.Count - 1, arc.Site!, arc.Start, arc.End, kwh);
            var arcSeconds = arc.End - arc.Start;
            var heldSeconds = isSlot ? arcSeconds : kwh / network.Bands[charge.Site.Place][band].KwhPerSecond;
            cost += arc.PerSecond * heldSeconds + Premium(charge);
            charges.Add((charge, heldSeconds / arcSeconds));
            if (isSlot)
                slots.Add(charge);
        }

        var pullOut = path[0].Arc;
        var itinerary = new Itinerary(network.Fleet, [.. steps]) { Booked = slots, Depot = pullOut.Depot };
        var column = Column.Of(itinerary, cost, charges);

        var stays = charges.DistinctBy(use => use.Charge.Step).Count();
        if (!network.Shape.Relaxed && stays > instance.Timetable.Scenario.Rules.MaxPlugIns)
        {
            // Labels do not count plug-ins, but the same drives may do with fewer.
            if (new ChargePlacer(instance, new Bookings(instance.Sites)).Place(itinerary) is not { } fewer)
                return null;
            column = Column.Of(fewer);
        }

        var start = pullOut.End;
        var deadline = instance.Timetable.Repeats ? start + Timetable.Day : int.MaxValue;
        var night = charges.Select(use => use.Charge).Where(charge => charge.Step == steps.Count - 1).ToList();
        var overruns = steps[^1].End > deadline || night.Exists(charge => charge.To > deadline);
        var fits = !overruns || CouldChargeBy(deadline, network, steps[^1], night);
        return new PricedDuty(column, start, overruns, fits);
    }

    /// <summary>What a charge's energy costs beyond the base price.</summary>
    private static double Premium(Charge charge)
    {
        var parts = charge.Site.Cut(charge.From, charge.To);
        return parts.Sum(part => part.Period.Premium * charge.Kwh * (part.To - part.From)) / (charge.To - charge.From);
    }

    /// <summary>
    /// Whether the charges after a duty's last step could end by a deadline, even at the slowest rate.
    /// </summary>
    private static bool CouldChargeBy(int deadline, Network network, Step last, List<Charge> night)
    {
        if (last.End > deadline)
            return false;

        var site = night[0].Site;
        var recovery = last.Seat?.Trip.Recovery ?? 0;
        var openSeconds = site.OpenSeconds(last.End + recovery, deadline);
        var slowest = network.Bands[site.Place][^1];
        return night.Sum(charge => charge.Kwh) <= slowest.KwhPerSecond * openSeconds;
    }
}
