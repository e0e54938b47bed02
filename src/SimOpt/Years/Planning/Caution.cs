namespace SimOpt;

/// <summary>How cautiously the day types are planned.</summary>
/// <param name="HarderShare">The share of dates that may be harder than the one that a plan is made for.</param>
/// <param name="Goals">The shares that each plan must reach over its season.</param>
internal sealed record Caution(double HarderShare, Reliability Goals)
{
    /// <summary>Each rise leaves this share of the failures that a goal allowed.</summary>
    private const double FailuresLeft = 0.6;

    /// <summary>The share of the failures that the goal allows which may fall on dates like a plan's own.</summary>
    private const double SimilarDaysShare = 0.5;

    /// <summary>However rare such dates are, a plan must be clean on this share of them.</summary>
    private const double LeastCleanShare = 0.8;

    /// <summary>Whether plans have missed a target on trial years.</summary>
    public bool IsRaised { get; private init; }

    public static Caution For(Reliability targets) =>
        new(YearParameters.HarderDaysShare * (1 - (targets.CleanDayShare ?? 0)), targets);

    /// <summary>
    /// What a plan must reach on the day that it is made for. Batteries hardly ever fail on much milder days, so where
    /// hard days are rare it may fail on more of them than the year may on all. That ends when no date may be harder.
    /// </summary>
    public Reliability TargetsOn(DesignDay day)
    {
        var clean = Goals.CleanDayShare;
        if (clean is { } goal && HarderShare > 0)
        {
            var onSimilarDays = 1 - SimilarDaysShare * (1 - goal) / day.ShareOfSimilarDates;
            clean = Math.Min(goal, Math.Max(LeastCleanShare, onSimilarDays));
        }

        return day.Scenario.Reliability with
        {
            OnTimeShare = Goals.OnTimeShare,
            CleanDayShare = clean,
        };
    }

    /// <summary>More caution for the metrics that were missed.</summary>
    public Caution Raised(ICollection<string> missed)
    {
        double? Goal(string metric, double? goal) => missed.Contains(metric) ? 1 - FailuresLeft * (1 - goal) : goal;
        return new Caution(
            missed.Contains(Metric.CleanDayShare) ? 0 : HarderShare,
            Goals with
            {
                OnTimeShare = Goal(Metric.OnTimeShare, Goals.OnTimeShare),
                CleanDayShare = Goal(Metric.CleanDayShare, Goals.CleanDayShare),
            }
        )
        {
            IsRaised = true,
        };
    }
}
