namespace SimOpt.Files;

/// <summary>The middle of a feed's figures, which its few wrong ones do not move.</summary>
internal static class Medians
{
    /// <summary>The middle value, or the upper of two; null if there are none.</summary>
    public static double? Of(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted.Count > 0 ? sorted[sorted.Count / 2] : null;
    }
}
