using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Charging;

/// <summary>
/// Follows a power draw through the day and keeps its peak, with what the neighbouring days draw at the same time.
/// </summary>
internal sealed class PeakMeter(OtherDaysLoad otherDays)
{
    /// <summary>What rounding leaves of draws that cancel.</summary>
    private const double NegligibleKw = 1e-7;

    private int step;

    public double Kw { get; private set; }

    /// <summary>When the draw last changed.</summary>
    public double Since { get; private set; }

    public double PeakKw { get; private set; }

    public void Reset() => (step, Kw, Since, PeakKw) = (0, 0, 0, 0);

    public void Change(double now, double byKw)
    {
        // A charger that changes hands draws for both vehicles, or neither, for no time at all.
        if (Kw > 0 && now - Since > 2 * Clock.Instant)
        {
            step = otherDays.StepAt(Since + Clock.Instant, step);
            for (var during = step; otherDays[during].From < now - Clock.Instant; during++)
                PeakKw = Math.Max(PeakKw, Kw + otherDays[during].Kw);
        }

        Kw = Kw + byKw < NegligibleKw ? 0 : Kw + byKw;
        Since = now;
    }
}
