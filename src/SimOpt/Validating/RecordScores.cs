using System.Numerics;

namespace SimOpt;

/// <summary>For each simulated record, the total score of some trips and how many of them were not cancelled.</summary>
internal sealed class RecordScores(int records)
{
    public double[] Totals { get; } = new double[records];

    public double[] Counts { get; } = new double[records];

    public void Add(RecordScores other)
    {
        Add(Totals, other.Totals);
        Add(Counts, other.Counts);
    }

    /// <summary>A validation spends most of its time here, so several records are added at once.</summary>
    private static void Add(double[] sums, double[] values)
    {
        var record = 0;
        for (; record + Vector<double>.Count <= sums.Length; record += Vector<double>.Count)
            (new Vector<double>(sums, record) + new Vector<double>(values, record)).CopyTo(sums, record);
        for (; record < sums.Length; record++)
            sums[record] += values[record];
    }
}
