using SimOpt.Planning.Common;
using SimOpt.Planning.Labels;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// One row that a vehicle could charge in a free window. Whatever the amount, the row covers its core: a slot, the
/// least length, or a stretch in which the vehicle must or would rather hold the charger. It grows beyond that as
/// needed.
/// </summary>
/// <param name="Stay">The stay.</param>
/// <param name="Window">The window.</param>
/// <param name="Band">The rate, and the level up to which the battery takes it.</param>
/// <param name="Fee">What the row costs at all.</param>
/// <param name="PlugRate">What each of its seconds costs beyond standing.</param>
internal sealed record ChargeOption(Stay Stay, FreeWindow Window, Band Band, double Fee, double PlugRate)
{
    public int CoreSeconds { get; init; }

    /// <summary>Where the core starts; null if it may lie anywhere in the window.</summary>
    public int? CoreFrom { get; init; }

    public double FixedCost => Fee + PlugRate * CoreSeconds;

    /// <summary>The energy that the core gives, whose time is paid for anyway.</summary>
    public Offer Core => new(Band.KwhPerSecond * CoreSeconds, Window.Premium, Band.Top);

    /// <summary>The energy that the rest of the window gives.</summary>
    public Offer Rest =>
        new(
            Band.KwhPerSecond * (Window.Seconds - CoreSeconds),
            Window.Premium + Math.Max(0, PlugRate) / Band.KwhPerSecond,
            Band.Top
        );

    /// <summary>The earliest row that charges an amount.</summary>
    public Charge Row(int step, double kwh)
    {
        var needed = (int)Math.Ceiling(kwh / Band.KwhPerSecond - Epsilon.Whole);
        var seconds = Math.Clamp(needed, Math.Max(CoreSeconds, Window.LeastSeconds), Window.Seconds);
        var to = Math.Min(Window.To, (CoreFrom ?? Window.From) + seconds);
        return new Charge(step, Stay.Site, to - seconds, to, kwh);
    }
}
