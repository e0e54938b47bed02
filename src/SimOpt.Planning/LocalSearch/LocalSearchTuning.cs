using SimOpt.Planning.Problem;

namespace SimOpt.Planning.LocalSearch;

/// <summary>The settings of the local search for small timetables.</summary>
internal sealed record LocalSearchTuning
{
    public static LocalSearchTuning Default { get; } = new();

    /// <summary>The neighbours that one run tries.</summary>
    public int Steps { get; init; } = 150;

    /// <summary>The first temperature, as a share of the mean cost of a duty. It falls to 0 by the last step.</summary>
    public double Temperature { get; init; } = 0.03;

    /// <summary>The chance that a step changes which vehicle runs which trips, or a vehicle's type or depot.</summary>
    public double ReassignChance { get; init; } = 0.5;

    /// <summary>How often a step draws again if its change leaves no time between two trips.</summary>
    public int MostDraws { get; init; } = 10;

    /// <summary>The chance that a step draws new limits for a site whose chargers or peak cost money.</summary>
    public double ResizeChance { get; init; } = 0.4;

    /// <summary>The least and greatest logarithm of the factor by which a step changes a peak.</summary>
    public (double Least, double Most) PeakChange { get; init; } = (0.01, 1);

    /// <summary>A peak that is drawn afresh is at least this share of one charger's power.</summary>
    public double LeastPeakShare { get; init; } = 0.02;

    /// <summary>The power that every site keeps, so that a vehicle can hold a charger there.</summary>
    public double TrickleKw { get; init; } = 0.1;

    /// <summary>
    /// The most duties that a step routes again, beside those that it changes or that lose their charging.
    /// </summary>
    public int MostBystanders { get; init; } = 2;

    /// <summary>The chance that the scheduler shares the chargers afresh, where a lower peak could decide.</summary>
    public double RechargeChance { get; init; } = 0.2;

    /// <summary>The layovers that are drawn at random for each gap, beside the catalogue's connections.</summary>
    public int RandomLayovers { get; init; } = 4;

    /// <summary>The most sites at which one of those calls.</summary>
    public int MostCalls { get; init; } = 2;

    /// <summary>The fewest and most seconds by which a deadhead is moved.</summary>
    public (int Least, int Most) Shift { get; init; } = (60, 2 * Timetable.Hour);

    /// <summary>The fewest and most seconds of a call at a site before the first trip or after the last.</summary>
    public (int Least, int Most) EndCall { get; init; } = (300, 12 * Timetable.Hour);
}
