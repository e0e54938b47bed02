namespace SimOpt.Tests.Exact;

/// <summary>
/// One platoon runs each trip, and enough of its units follow the trip's link. No type has more vehicles than its
/// <c>max_count</c>, and no depot more than its <c>max_vehicles</c>.
/// </summary>
internal static class TripRules
{
    public static void Add(ExactModel model)
    {
        foreach (var platoons in model.Platoons.GroupBy(platoon => platoon.Platoon.Trip))
        {
            if (platoons.Key.NextTripId is null)
                continue;
            var goingOn = model.CountUsed(layover => layover.IsLink && layover.Previous!.Trip == platoons.Key);
            var needed = platoons.Select(platoon =>
                Platoon.UnitsToHold(platoons.Key.ThroughPassengers, platoon.Platoon.Type) * platoon.IsChosen
            );
            model.Mip.Require(goingOn >= Mip.Sum(needed));
        }

        foreach (var trip in model.Scenario.Trips)
        {
            var platoons = model.Platoons.Where(platoon => platoon.Platoon.Trip == trip);
            model.Mip.Require(Mip.Sum(platoons.Select(platoon => platoon.IsChosen)) == 1);
        }

        foreach (var (seat, type) in model.Seats)
        {
            var isTaken = Mip.Sum(model.PlatoonsWith(seat, type).Select(platoon => platoon.IsChosen));
            model.Mip.Require(Mip.Sum(model.Before(seat, type).Select(layover => layover.IsUsed)) == isTaken);
            model.Mip.Require(Mip.Sum(model.After(seat, type).Select(layover => layover.IsUsed)) == isTaken);
        }

        LimitFleets(model);
    }

    private static void LimitFleets(ExactModel model)
    {
        foreach (var type in model.Scenario.VehicleTypes)
        {
            if (type.MaxCount is { } most)
                model.Mip.Require(model.CountUsed(layover => layover.IsPullOut && layover.Type == type) <= most);
        }

        foreach (var site in model.Scenario.Sites)
        {
            if (site.MaxVehicles is { } most)
                model.Mip.Require(model.CountUsed(layover => layover.IsPullOut && layover.From == site.Id) <= most);
        }
    }
}
