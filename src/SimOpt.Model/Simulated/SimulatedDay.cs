namespace SimOpt;

/// <summary>One row of the table of days.</summary>
public sealed record SimulatedDay
{
    internal SimulatedDay(int day, IReadOnlyList<string> metrics, IReadOnlyList<double> values) =>
        (Day, Metrics, Values) = (day, metrics, values);

    /// <summary>The day's number, from 1.</summary>
    public int Day { get; init; }

    /// <summary>The metrics' names; the same on every day of a simulation.</summary>
    public IReadOnlyList<string> Metrics { get; init; }

    /// <summary>
    /// Their values on this day, in the same order; NaN where one is undefined, such as a wait with no cars.
    /// </summary>
    public IReadOnlyList<double> Values { get; init; }

    /// <summary>One metric's value on this day, by its name in <see cref="Metric"/>.</summary>
    /// <exception cref="KeyNotFoundException">The simulation has no such metric.</exception>
    public double this[string metric]
    {
        get
        {
            for (var i = 0; i < Metrics.Count; i++)
            {
                if (Metrics[i] == metric)
                    return Values[i];
            }

            throw new KeyNotFoundException($"There is no metric '{metric}'. There are: {string.Join(", ", Metrics)}.");
        }
    }
}
