namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// A variable beside the flow, such as the fleet, a site's chargers or a peak. Each of its rows holds what the arcs use
/// below it, or equal to it. The search tree narrows its range.
/// </summary>
internal sealed class Quantity
{
    public required int[] Rows { get; init; }

    public required (double Min, double Max) Range { get; set; }

    public double PerUnit { get; init; }

    /// <summary>What it costs to have any at all.</summary>
    public double ForAny { get; init; }

    /// <summary>Whether every plan has a whole number of it.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The quantity that it is a part of, if any.</summary>
    public Quantity? Total { get; init; }

    /// <summary>The part of its cost that is certain within its range.</summary>
    public double FixedCost => Range.Min > 0 ? ForAny : 0;

    /// <summary>The slope of the highest straight line that lies below the rest of its cost.</summary>
    public double Slope => Range.Min > 0 || Range.Max == 0 ? PerUnit : PerUnit + ForAny / Range.Max;
}
