namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>The weighted tariff minute by minute, summed so that a stretch of up to a day is priced at once.</summary>
internal sealed class MinutePrices
{
    public const int Day = 1440;

    private readonly double[] sums = new double[2 * Day + 1];

    public MinutePrices(Scenario scenario)
    {
        for (var minute = 0; minute < 2 * Day; minute++)
            sums[minute + 1] =
                sums[minute] + scenario.Weights.Electricity * scenario.Tariff.Mean(60.0 * minute, 60.0 * (minute + 1));
        Changes = [.. scenario.Tariff.Steps.Select(step => step.From.Seconds / 60)];
    }

    /// <summary>The minutes of the day at which the price changes.</summary>
    public int[] Changes { get; }

    public static int WithinDay(int minute) => (minute % Day + Day) % Day;

    /// <summary>The first whole minute at or after a second.</summary>
    public static int After(int second) => -Before(-second);

    /// <summary>The last whole minute at or before a second.</summary>
    public static int Before(int second) => second >= 0 ? second / 60 : (second - 59) / 60;

    public double Mean(int from, int minutes) => (sums[WithinDay(from) + minutes] - sums[WithinDay(from)]) / minutes;

    /// <summary>
    /// The earliest of the cheapest starts for a charge within a stretch. It begins or ends with the stretch or with a
    /// price.
    /// </summary>
    public (int Start, double Price) Cheapest(int from, int to, int minutes)
    {
        var best = (Start: from, Price: Mean(from, minutes));
        foreach (var change in Changes)
        {
            var at = from + WithinDay(change - from);
            foreach (var wanted in (ReadOnlySpan<int>)[at - minutes, at])
            {
                var start = Math.Clamp(wanted, from, to - minutes);
                var saving = best.Price - Mean(start, minutes);
                if (saving > 1e-9 || (saving > -1e-9 && start < best.Start))
                    best = (start, best.Price - saving);
            }
        }

        return best;
    }
}
