namespace SimOpt.Planning.Sites;

/// <summary>A stretch in which one charger can be held, and what the rules ask of a charge in it.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Kw">The most power that can be drawn throughout.</param>
/// <param name="Premium">What a kWh costs in the mean, beyond the base price.</param>
internal readonly record struct FreeWindow(int From, int To, double Kw, double Premium)
{
    public int Seconds => To - From;

    /// <summary>The seconds of the shortest charge. In a slot, that is all of them.</summary>
    public int LeastSeconds { get; init; } = 1;

    /// <summary>Whether a charge may go on into a window that follows without a gap.</summary>
    public bool MayContinue { get; init; } = true;

    /// <summary>This window and the one that starts as it ends, as one at an even rate.</summary>
    public FreeWindow Join(FreeWindow next)
    {
        var premium = (Premium * Seconds + next.Premium * next.Seconds) / (Seconds + next.Seconds);
        return this with { To = next.To, Kw = Math.Min(Kw, next.Kw), Premium = premium };
    }

    /// <summary>The window in equal parts of at least some seconds, or whole if it is shorter than two.</summary>
    public IEnumerable<FreeWindow> InParts(int leastSeconds)
    {
        var parts = Math.Max(1, Seconds / leastSeconds);
        for (long part = 0; part < parts; part++)
        {
            yield return this with
            {
                From = From + (int)(Seconds * part / parts),
                To = From + (int)(Seconds * (part + 1) / parts),
            };
        }
    }
}
