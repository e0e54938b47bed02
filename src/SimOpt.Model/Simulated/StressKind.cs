namespace SimOpt;

/// <summary>The named stress tests, each with the meaning of its <see cref="Stress.Level"/>.</summary>
public enum StressKind
{
    /// <summary>Every day is colder by so many °C.</summary>
    ColdSnap,

    /// <summary>Every run takes longer by this share.</summary>
    Congestion,

    /// <summary>Every trip has more passengers by this share.</summary>
    DemandSurge,

    /// <summary>More cars come, by this share.</summary>
    CarSurge,

    /// <summary>One charger of a site is out for so many hours.</summary>
    ChargerOutage,

    /// <summary>All chargers of a site are out for so many hours.</summary>
    SiteOutage,

    /// <summary>Every battery has lost this share of its capacity.</summary>
    AgedBatteries,
}
