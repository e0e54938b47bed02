namespace SimOpt;

/// <summary>The settings of a year's study. None bears on whether a plan is legal or an interval is right.</summary>
internal static class YearParameters
{
    /// <summary>By default the years hold so many trips together, within the two limits below.</summary>
    public const double DefaultSimulatedTrips = 3e7;

    public const int FewestDefaultYears = 20;

    public const int MostDefaultYears = 100;

    public const int MostYears = 10_000;

    /// <summary>The years on which plans are tried, and those run again with plugging in on arrival.</summary>
    public const int SideYears = 10;

    /// <summary>A plan is accepted if it clears each target by so many of its trial's half-intervals.</summary>
    public const double TrialMargin = 1.5;

    /// <summary>How often all day types are planned, each time more cautiously, before the nearest is taken.</summary>
    public const int MostRounds = 3;

    /// <summary>At first, this share of the days that the target lets fail may be harder than a plan's own.</summary>
    public const double HarderDaysShare = 0.4;

    /// <summary>Months form two seasons only if the hardest needs so much more energy than the mildest.</summary>
    public const double LeastSeasonalRise = 0.05;

    /// <summary>Separate plans for the seasons must save this share of the year's cost beyond ownership.</summary>
    public const double LeastSeasonalSaving = 0.0025;

    /// <summary>
    /// Without a time limit, each search but the first gets this for each trip, within the limits below.
    /// </summary>
    public const double DefaultSecondsPerTrip = 0.04;

    public const double LeastDefaultSeconds = 2;

    public const double MostDefaultSeconds = 20;

    /// <summary>The share of a time limit that goes to planning.</summary>
    public const double PlanningShare = 0.75;

    /// <summary>The share of the planning time for the plans that set the fleet and the chargers.</summary>
    public const double HardSeasonShare = 0.68;

    /// <summary>
    /// Time is shared among day types by their trips, and those of the plan that sets the fleet count so often.
    /// </summary>
    public const double FirstPlanWeight = 2.5;

    /// <summary>The days that each search reports on. They set the margin by which it must clear its targets.</summary>
    public const int SearchDays = 1000;

    /// <summary>Nights are timed for each date's own prices if that makes at most so many vehicles' nights.</summary>
    public const int MostNightsByDate = 12_000;

    /// <summary>A night is timed for energy use raised by so many of its deviations from day to day.</summary>
    public const double NightDeviations = 2;
}
