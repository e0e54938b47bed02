using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Networks;

/// <summary>The settings that keep networks small. A relaxed network stays a relaxation whatever they are.</summary>
internal sealed record NetworkTuning
{
    public static NetworkTuning Default { get; } = new();

    /// <summary>
    /// In networks for plans, a token cost on each deadhead keeps vehicles from wandering where that is free.
    /// </summary>
    public double TokenPerLeg { get; init; } = 1e-5;

    /// <summary>The longest charging arc for a battery with a curve, in seconds.</summary>
    public int TaperSeconds { get; init; } = 600;

    /// <summary>A thin network links each trip to at least so many of the nearest sites.</summary>
    public int FewestSites { get; init; } = 3;

    /// <summary>It links more sites while it has fewer links than this.</summary>
    public int SiteLinks { get; init; } = 1200;

    /// <summary>Beyond this many trips, a thin network charges on the way out only after a long pull-out.</summary>
    public int ManyTrips { get; init; } = 110;

    /// <summary>The share of the battery that makes a pull-out long.</summary>
    public double LongPullOut { get; init; } = 0.1;

    /// <summary>In all but small problems, duties are taken to start at multiples of so many seconds.</summary>
    public int StartStep { get; init; } = Timetable.QuarterHour;

    /// <summary>A detailed network links every pair of sites, which is too much for more than this many.</summary>
    public int MostSitesInDetail { get; init; } = 200;

    /// <summary>Beyond that, a lone vehicle may use this many of the sites nearest to each end of a trip.</summary>
    public int SitesNearTrip { get; init; } = 8;

    /// <summary>The seconds between moves from site to site.</summary>
    public int TransferStep { get; init; } = Timetable.QuarterHour;

    /// <summary>The same by day in a small problem.</summary>
    public int FineTransferStep { get; init; } = 300;

    /// <summary>By day, a relaxed network's moves leave this many times in the time of its shortest drive.</summary>
    public int RelaxedMovesPerDrive { get; init; } = 4;

    /// <summary>The fewest and most minutes between those moves.</summary>
    public (int Least, int Most) RelaxedStepMinutes { get; init; } = (2, 10);

    /// <summary>Relaxed networks with more moves than this take too long to price.</summary>
    public int MostRelaxedMoves { get; init; } = 60_000;
}
