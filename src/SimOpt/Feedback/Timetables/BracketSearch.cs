namespace SimOpt;

/// <summary>
/// Seeks the least setting at which some kind of miss is within its allowance. Misses fall about exponentially with the
/// setting, but in steps and with noise, since each reading comes from another plan. So it keeps a bracket, and a
/// reading overrules older ones that contradict it.
/// </summary>
internal sealed class BracketSearch(double start, BracketParameters parameters)
{
    private Reading? failing;
    private Reading? passing;
    private double highestSetting = parameters.Most;
    private int stepsOnOneSide;

    public double Setting { get; private set; } = Math.Clamp(start, parameters.Least, parameters.Most);

    /// <summary>Takes in the misses at the current setting, and moves it.</summary>
    /// <param name="excess">The misses, as a multiple of their allowance.</param>
    /// <param name="aim">The multiple to move towards, a little below 1.</param>
    public void Read(double excess, double aim)
    {
        var reading = new Reading(Setting, Math.Log(Math.Max(excess, parameters.FewestMisses) / aim));
        var passes = excess <= 1;
        Keep(reading, passes);

        // A narrow pass leaves nothing to gain here, and other settings are easier to read while this one rests.
        if (passes && excess >= aim * aim)
            return;

        if (failing is { } low && passing is { } high)
        {
            Setting = Within(low, high);
            stepsOnOneSide = 0;
            return;
        }

        // Steps double for as long as they fail to cross over, which gets past a stretch where no plan changes.
        var wantedStep = reading.LogExcess / parameters.Slope * Math.Pow(2, stepsOnOneSide);
        var step = Math.Clamp(wantedStep, -parameters.LongestStep, parameters.LongestStep);
        Setting = Math.Clamp(Setting + step, parameters.Least, highestSetting);
        stepsOnOneSide++;
    }

    /// <summary>
    /// Takes in that no plan was found at the current setting. It goes halfway back to the last that had one, and never
    /// comes as high again.
    /// </summary>
    public void BackOff()
    {
        var lastWithPlan = failing is { } low && low.Setting < Setting ? low.Setting : parameters.Least;
        highestSetting = lastWithPlan + (1 - parameters.Inset) * (Setting - lastWithPlan);
        Setting = (lastWithPlan + Setting) / 2;
        passing = null;
        stepsOnOneSide = 0;
    }

    /// <summary>Goes back to a setting, and forgets the readings.</summary>
    public void Restart(double setting)
    {
        Setting = Math.Clamp(setting, parameters.Least, highestSetting);
        failing = null;
        passing = null;
        stepsOnOneSide = 0;
    }

    private void Keep(Reading reading, bool passes)
    {
        if (passes)
        {
            passing = reading;
            if (failing is { } old && old.Setting >= Setting)
                failing = null;
        }
        else
        {
            failing = reading;
            if (passing is { } old && old.Setting <= Setting)
                passing = null;
        }
    }

    /// <summary>The setting at which a straight line through the bracket's ends meets the aim.</summary>
    private double Within(Reading low, Reading high)
    {
        var width = high.Setting - low.Setting;
        if (width <= parameters.NarrowestBracket * parameters.LongestStep)
            return high.Setting;
        var fall = Math.Max(FeedbackTolerance.Share, low.LogExcess - high.LogExcess);
        var share = Math.Clamp(low.LogExcess / fall, parameters.Inset, 1 - parameters.Inset);
        return low.Setting + share * width;
    }

    /// <summary>A setting, and the logarithm of its misses over those aimed for.</summary>
    private readonly record struct Reading(double Setting, double LogExcess);
}
