using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// Chooses the depot, deadheads and charging stops for a given run of trips: the cheapest on which the battery lasts,
/// or else those on which it falls least short. Labels pass from trip to trip, and their level may sink below the
/// floor.
/// </summary>
internal sealed class BlockRouter(Instance instance)
{
    private const int MostLabels = 40;

    /// <summary>Depots beyond the nearest few are tried only while the block fails.</summary>
    private const int NearestDepots = 4;

    private const int MostDepots = 16;

    /// <summary>A shortfall this small is rounding.</summary>
    private const double SlackKwh = 1e-6;

    private readonly Timetable timetable = instance.Timetable;
    private readonly LinkFinder finder = new(instance);

    /// <summary>The best routing in what the bookings allow free. Nothing is booked.</summary>
    public Routing Route(IReadOnlyList<Seat> seats, Bookings bookings)
    {
        var (fleet, first, last) = (seats[0].Fleet, seats[0].Trip, seats[^1].Trip);
        var connections = seats
            .Zip(seats.Skip(1), (before, after) => Ways(fleet, finder.Between(before.Trip, after.Trip), bookings))
            .ToList();
        double Km(int from, int to) => timetable.Routes.Between(from, to) is [var route, ..] ? route.Km : 1e6;
        var depots = timetable
            .Depots.OrderBy(depot => timetable.Repeats && !instance.Sites[depot].CanCharge)
            .ThenBy(depot => Km(depot, first.From) + Km(last.To, depot));

        Routing? best = null;
        foreach (var (rank, depot) in depots.Take(MostDepots).Index())
        {
            if (rank >= NearestDepots && best is { Breaks: 0, Lasts: true })
                break;
            List<Label> labels = [new Label(null, null, [], null, fleet.Usable, 0, 0, fleet.PerDay, null)];
            for (var i = 0; i < seats.Count; i++)
                labels = Extend(
                    fleet,
                    labels,
                    i == 0 ? Ways(fleet, finder.PullOuts(fleet, depot, first), bookings) : connections[i - 1],
                    seats[i]
                );
            var homeward = Ways(fleet, finder.PullIns(fleet, last, depot), bookings);
            var found = homeward
                .SelectMany(way => Extend(fleet, labels, [way], null))
                .OrderBy(label => (label.Breaks, -label.Lowest, label.Cost));
            foreach (var label in found)
            {
                if (
                    best is not null
                    && best.Rank.CompareTo((label.Breaks, Math.Round(-label.Lowest, 3), label.Cost)) <= 0
                )
                    break;
                var routing = Finish(fleet, label, bookings);
                best = best is null || routing.Rank.CompareTo(best.Rank) < 0 ? routing : best;
            }
        }

        return best!;
    }

    private List<Way> Ways(Fleet fleet, List<Link> links, Bookings bookings)
    {
        double Kwh(Step[] steps) => steps.Sum(step => fleet.Kwh(step.Leg, step.Start));
        Way Price(Link link)
        {
            Step[] steps = [.. link.There, .. link.Onward];
            var driven = new Route([], steps.Sum(step => step.End - step.Start), steps.Sum(step => step.Km));
            var free = link.Stay is { } stay ? TopUp.Free(timetable, bookings, stay) : [];
            return new Way(
                link,
                Kwh(link.There),
                Kwh(link.Onward),
                free,
                fleet.Cost(driven, Kwh(steps)) + fleet.PerWaitingSecond * link.PaidSeconds
            );
        }

        // Where plugging in has a fee, a vehicle may also call at a site and not charge.
        List<Way> ways = [.. links.Select(Price).Where(way => !way.Link.MustPlug || CanHold(way))];
        return
        [
            .. ways,
            .. ways.Where(way => fleet.PerCharge > 0 && way is { Free.Count: > 0, Link.MustPlug: false })
                .Select(way => way with { Free = [] }),
        ];
    }

    /// <summary>
    /// Whether a charger is free often enough that the vehicle need never stand unplugged for too long.
    /// </summary>
    private bool CanHold(Way way)
    {
        var stay = way.Link.Stay!.Value;
        var ends = way
            .Free.Select(block => block.From)
            .Append(stay.To + (way.Link.Onward.Length == 0 ? timetable.Turn : 0));
        var waits = way.Free.Select(block => block.To).Prepend(stay.From).Zip(ends, (from, to) => to - from);
        return way.Free.Count > 0 && (stay.Site.Definition.Depot || !(waits.Max() > timetable.MaxWait));
    }

