using MathNet.Numerics.Distributions;
using static SimOpt.Confidence;

namespace SimOpt;

/// <summary>
/// How far above a target to aim on the days that decide, so that fresh days show it with 95% confidence.
/// </summary>
internal static class ConfirmationTest
{
    /// <summary>
    /// The error of sampling may take at most this share of the lateness that a schedule is allowed. Beyond that, more
    /// days are the remedy and not more buses.
    /// </summary>
    public const double MostErrorShare = 0.5;

    /// <summary>The chance, at most, that the fresh days fail to confirm a level chosen here.</summary>
    private const double Risk = 0.01;

    /// <summary>The factor on the worst trial day's value, where even that is too likely to be exceeded.</summary>
    private const double BeyondTheWorst = 1.1;

    /// <summary>
    /// The fewest days that can confirm a share of days, if none of them fails (by Wilson's interval).
    /// </summary>
    public static int FewestDays(double share) =>
        share >= 1 ? 1 : (int)Math.Min(int.MaxValue, Math.Ceiling(Z * Z * share / (1 - share)));

    /// <summary>
    /// The level that few enough fresh days will exceed to confirm that a share of all days stay within it.
    /// </summary>
    /// <param name="worstFirst">Each trial day's value, in falling order.</param>
    /// <param name="share">The target.</param>
    /// <param name="freshDays">The days that will judge it.</param>
    public static double Confirmable(IReadOnlyList<double> worstFirst, double share, int freshDays)
    {
        var freshError = Z * Math.Sqrt(share * (1 - share) / freshDays);
        var allowedFailures = (int)Math.Max(0, freshDays * (1 - share - freshError));
        var trialDays = worstFirst.Count;

        // Trial and fresh days are alike, so all their joint orders are equally likely whatever the distribution. The
        // trial day of a rank is exceeded too often if no more trial days than that are among the worst of them all.
        bool IsSafe(int rank)
        {
            if (allowedFailures >= freshDays)
                return true;
            var worstDays = rank + allowedFailures + 1;
            return Hypergeometric.CDF(trialDays + freshDays, trialDays, worstDays, rank) <= Risk;
        }

        var safeRanks = Enumerable.Range(0, trialDays).TakeWhile(IsSafe).Count();
        if (safeRanks > 0)
            return worstFirst[safeRanks - 1];
        var daysAreAlike = worstFirst[0] - worstFirst[^1] < Tolerance.Kwh;
        return daysAreAlike ? worstFirst[0] : worstFirst[0] * BeyondTheWorst;
    }

    /// <summary>
    /// Whether a share from some days clears a target by the fresh days' interval and by the error of both estimates.
    /// </summary>
    public static bool Clears(Figure share, int days, double target, int freshDays) =>
        share.Mean >= 1 || share.Mean - Margin(share, days, freshDays) >= target;

    /// <summary>The amount by which a share must exceed its target to clear it.</summary>
    /// <param name="share">The share.</param>
    /// <param name="days">The days that it comes from.</param>
    /// <param name="freshDays">The days that will judge it.</param>
    /// <param name="ownIntervals">The multiple of its own interval that counts as its error.</param>
    public static double Margin(Figure share, int days, int freshDays, double ownIntervals = 1)
    {
        var ownError = share.Mean - share.Low;
        var freshError = ownError * Math.Sqrt((double)days / freshDays);
        return freshError + double.Hypot(ownIntervals * ownError, freshError);
    }
}
