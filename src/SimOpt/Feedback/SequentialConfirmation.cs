namespace SimOpt;

/// <summary>
/// Says when a confirmation may end before all its days are done. Each look at the days so far is another chance to be
/// lucky, so an early pass needs a far wider margin than the full test.
/// </summary>
/// <param name="mostDays">The days of the full test.</param>
/// <param name="freshDays">The days on which a confirmed plan should show its targets.</param>
internal sealed class SequentialConfirmation(int mostDays, int freshDays)
{
    /// <summary>
    /// The multiple of their own 95% interval by which the days of an early pass clear the targets: 4.9 standard
    /// errors, which luck gives once in two million looks.
    /// </summary>
    private const double PassIntervals = 2.5;

    /// <summary>A plan is given up if the rest of the days would have to be better by this many intervals.</summary>
    private const double HopelessIntervals = 1.25;

    /// <summary>Fewer days may have missed a rare and very bad one.</summary>
    private const int FewestDaysToPass = 1000;

    private const int FewestDaysToFail = 256;

    /// <summary>Whether the days so far settle the test, one way or the other.</summary>
    public bool IsDecided(IReadOnlyList<TargetResult> targets, int days) =>
        (days >= FewestDaysToPass && targets.All(target => IsSafe(target, days)))
        || (days >= FewestDaysToFail && targets.Any(target => IsHopeless(target, days)));

    private bool IsSafe(TargetResult target, int days) =>
        ConfirmationTest.Margin(target.Achieved, days, freshDays, PassIntervals)
        <= target.Achieved.Mean - target.Target;

    /// <summary>
    /// Whether a target fails now, and would fail the full test even with much luck in the days left.
    /// </summary>
    private bool IsHopeless(TargetResult target, int days)
    {
        var share = target.Achieved;
        if (ConfirmationTest.Clears(share, days, target.Target, freshDays))
            return false;

        var done = (double)days / mostDays;
        var error = share.High - share.Mean;
        var lucky = share.Mean + HopelessIntervals * error * Math.Sqrt(1 - done);
        var finalError = error * Math.Sqrt(done);
        var final = new Figure(lucky, lucky - finalError, lucky + finalError);
        return !ConfirmationTest.Clears(final, mostDays, target.Target, freshDays);
    }
}
