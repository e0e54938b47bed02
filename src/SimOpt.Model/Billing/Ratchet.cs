namespace SimOpt;

/// <summary>A floor under a month's billed demand, which earlier months' peaks set.</summary>
/// <param name="Share">The part of the highest earlier peak that is billed at least.</param>
/// <param name="MonthsBack">How many months before the billed one count.</param>
/// <param name="Counts">For each month from January, whether its peak counts at all.</param>
internal sealed record Ratchet(double Share, int MonthsBack, IReadOnlyList<bool> Counts)
{
    /// <summary>The demand that is billed in a month. The year before is taken to have had the same peaks.</summary>
    /// <param name="month">The month, from 1.</param>
    /// <param name="peaksKw">The peak of each month from January.</param>
    public double BilledKw(int month, IReadOnlyList<double> peaksKw)
    {
        var highestEarlier = Enumerable
            .Range(1, MonthsBack)
            .Select(back => CalendarYear.Wrap(month - 1 - back, CalendarYear.Months))
            .Where(earlier => Counts[earlier])
            .Select(earlier => peaksKw[earlier])
            .DefaultIfEmpty()
            .Max();
        return Math.Max(peaksKw[month - 1], Share * highestEarlier);
    }
}