    private List<Label> Extend(Fleet fleet, List<Label> labels, List<Way> ways, Seat? seat)
    {
        Label Follow(Label label, Way way)
        {
            var arrives = label.Level - way.KwhThere;
            var charges =
                way.Free.Count > 0 ? TopUp.Fill(timetable, fleet, way.Link.Stay!.Value, way.Free, arrives) : [];
            var level = arrives + charges.Sum(charge => charge.Kwh) - way.KwhOnward - (seat?.Kwh ?? 0);
            var lowest =
                Math.Min(arrives, level) < -SlackKwh ? Math.Min(label.Lowest, Math.Min(arrives, level)) : label.Lowest;

            // A token price on each stop keeps a vehicle from making those that it does not need.
            var cost =
                label.Cost
                + way.Cost
                + (way.Link.MustPlug ? 1e-4 : 0)
                + (charges.Count > 0 && seat is not null ? fleet.PerCharge : 0);
            var start = label.Start ?? (way.Link.There is [var first, ..] ? first.Start : seat!.Trip.Departure);
            return new Label(
                label,
                way.Link,
                charges,
                seat,
                level,
                lowest,
                label.Breaks + (way.Link.IsBroken ? 1 : 0),
                cost,
                start
            );
        }

        var kept = new List<Label>();
        foreach (
            var label in labels
                .SelectMany(label => ways.Select(way => Follow(label, way)))
                .OrderBy(label => (label.Breaks, label.Cost, -label.Level))
        )
        {
            if (
                !kept.Exists(other =>
                    other.Level >= label.Level - SlackKwh && other.Lowest >= label.Lowest && other.Start >= label.Start
                )
            )
                kept.Add(label);
        }

        // Of too many, the cheapest and the safest stay.
        return kept.Count <= MostLabels
            ? kept
            :
            [
                .. kept.Take(MostLabels / 2),
                .. kept.Skip(MostLabels / 2)
                    .OrderByDescending(label => (label.Lowest, label.Level))
                    .Take(MostLabels / 2),
            ];
    }

    private Routing Finish(Fleet fleet, Label end, Bookings bookings)
    {
        var path = new Stack<Label>();
        for (var label = end; label.Before is not null; label = label.Before)
            path.Push(label);
        var (steps, charges) = (new List<Step>(), new List<Charge>());
        foreach (var label in path)
        {
            steps.AddRange(label.Link!.There);
            charges.AddRange(label.Charges.Select(charge => charge with { Step = steps.Count - 1 }));
            steps.AddRange(label.Link.Onward);
            if (label.Seat is { } seat)
                steps.Add(Step.Of(seat));
        }

        var (itinerary, missing) = (new Itinerary(fleet, [.. steps]), 0.0);
        if (timetable.Repeats)
        {
            var night = itinerary
                .Stays(instance)
                .Where(stay => stay.Step == steps.Count - 1)
                .SelectMany(stay =>
                    TopUp.Fill(timetable, fleet, stay, TopUp.Free(timetable, bookings, stay), end.Level)
                )
                .ToList();
            charges.AddRange(night);
            missing = fleet.Usable - end.Level - night.Sum(charge => charge.Kwh);
        }

        return new Routing(
            itinerary,
            charges,
            end.Breaks,
            (missing > 2 * SlackKwh ? missing : 0) - end.Lowest,
            end.Cost
        );
    }

    /// <summary>A link with its energy, its free chargers and its cost.</summary>
    private sealed record Way(Link Link, double KwhThere, double KwhOnward, List<FreeWindow> Free, double Cost);

    /// <summary>
    /// A day as far as the end of a trip. <c>Lowest</c> is 0 until the battery has been below its floor.
    /// </summary>
    private sealed record Label(
        Label? Before,
        Link? Link,
        List<Charge> Charges,
        Seat? Seat,
        double Level,
        double Lowest,
        int Breaks,
        double Cost,
        int? Start
    );
}
