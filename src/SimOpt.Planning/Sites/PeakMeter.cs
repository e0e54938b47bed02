using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Sites;

/// <summary>
/// One peak of a site's draw that is priced or limited: the highest reading in some hours of the day. A reading is the
/// draw at a moment, or its mean over a window. Like all power in the planner, it is on the batteries' side.
/// </summary>
internal sealed class PeakMeter
{
    private readonly int opens;
    private readonly int seconds;

    private PeakMeter(int from, int to, int window, double perKw)
    {
        // A window counts if any of it lies in the hours.
        var step = Math.Max(1, window);
        opens = RoundDown(from, step);
        seconds = Math.Min(Day, RoundUp(to > from ? to : to + Day, step) - opens);
        Window = window;
        PerKw = perKw;
    }

    /// <summary>The weighted price of each kW of its peak; 0 for a meter that serves only the grid limit.</summary>
    public double PerKw { get; }

    /// <summary>The seconds of a window; 0 if it reads the draw at each moment.</summary>
    public int Window { get; }

    /// <summary>The moments at which its hours begin and end.</summary>
    public int[] Edges => seconds < Day ? [opens, opens + seconds] : [];

    /// <summary>The meters of a site's demand charges, and one for a grid limit that none of them sees whole.</summary>
    public static PeakMeter[] Of(Site site, Weights weights, bool gridCanBind)
    {
        var meters = site
            .PricedPeaks.Select(peak => new PeakMeter(
                peak.From.Seconds,
                peak.To.Seconds,
                site.DemandWindowSeconds,
                weights.DemandCharge * site.BoughtKwh(peak.PerKwDay)
            ))
            .Where(meter => meter.PerKw > 0)
            .ToList();
        if (gridCanBind && !meters.Exists(meter => meter is { Window: 0, seconds: Day }))
            meters.Add(new PeakMeter(0, Day, window: 0, perKw: 0));
        return [.. meters];
    }

    /// <summary>Whether a moment of any day lies in its hours.</summary>
    public bool Covers(int moment) => ClockTime.WithinDay(moment - opens) < seconds;

    /// <summary>
    /// Some moments, with the ends of the windows around them. A stretch between two of those lies within one window
    /// or is made of whole ones.
    /// </summary>
    public IEnumerable<int> Aligned(IEnumerable<int> moments) =>
        Window == 0
            ? moments
            : moments.SelectMany(moment => new[] { RoundDown(moment, Window), moment, RoundUp(moment, Window) });

    /// <summary>The shortest stretch around another whose mean draw cannot exceed the peak.</summary>
    public (int From, int To) ReadingAround(int from, int to) =>
        Window == 0 ? (from, to) : (RoundDown(from, Window), RoundUp(to, Window));

    /// <summary>The highest reading of a load.</summary>
    public double PeakKw(LoadProfile load)
    {
        if (Window == 0)
            return seconds == Day ? load.PeakKw : load.Cut(opens, opens + seconds).Max(part => part.Kw);

        double peakKw = 0;
        for (var from = opens; from < opens + seconds; from += Window)
            peakKw = Math.Max(peakKw, load.MeanKw(from, from + Window));
        return peakKw;
    }
}
