using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>Fits a charged itinerary to the rules on standing at a charging site that is not a depot.</summary>
internal static class Standing
{
    /// <summary>
    /// The charged duty, or null if a charger that it must hold is not free. Each hold counts some
    /// <paramref name="reluctance"/> beyond its fees.
    /// </summary>
    public static ChargedDuty? Settle(
        Instance instance,
        Bookings bookings,
        Itinerary itinerary,
        List<Charge> charges,
        double reluctance = 0
    )
    {
        itinerary = HomeOnceCharged(instance, itinerary, charges);
        foreach (var (step, stop) in itinerary.Stops(instance).Where(at => at.Stop.MustPlug))
        {
            if (instance.ChargerAt(stop.Place, itinerary.Fleet) is not { } site)
                continue;
            var stay = stop.StayAt(site, step);
            var plugRate = instance.Connections(itinerary.Fleet).PlugRate(site, stop.ByDay);
            var holding = new Holds(stop, itinerary.Fleet.ChargeFee(stop.ByDay) + reluctance, plugRate);
            if (holding.Beside(charges.FindAll(charge => charge.Step == step), stay, bookings) is not { } holds)
                return null;
            charges.AddRange(holds);
        }
        return new ChargedDuty(instance, itinerary, [.. charges.OrderBy(charge => (charge.Step, charge.From))]);
    }

    /// <summary>
    /// After its last trip a vehicle leaves each site as soon as it is charged, unless that changes its energy.
    /// </summary>
    private static Itinerary HomeOnceCharged(Instance instance, Itinerary itinerary, List<Charge> charges)
    {
        var deadheads = itinerary.Layovers[^1].Deadheads.Length;
        if (deadheads == 0 || itinerary.Fleet.FeelsWeather)
            return itinerary;

        var steps = (Step[])itinerary.Steps.Clone();
        for (var i = steps.Length - deadheads - 1; i + 1 < steps.Length; i++)
        {
            if (instance.ChargerAt(steps[i].To, itinerary.Fleet) is not { } site)
                continue;
            var last = charges.FindLastIndex(charge => charge.Step == i);
            var needsHold = last < 0 && !site.IsDepot && steps[i].Seat is null;
            if (!needsHold)
                steps[i + 1] = steps[i + 1].Delayed((last < 0 ? steps[i].End : charges[last].To) - steps[i + 1].Start);
        }
        return steps.SequenceEqual(itinerary.Steps) ? itinerary : new Itinerary(itinerary.Fleet, steps);
    }
}
