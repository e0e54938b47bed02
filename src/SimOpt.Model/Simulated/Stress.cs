namespace SimOpt;

/// <summary>A hardship that lies on every simulated day, on top of the scenario's uncertainty.</summary>
/// <param name="Kind">Which one.</param>
/// <param name="Level">How severe it is, from 0 for not at all; <see cref="StressKind"/> gives the unit.</param>
public sealed record Stress(StressKind Kind, double Level)
{
    /// <summary>
    /// The site of an outage; null for the one at which the plan charges most before the vehicles' last trips.
    /// </summary>
    public string? Site { get; init; }

    /// <summary>
    /// When an outage starts; null for when the plan first uses most of the site's chargers for such charges.
    /// </summary>
    public ClockTime? From { get; init; }

    internal bool IsOutage => Kind is StressKind.ChargerOutage or StressKind.SiteOutage;

    /// <summary>
    /// A stress at a level that operators meet: 10 °C, 10% on run times, 20% on demand, 50% on cars, 4 or 2 hours out,
    /// 10% of capacity.
    /// </summary>
    public static Stress Typical(StressKind kind) =>
        new(
            kind,
            kind switch
            {
                StressKind.ColdSnap => 10,
                StressKind.DemandSurge => 0.2,
                StressKind.CarSurge => 0.5,
                StressKind.ChargerOutage => 4,
                StressKind.SiteOutage => 2,
                _ => 0.1,
            }
        );

    /// <summary>The level of a stress if it is of the given kind, and otherwise 0.</summary>
    internal static double LevelOf(Stress? stress, StressKind kind) => stress?.Kind == kind ? stress.Level : 0;
}
