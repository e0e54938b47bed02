namespace SimOpt;

/// <summary>The distribution of a trip's lag: quantiles at even steps, joined by straight lines.</summary>
/// <param name="quantiles">In minutes, from the least to the greatest; none if there is no lag.</param>
internal sealed class DepartureLag(IReadOnlyList<double> quantiles)
{
    private readonly double[] minutes = quantiles.Count > 0 ? [.. quantiles] : [0];

    /// <summary>Whether any trip leaves at another time than the timetable's for it.</summary>
    public bool Exists => minutes[0] != 0 || minutes[^1] != 0;

    /// <summary>Whether it differs from trip to trip.</summary>
    public bool Varies => minutes[0] != minutes[^1];

    /// <summary>The lag in minutes that a share of the trips, from 0 to 1, stay within.</summary>
    public double Quantile(double share)
    {
        var position = share * (minutes.Length - 1);
        var below = (int)position;
        if (below == minutes.Length - 1)
            return minutes[below];
        return minutes[below] + (position - below) * (minutes[below + 1] - minutes[below]);
    }

    /// <summary>The share of the trips whose lag is longer than so many minutes.</summary>
    public double ShareAbove(double lagMinutes)
    {
        var above = Array.FindIndex(minutes, quantile => quantile > lagMinutes);
        if (above < 0)
            return 0;
        if (above == 0)
            return 1;
        var partOfStep = (minutes[above] - lagMinutes) / (minutes[above] - minutes[above - 1]);
        var stepsAbove = minutes.Length - 1 - above;
        return (stepsAbove + partOfStep) / (minutes.Length - 1);
    }
}
