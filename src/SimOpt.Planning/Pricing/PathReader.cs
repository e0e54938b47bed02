using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Master;
using SimOpt.Planning.Networks;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Pricing;

/// <summary>Reads a path through a network as a vehicle's day.</summary>
internal static class PathReader
{
    public static PricedDuty Read(Instance instance, Network network, List<PathArc> path)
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
            if (arc.Kind != ArcKind.Slot && band < 0)
                continue;

            var charge = new Charge(steps.Count - 1, arc.Site!, arc.Start, arc.End, kwh);
            var seconds =
                arc.Kind == ArcKind.Slot
                    ? arc.End - arc.Start
                    : kwh / network.Bands[charge.Site.Place][band].KwhPerSecond;
            cost +=
                arc.PerSecond * seconds
                + charge.Site.Cut(arc.Start, arc.End).Sum(p => p.Period.Premium * kwh * (p.To - p.From))
                    / (arc.End - arc.Start);
            charges.Add((charge, seconds / (arc.End - arc.Start)));
            if (arc.Kind == ArcKind.Slot)
                slots.Add(charge);
        }

        var (start, last) = (path[0].Arc.End, steps[^1]);
        var deadline = instance.Timetable.Repeats ? start + Timetable.Day : int.MaxValue;
        var night = charges.FindAll(use => use.Charge.Step == steps.Count - 1);
        var overruns = last.End > deadline || night.Exists(use => use.Charge.To > deadline);
        var fits =
            !overruns
            || (
                last.End <= deadline
                && night is [var (first, _), ..]
                && night.Sum(use => use.Charge.Kwh)
                    <= network.Bands[first.Site.Place][^1].KwhPerSecond
                        * first.Site.OpenSeconds(last.End + (last.Seat?.Trip.Recovery ?? 0), deadline)
            );
        var itinerary = new Itinerary(network.Fleet, [.. steps]) { Booked = slots, Depot = path[0].Arc.Depot };
        return new PricedDuty(Column.Of(itinerary, cost, charges), start, overruns, fits);
    }
}
