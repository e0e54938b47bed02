namespace SimOpt.Files;

/// <summary>What is assumed of roads and speeds where a feed is silent or wrong.</summary>
internal static class Roads
{
    public const double TownKmh = 25;
    public const double TownKm = 10;
    public const double OpenRoadKmh = 50;

    /// <summary>Road km for each km of straight lines between stops, where the feed has no trip to show it.</summary>
    public const double UsualDetour = 1.12;

    /// <summary>No bus keeps up a higher mean speed.</summary>
    public const double FastestBusKmh = 120;

    /// <summary>The same for any mode, since trains may be asked for.</summary>
    public const double FastestKmh = 350;

    /// <summary>Road km for each km of the straight line between two terminals.</summary>
    public const double DeadheadDetour = 1.3;

    /// <summary>Stops this near may be one terminal, between which an agency allows no time.</summary>
    public const double SameAreaKm = 1;

    private const double FastestDeadheadKmh = 80;
    private const double LeastReachKm = 100;

    /// <summary>
    /// Whether an empty bus could cover a straight line in a time. If not, a block that needs it is wrong.
    /// </summary>
    public static bool CouldCover(double straightKm, TimeSpan time) =>
        time >= TimeSpan.Zero && straightKm <= SameAreaKm + FastestDeadheadKmh * time.TotalHours;

    /// <summary>The time that a bus is taken to need for a distance by road.</summary>
    public static double Hours(double km) => Math.Min(km, TownKm) / TownKmh + Math.Max(0, km - TownKm) / OpenRoadKmh;

    /// <summary>The same, in whole seconds.</summary>
    public static int Seconds(double km) => (int)Math.Round(3600 * Hours(km));

    /// <summary>
    /// A distance so far beyond a trip of so many seconds that the fault is in a position, not a time.
    /// </summary>
    public static double ReachKm(int seconds) => Math.Max(LeastReachKm, FastestKmh * seconds / 3600);
}
