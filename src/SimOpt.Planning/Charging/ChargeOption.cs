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
/// <param name="Band">
/// The rate, and the level up to which the battery takes it. In a window without power it is 0.
/// </param>
/// <param name="Fee">What the row costs at all, beside the fee of its plug-in.</param>
/// <param name="PlugRate">What each of its seconds costs beyond standing.</param>
internal sealed record ChargeOption(Stay Stay, FreeWindow Window, Band Band, double Fee, double PlugRate)
{
    public int CoreSeconds { get; init; }

    /// <summary>Where the core starts; null if it may lie anywhere in the window.</summary>
    public int? CoreFrom { get; init; }

    /// <summary>Whether the rules on standing make the vehicle plug in at this stop.</summary>
    public bool IsAtForcedStop { get; init; }

    public double FixedCost => Fee + PlugRate * CoreSeconds;

    public bool HasPower => Band.KwhPerSecond > 0;

    /// <summary>Whether the row can cover its whole window for nothing more.</summary>
    public bool StretchesFreely => PlugRate <= 0 || CoreSeconds == Window.Seconds;

    /// <summary>The energy that the core gives, whose time is paid for anyway.</summary>
    public Offer Core => new(Band.KwhPerSecond * CoreSeconds, Window.Premium, Band.Top);

    /// <summary>The energy that the rest of the window gives.</summary>
    public Offer Rest =>
        new(
            Band.KwhPerSecond * (Window.Seconds - CoreSeconds),
            Window.Premium + (HasPower ? Math.Max(0, PlugRate) / Band.KwhPerSecond : 0),
            Band.Top
        );

    /// <summary>The same option for a row that covers its whole window.</summary>
    public ChargeOption Throughout => this with { CoreFrom = Window.From, CoreSeconds = Window.Seconds };

    /// <summary>The most that it can give a battery from a level.</summary>
    public double MostKwh(double level) => Math.Clamp(Band.Top - level, 0, Band.KwhPerSecond * Window.Seconds);

    /// <summary>The earliest row that charges an amount.</summary>
    public Charge Row(int step, double kwh)
    {
        var needed = HasPower ? (int)Math.Ceiling(kwh / Band.KwhPerSecond - Epsilon.Whole) : 0;
        var seconds = Math.Clamp(needed, Math.Max(CoreSeconds, Window.LeastSeconds), Window.Seconds);
        var to = Math.Min(Window.To, (CoreFrom ?? Window.From) + seconds);
        return new Charge(step, Stay.Site, to - seconds, to, kwh);
    }
}
