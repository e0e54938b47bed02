namespace SimOpt;

/// <summary>
/// Seeks the least setting at which some kind of miss is within its allowance. Misses fall about exponentially with the
/// setting, but in steps and with noise, since each reading comes from another plan. So it keeps a bracket, and a
/// reading overrules older ones.
/// </summary>
/// <param name="start">The first setting.</param>
/// <param name="least">The lowest setting.</param>
/// <param name="most">The highest setting.</param>
/// <param name="slope">The usual fall in the logarithm of the misses for one unit of setting.</param>
/// <param name="longestStep">The most by which one reading moves the setting.</param>
internal sealed class BracketSearch(double start, double least, double most, double slope, double longestStep)
{
    /// <summary>A reading of no misses at all counts as this share of the allowance.</summary>
    private const double FewestMisses = 0.02;

    /// <summary>A new setting keeps this part of the bracket between itself and either end.</summary>
    private const double Inset = 0.25;

    private (double Setting, double Excess)? failing,
        passing;
    private double ceiling = most;
    private int sameSide;

    public double Setting { get; private set; } = Math.Clamp(start, least, most);

    /// <summary>
    /// Takes in the misses at the current setting, as a multiple of their allowance, and moves towards an aim just
    /// below 1.
    /// </summary>
    public void Read(double excess, double aim)
    {
        var reading = (Setting, Excess: Math.Log(Math.Max(excess, FewestMisses) / aim));
        if (excess <= 1)
            (passing, failing) = (reading, failing?.Setting < Setting ? failing : null);
        else
            (failing, passing) = (reading, passing?.Setting > Setting ? passing : null);

        // A plan that passes narrowly leaves nothing to gain here, and the other setting is easier to read if this one
        // rests.
        if (excess <= 1 && excess >= aim * aim)
            return;
        if (failing is { } low && passing is { } high && high.Setting - low.Setting > longestStep / 16)
        {
            var share = Math.Clamp(low.Excess / Math.Max(1e-9, low.Excess - high.Excess), Inset, 1 - Inset);
            (Setting, sameSide) = (low.Setting + share * (high.Setting - low.Setting), 0);
        }
        else if (failing is not null && passing is { } known)
        {
            (Setting, sameSide) = (known.Setting, 0);
        }
        else
        {
            // Steps double for as long as they fail to cross over, which gets past a stretch where the plan does not
            // change.
            var step = Math.Clamp(reading.Excess / slope * Math.Pow(2, sameSide++), -longestStep, longestStep);
            Setting = Math.Clamp(Setting + step, least, ceiling);
        }
    }

    /// <summary>
    /// No plan exists at the current setting, so it goes halfway back to the last that had one, and never higher again.
    /// </summary>
    public void BackOff()
    {
        var back = failing?.Setting < Setting ? failing.Value.Setting : least;
        (ceiling, Setting, passing, sameSide) = (back + (1 - Inset) * (Setting - back), (back + Setting) / 2, null, 0);
    }

    /// <summary>Goes back to a setting, and forgets the readings.</summary>
    public void Restart(double setting) =>
        (Setting, failing, passing, sameSide) = (Math.Clamp(setting, least, ceiling), null, null, 0);
}
