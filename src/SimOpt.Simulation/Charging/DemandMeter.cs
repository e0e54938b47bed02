using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Charging;

/// <summary>
/// Prices the peaks of a site's simulated day. A reading counts if today's vehicles draw during it, and includes what
/// the other days' vehicles draw then.
/// </summary>
internal sealed class DemandMeter(Site site, OtherDaysLoad otherDays)
{
    private readonly DemandCharge[] peaks = [.. site.PricedPeaks];
    private readonly double[] highestKw = new double[site.PricedPeaks.Count];
    private readonly int windowSeconds = site.DemandWindowSeconds;

    /// <summary>The demand charges for a day's draws, which are in order of time.</summary>
    public double Charge(List<GridDraw> draws)
    {
        if (peaks.Length == 0)
            return 0;
        Array.Clear(highestKw);
        if (windowSeconds > 0)
            ReadWindows(draws);
        else
            ReadMoments(draws);

        var charge = 0.0;
        for (var i = 0; i < peaks.Length; i++)
            charge += peaks[i].PerKwDay * highestKw[i];
        return charge;
    }

    private void ReadMoments(List<GridDraw> draws)
    {
        var step = 0;
        foreach (var (from, to, kw) in draws)
        {
            step = otherDays.StepAt(from, step);
            for (var during = step; otherDays[during].From < to; during++)
            {
                var (first, last) = Overlap(during, from, to);
                Read(first, last, kw + otherDays[during].Kw);
            }
        }
    }

    private void ReadWindows(List<GridDraw> draws)
    {
        var step = 0;
        var end = double.NegativeInfinity;
        for (var next = 0; next < draws.Count; )
        {
            var start = Math.Max(end, Math.Floor(draws[next].From / windowSeconds) * windowSeconds);
            end = start + windowSeconds;

            var kwSeconds = 0.0;
            for (; next < draws.Count && draws[next].From < end; next++)
            {
                kwSeconds += draws[next].Kw * (Math.Min(end, draws[next].To) - Math.Max(start, draws[next].From));
                if (draws[next].To > end)
                    break;
            }

            step = otherDays.StepAt(start, step);
            for (var during = step; otherDays[during].From < end; during++)
            {
                var (first, last) = Overlap(during, start, end);
                kwSeconds += otherDays[during].Kw * (last - first);
            }

            Read(start, end, kwSeconds / windowSeconds);
        }
    }

    private (double From, double To) Overlap(int step, double from, double to) =>
        (Math.Max(from, otherDays[step].From), Math.Min(to, otherDays[step + 1].From));

    private void Read(double from, double to, double kw)
    {
        // A charger that changes hands draws for both vehicles, or neither, for no time at all.
        if (to - from <= 2 * Clock.Instant)
            return;
        var stretch = new ClockSpan(
            new ClockTime((int)Math.Floor(from + Clock.Instant)),
            new ClockTime((int)Math.Ceiling(to - Clock.Instant))
        );
        for (var i = 0; i < peaks.Length; i++)
        {
            if (kw > highestKw[i] && peaks[i].Meets(stretch))
                highestKw[i] = kw;
        }
    }
}
