namespace SimOpt;

/// <summary>How cautiously the day types are planned.</summary>
/// <param name="HarderShare">The share of dates that may be harder than the one that a plan is made for.</param>
/// <param name="Goals">The shares that each plan must reach on that date.</param>
internal sealed record Caution(double HarderShare, Reliability Goals)
{
    /// <summary>Each rise leaves this share of the failures that a goal allowed.</summary>
    private const double FailuresLeft = 0.6;

    public static Caution For(Reliability targets) =>
        new(YearParameters.HarderDaysShare * (1 - (targets.CleanDayShare ?? 0)), targets);

    /// <summary>A day type's reliability, with these goals as its targets.</summary>
    public Reliability Targets(Reliability own) =>
        own with
        {
            OnTimeShare = Goals.OnTimeShare,
            CleanDayShare = Goals.CleanDayShare,
        };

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
        );
    }
}
