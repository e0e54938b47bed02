using System.Text.Json.Serialization;

namespace SimOpt;

/// <summary>One row of a sweep's table.</summary>
public sealed record SweepPoint
{
    [JsonConstructor]
    internal SweepPoint() { }

    /// <summary>Its place in the grid, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>The value of each varied key, in the keys' order.</summary>
    public required IReadOnlyList<string> Values { get; init; }

    /// <summary>How it came out.</summary>
    public PointStatus Status { get; init; }

    /// <summary>What is amiss, as a sentence; null if nothing is.</summary>
    public string? Cause { get; init; }

    /// <summary>
    /// Its numbers by column. A simulated one has the ends of its 95% interval under <c>NAME_low</c> and
    /// <c>NAME_high</c>.
    /// </summary>
    public IReadOnlyDictionary<string, double> Figures { get; init; } = new Dictionary<string, double>();

    /// <summary>Its other results by column, such as the positions of a corridor's chargers.</summary>
    public IReadOnlyDictionary<string, string> Texts { get; init; } = new Dictionary<string, string>();

    /// <summary>The wall-clock time that it took, in seconds.</summary>
    public double Seconds { get; init; }

    internal double FigureOrNaN(string column) => Figures.GetValueOrDefault(column, double.NaN);
}
