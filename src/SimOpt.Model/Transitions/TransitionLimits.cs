namespace SimOpt;

/// <summary>The rules on a transition's years and rate, whether they come from its file or from its options.</summary>
internal static class TransitionLimits
{
    public const int MostYears = 100;

    private const int LastYear = 9999;
    private const double MostDiscountRate = 0.5;

    /// <summary>What is wrong with a discount rate; null if nothing is.</summary>
    public static (string Cause, string Remedy)? DiscountRateFault(double rate) =>
        rate is >= 0 and <= MostDiscountRate
            ? null
            : (
                Invariant($"The discount rate is {rate}."),
                Invariant($"Give a share from 0 to {MostDiscountRate}, such as 0.04 for 4% a year.")
            );

    /// <summary>What is wrong with some purchase years; null if nothing is.</summary>
    public static (string Cause, string Remedy)? PurchaseYearsFault(IReadOnlyList<int> years)
    {
        var rise = years.Zip(years.Skip(1)).All(pair => pair.First < pair.Second);
        if (years.Count == 0 || (rise && years[0] >= 0 && years[^1] <= LastYear && years[^1] - years[0] <= MostYears))
            return null;
        return (
            $"The purchase years are {string.Join(", ", years)}.",
            Invariant($"Give each stage a later year than the one before, within {MostYears} years, as in 2027, 2030.")
        );
    }
}
