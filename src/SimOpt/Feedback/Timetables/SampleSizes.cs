namespace SimOpt;

/// <summary>The number of days of each kind, by the timetable's size, its targets and the time limit.</summary>
internal sealed class SampleSizes(Scenario scenario, RunOptions options, RunClock clock)
{
    private readonly int daysBySize = DaysBySize(scenario, clock.DefaultLimit);
    private TimeSpan? quickestDay;

    public int Trial => Math.Max(Parameters.FewestDays, daysBySize / Parameters.ConfirmationDaysPerTrialDay);

    public int Confirmation => Math.Max(Affordable, DaysForStrictTarget);

    public int Reported => options.Days ?? Affordable;

    /// <summary>
    /// The fresh days on which a confirmed plan should show its targets. They are the reported ones, unless those are
    /// so few that the plan would be bought dear.
    /// </summary>
    public int ToClear => Math.Max(Math.Max(Reported, Parameters.UsualDays), DaysForStrictTarget);

    private static EvaluationParameters Parameters => EvaluationParameters.Default;

    private int Affordable
    {
        get
        {
            if (clock.HardLimit is not { } limit || quickestDay is not { } perDay)
                return daysBySize;
            var daysInTime = (int)Math.Min(daysBySize, limit * Parameters.TimeShare / perDay);
            return Math.Max(Parameters.FewestDays, daysInTime - daysInTime % Parameters.DayStep);
        }
    }

    private int DaysForStrictTarget
    {
        get
        {
            long barelyEnough = ConfirmationTest.FewestDays(scenario.Reliability.CleanDayShare ?? 0);
            return (int)Math.Min(Parameters.MostDaysForStrictTarget, Parameters.StrictTargetFactor * barelyEnough);
        }
    }

    /// <summary>Takes in how long some days took to simulate.</summary>
    public void Timed(int days, TimeSpan took)
    {
        var perDay = took / days + TimeSpan.FromTicks(1);
        if (quickestDay is null || perDay < quickestDay)
            quickestDay = perDay;
    }

    private static int DaysBySize(Scenario scenario, TimeSpan defaultLimit)
    {
        var runsPerDay = scenario.Trips.Sum(trip => scenario.VehicleTypes.Min(type => type.UnitsFor(trip.Passengers)));
        var runs = Parameters.RunsPerSecond * defaultLimit.TotalSeconds;
        var days = (int)Math.Clamp(runs / runsPerDay, Parameters.UsualDays, Parameters.MostDays);
        return days - days % Parameters.UsualDays;
    }
}
