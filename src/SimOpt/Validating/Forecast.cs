namespace SimOpt;

/// <summary>What each simulated day gave for one trip or bus-day. A day on which it was cancelled has NaN.</summary>
internal sealed class Forecast(float[] byDay)
{
    /// <summary>Minutes or kWh closer than this are equal. It covers the rounding of single precision.</summary>
    public const double Rounding = 1e-3;

    public float[] ByDay => byDay;

    /// <summary>Whether any day gave a value.</summary>
    public bool Exists => InOrder.Length > 0;

    private float[] InOrder => field ??= SortedValues();

    /// <summary>The least value that a share of the days stay within.</summary>
    public double Quantile(double share) => InOrder[Math.Max(0, (int)Math.Ceiling(share * InOrder.Length) - 1)];

    /// <summary>The shares of the days that fall below a value, and that fall below or on it.</summary>
    public (double Below, double UpTo) Rank(double value) => (ShareUpTo(value - Rounding), ShareUpTo(value + Rounding));

    private double ShareUpTo(double value) => Sorted.CountUpTo(InOrder, (float)value) / (double)InOrder.Length;

    private float[] SortedValues()
    {
        var values = Array.FindAll(byDay, float.IsFinite);
        Array.Sort(values);
        return values;
    }
}
