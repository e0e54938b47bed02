namespace SimOpt;

/// <summary>The largest scenario that is accepted. Each limit is stated in docs/formats.md.</summary>
internal static class SizeLimits
{
    public const int Trips = 100_000;
    public const int Sites = 10_000;
    public const int VehicleTypes = 1_000;

    /// <summary>Whether the scenario is small enough for its other values to be worth checking.</summary>
    public static bool Check(Part root, Scenario scenario)
    {
        (string Key, int Count, int Most)[] lists =
        [
            ("trips", scenario.Trips.Count, Trips),
            ("sites", scenario.Sites.Count, Sites),
            ("vehicle_types", scenario.VehicleTypes.Count, VehicleTypes),
        ];
        var tooLong = Array.FindAll(lists, list => list.Count > list.Most);
        foreach (var (key, _, most) in tooLong)
            root.Fault(
                key,
                Invariant($"The scenario has more than the limit of {most:N0} {key}."),
                "Split the study, for example by depot or by day."
            );
        return tooLong.Length == 0;
    }
}
