namespace SimOpt;

/// <summary>A price on a site's highest draw within some hours of the day.</summary>
/// <param name="From">When those hours begin.</param>
/// <param name="To">When they end. If that is not after <paramref name="From"/>, they run past midnight.</param>
/// <param name="PerKwDay">The daily cost of each kW, in the scenario's currency.</param>
public sealed record DemandCharge(ClockTime From, ClockTime To, double PerKwDay)
{
    private ClockSpan Hours
    {
        get
        {
            var seconds = ClockTime.WithinDay(To.Seconds - From.Seconds);
            return new ClockSpan(From, new ClockTime(From.Seconds + (seconds > 0 ? seconds : ClockTime.SecondsPerDay)));
        }
    }

    /// <summary>Whether the draw in a stretch of any day counts, as it does if any of it lies in the hours.</summary>
    internal bool Meets(ClockSpan stretch) => Hours.OverlapsDaily(stretch);
}
