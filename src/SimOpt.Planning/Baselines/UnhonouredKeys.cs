namespace SimOpt.Planning.Baselines;

/// <summary>The keys that the papers' heuristics have no way to honour.</summary>
internal static class UnhonouredKeys
{
    /// <exception cref="InputException">The scenario uses some. The message names each where it first does.</exception>
    public static void RequireNone(Scenario scenario)
    {
        string? AtSite(string key, Func<Site, bool> uses) =>
            scenario.Sites.FirstOrDefault(uses) is { } site ? $"{key} of site {scenario.Rows.Name(site)}" : null;

        var burner = scenario.VehicleTypes.FirstOrDefault(type => type.BurnsFuel);
        var linked = scenario.Trips.FirstOrDefault(trip => trip.NextTripId is not null);
        string?[] uses =
        [
            AtSite("changeover_minutes", site => site.ChangeoverMinutes > 0),
            AtSite("types", site => !scenario.VehicleTypes.All(site.Admits)),
            AtSite("max_vehicles", site => site.MaxVehicles is not null),
            scenario.Rules.MaxPlugIns is null ? null : "max_plug_ins of the rules",
            burner is null ? null : $"fuel of type {scenario.Rows.Name(burner)}",
            linked is null ? null : $"next_trip_id of trip {scenario.Rows.Name(linked)}",
        ];
        if (uses.OfType<string>().ToList() is [_, ..] keys)
        {
            throw new InputException(
                scenario.Source?.Path,
                null,
                $"The papers' heuristics cannot honour {string.Join(", or ", keys)}.",
                $"Use the method auto, or leave {(keys.Count == 1 ? "that key" : "those keys")} out."
            );
        }
    }
}
