using System.Numerics;

namespace SimOpt.Simulation.Statistics;

/// <summary>Finds, minute by minute, the band that holds nine days in ten.</summary>
internal static class DayBands
{
    /// <summary>One day in so many lies below the band, and one above it.</summary>
    private const int DaysPerOutlier = 20;

    /// <param name="days">Each day's values; null for a day on which all are 0.</param>
    /// <param name="minutes">How many values a day has.</param>
    public static (float[] Low, float[] High) Of(ReadOnlySpan<float[]?> days, int minutes)
    {
        // Each day is sorted into the few lowest and the few highest so far, many minutes at a time.
        var kept = days.Length / DaysPerOutlier + 1;
        var length = (minutes / Vector<float>.Count + 1) * Vector<float>.Count;
        var lowest = Rows(kept, length, float.PositiveInfinity);
        var highest = Rows(kept, length, float.NegativeInfinity);
        var padded = new float[length];
        foreach (var day in days)
        {
            Array.Clear(padded);
            day?.CopyTo(padded, 0);
            for (var minute = 0; minute < length; minute += Vector<float>.Count)
                Insert(new Vector<float>(padded, minute), lowest, highest, minute);
        }

        return (lowest[^1][..minutes], highest[^1][..minutes]);
    }

    private static void Insert(Vector<float> values, float[][] lowest, float[][] highest, int minute)
    {
        var (low, high) = (values, values);
        for (var rank = 0; rank < lowest.Length; rank++)
        {
            var heldLow = new Vector<float>(lowest[rank], minute);
            Vector.MinNative(heldLow, low).CopyTo(lowest[rank], minute);
            low = Vector.MaxNative(heldLow, low);

            var heldHigh = new Vector<float>(highest[rank], minute);
            Vector.MaxNative(heldHigh, high).CopyTo(highest[rank], minute);
            high = Vector.MinNative(heldHigh, high);
        }
    }

    private static float[][] Rows(int count, int length, float value) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Repeat(value, length).ToArray())];
}
