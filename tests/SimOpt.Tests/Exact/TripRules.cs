namespace SimOpt.Tests.Exact;

/// <summary>One vehicle runs each trip, and no type has more vehicles than its <c>max_count</c>.</summary>
internal static class TripRules
{
    public static void Add(ExactModel model)
    {
        foreach (var trip in model.Scenario.Trips)
        {
            model.Mip.Require(model.CountUsed(layover => layover.Next == trip) == 1);
            foreach (var type in model.Scenario.VehicleTypes)
            {
                var before = Mip.Sum(model.Before(trip, type).Select(layover => layover.IsUsed));
                var after = Mip.Sum(model.After(trip, type).Select(layover => layover.IsUsed));
                model.Mip.Require(before == after);
            }
        }

        foreach (var type in model.Scenario.VehicleTypes)
        {
            if (type.MaxCount is { } most)
                model.Mip.Require(model.CountUsed(layover => layover.IsPullOut && layover.Type == type) <= most);
        }
    }
}
