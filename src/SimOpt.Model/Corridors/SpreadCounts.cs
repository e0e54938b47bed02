namespace SimOpt;

/// <summary>Hourly counts along a line, each spread evenly over its own stretch.</summary>
internal sealed class SpreadCounts
{
    private readonly double[] edges;
    private readonly double[] density;
    private readonly double[] countBefore;
    private readonly double[] momentBefore;

    /// <param name="edges">The ends of the stretches in rising km; one more than there are counts.</param>
    /// <param name="counts">The count on each stretch.</param>
    public SpreadCounts(double[] edges, IReadOnlyList<double> counts)
    {
        this.edges = edges;
        density = new double[counts.Count];
        countBefore = new double[edges.Length];
        momentBefore = new double[edges.Length];
        for (var i = 0; i < counts.Count; i++)
        {
            density[i] = counts[i] / (edges[i + 1] - edges[i]);
            countBefore[i + 1] = countBefore[i] + counts[i];
            momentBefore[i + 1] = momentBefore[i] + counts[i] * (edges[i] + edges[i + 1]) / 2;
        }
    }

    public double Total => countBefore[^1];

    /// <summary>The count from the start of the line to a place.</summary>
    public double UpTo(double km)
    {
        var i = Stretch(edges, km);
        return countBefore[i] + density[i] * (km - edges[i]);
    }

    /// <summary>The place up to which the count is the given one.</summary>
    public double PlaceOf(double count)
    {
        var i = Stretch(countBefore, count);
        return density[i] > 0 ? edges[i] + (count - countBefore[i]) / density[i] : edges[i];
    }

    /// <summary>The km that everyone between two neighbouring stops walks to the nearer one.</summary>
    public double WalkKm(double from, double to)
    {
        var middle = (from + to) / 2;
        var back = Moment(middle) - Moment(from) - from * (UpTo(middle) - UpTo(from));
        var onward = to * (UpTo(to) - UpTo(middle)) - (Moment(to) - Moment(middle));
        return back + onward;
    }

    /// <summary>The sum of the positions of everyone up to a place.</summary>
    private double Moment(double km)
    {
        var i = Stretch(edges, km);
        return momentBefore[i] + density[i] * (km * km - edges[i] * edges[i]) / 2;
    }

    /// <summary>The last stretch that starts at or before a value.</summary>
    private static int Stretch(double[] starts, double value)
    {
        var (low, high) = (0, starts.Length - 2);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = starts[middle] <= value ? (middle, high) : (low, middle - 1);
        }

        return low;
    }
}
