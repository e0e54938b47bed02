namespace SimOpt;

/// <summary>
/// Splits measurements for cross-validation. Whole days are held out, since the rows of one day share its weather and
/// traffic.
/// </summary>
internal static class Folds
{
    public const int Usual = 5;

    /// <summary>
    /// Each of up to so many parts in turn, beside the rest. Days are dealt out in order, so the split needs no seed.
    /// </summary>
    public static IEnumerable<(List<T> Seen, List<T> HeldOut)> Split<T>(
        IReadOnlyList<T> rows,
        Func<T, int> day,
        int parts
    )
    {
        var partOf = rows.Select(day)
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index % parts);
        for (var part = 0; part < Math.Min(parts, partOf.Count); part++)
        {
            var sides = rows.ToLookup(row => partOf[day(row)] == part);
            yield return ([.. sides[false]], [.. sides[true]]);
        }
    }

    /// <summary>Numbers the distinct labels from 0, in order of first appearance.</summary>
    public static int[] Number<T>(IEnumerable<T> labels)
    {
        // The wrapper lets a missing label be a key.
        var numbers = new Dictionary<ValueTuple<T>, int>();
        int NumberOf(T label) =>
            numbers.TryGetValue(new(label), out var known) ? known : numbers[new(label)] = numbers.Count;
        return [.. labels.Select(NumberOf)];
    }

    /// <summary>The mean absolute error as a share of the mean.</summary>
    public static double Error(IReadOnlyCollection<(double Predicted, double Measured)> pairs) =>
        pairs.Sum(pair => Math.Abs(pair.Predicted - pair.Measured)) / pairs.Sum(pair => pair.Measured);
}
