using System.Runtime.CompilerServices;

namespace SimOpt.Simulation.Statistics;

/// <summary>
/// Records one <see cref="Trace"/>. The mean is over all days, at a fixed cost for each stretch however long it is. The
/// band needs every value, so it comes from the first days only.
/// </summary>
internal sealed class TraceRecorder
{
    public const int MinutesPerDay = 1440;

    /// <summary>
    /// What all traces together keep for their bands, unless that leaves fewer than a fair number of days.
    /// </summary>
    private const int UsualValuesKept = 8_000_000;

    /// <summary>What they keep at most, unless that leaves fewer than the fewest days.</summary>
    private const int MostValuesKept = 32_000_000;

    private const int FewestBandDays = 20;
    private const int FairBandDays = 60;
    private const int MostBandDays = 1000;

    private readonly string name;
    private readonly int firstMinute;
    private readonly int minutes;
    private readonly int cells;

    /// <summary>The threads share this, since each writes only its own days.</summary>
    private readonly float[]?[] days;

    public TraceRecorder(TallyLayout layout, string name, double fromSeconds, double toSeconds, int bandDays)
    {
        this.name = name;
        firstMinute = (int)Math.Floor(fromSeconds / 60);
        minutes = (int)Math.Ceiling(toSeconds / 60) - firstMinute;
        cells = layout.Cells(2 * (minutes + 1));
        days = new float[bandDays][];
    }

    /// <summary>How many days the bands can afford when there are so many traces.</summary>
    public static int BandDays(int traces)
    {
        var valuesPerDay = MinutesPerDay * Math.Max(1, traces);
        var least = Math.Clamp(MostValuesKept / valuesPerDay, FewestBandDays, FairBandDays);
        return Math.Clamp(UsualValuesKept / valuesPerDay, least, MostBandDays);
    }

    /// <summary>
    /// Records a level that changes evenly between two moments, read on each whole minute from the first up to the
    /// second.
    /// </summary>
    public void Level(Tally tally, double fromSeconds, double toSeconds, double from, double to) =>
        Curve(tally, [(fromSeconds, from), (toSeconds, to)]);

    /// <summary>
    /// Records a level that changes evenly from corner to corner, read on each whole minute from the first corner up to
    /// the last. A whole day's curve in one call waits far less for memory than its pieces would.
    /// </summary>
    public void Curve(Tally tally, ReadOnlySpan<(double Seconds, double Level)> corners)
    {
        var first = NextMinute(corners[0].Seconds);
        for (var i = 1; i < corners.Length; i++)
        {
            var (from, to) = (corners[i - 1], corners[i]);
            var end = NextMinute(to.Seconds);
            if (first >= end)
                continue;
            var perSecond = from.Level == to.Level ? 0 : (to.Level - from.Level) / (to.Seconds - from.Seconds);
            var atFirstMinute = from.Level + perSecond * (60.0 * (first + firstMinute) - from.Seconds);
            var perMinute = end - first > 1 ? 60 * perSecond : 0;
            Add(tally, first, end, atFirstMinute, perMinute);
            first = end;
        }
    }

    /// <summary>
    /// Records a rate that holds between two moments as each minute's mean, folded onto a trace of 00:00 to 24:00.
    /// </summary>
    public void Rate(Tally tally, double fromSeconds, double toSeconds, double rate)
    {
        var midnight = Math.Floor(fromSeconds / ClockTime.SecondsPerDay) * MinutesPerDay;
        var (from, to) = (fromSeconds / 60 - midnight, toSeconds / 60 - midnight);
        while (to > 0)
        {
            AddRate(tally, from, Math.Min(to, MinutesPerDay), rate);
            (from, to) = (0, to - MinutesPerDay);
        }
    }

    public Trace Read(Tally tally)
    {
        var mean = new double[minutes];
        var (intercept, slope) = (0.0, 0.0);
        for (var minute = 0; minute < minutes; minute++)
        {
            intercept += tally.Cells[cells + 2 * minute];
            slope += tally.Cells[cells + 2 * minute + 1];
            mean[minute] = Tidy((intercept + slope * minute) / tally.Days);
        }

        var trace = new Trace
        {
            Name = name,
            Start = new ClockTime(60 * firstMinute),
            Mean = mean,
            Low = mean,
            High = mean,
        };
        if (tally.Days == 1)
            return trace;
        var (low, high) = DayBands.Of(days.AsSpan(0, Math.Min(days.Length, tally.Days)), minutes);
        return trace with
        {
            Low = Array.ConvertAll(low, value => Tidy(value)),
            High = Array.ConvertAll(high, value => Tidy(value)),
        };
    }

    /// <summary>Removes what rounding leaves of sums that cancel. No traced quantity is negative.</summary>
    private static double Tidy(double value) => Math.Round(Math.Max(0, value), 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextMinute(double seconds) => Math.Clamp((int)(Math.Ceiling(seconds / 60) - firstMinute), 0, minutes);

    /// <summary>
    /// Adds a rate to every minute that it touches, less the parts of the first and last that it misses.
    /// </summary>
    private void AddRate(Tally tally, double fromMinutes, double toMinutes, double rate)
    {
        var first = Math.Min((int)fromMinutes, MinutesPerDay - 1);
        var end = (int)Math.Ceiling(toMinutes);
        if (first >= end)
            return;
        Add(tally, first, end, rate, 0);
        Add(tally, first, first + 1, -rate * (fromMinutes - first), 0);
        Add(tally, end - 1, end, -rate * (end - toMinutes), 0);
    }

    /// <summary>The cells hold the changes in the intercept and slope of the sum of all lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Tally tally, int first, int end, double value, double slope)
    {
        var sums = tally.Cells.AsSpan(cells);
        sums[2 * first] += value - slope * first;
        sums[2 * first + 1] += slope;
        sums[2 * end] -= value - slope * first;
        sums[2 * end + 1] -= slope;
        if (tally.Day <= days.Length)
            KeepForBand(tally.Day, first, end, value, slope);
    }

    private void KeepForBand(int day, int first, int end, double value, double slope)
    {
        var values = days[day - 1] ??= new float[minutes];
        for (var minute = first; minute < end; minute++)
            values[minute] += (float)(value + slope * (minute - first));
    }
}
