namespace SimOpt.Planning;

/// <summary>What is already settled when a master problem is posed.</summary>
internal sealed record Decisions
{
    /// <summary>Vehicles that are in the plan. One vehicle may be a blend of columns that differ only in their charging.</summary>
    public IReadOnlyList<(Column Column, double Share)> Taken { get; init; } = [];

    /// <summary>The trips that further vehicles may serve; null for all.</summary>
    public IReadOnlySet<int>? Scope { get; init; }

    /// <summary>The fewest and most vehicles in the whole plan.</summary>
    public (double Min, double Max) Vehicles { get; init; } = (0, double.PositiveInfinity);

    /// <summary>The range of chargers at each place; null for the design's.</summary>
    public IReadOnlyList<(int Min, int Max)>? Chargers { get; init; }

    /// <summary>A factor on the cost of chargers beyond the least, which steers a dive away from needing a fraction of one more.</summary>
    public double ChargerSurcharge { get; init; } = 1;

    public IReadOnlyList<Branch> Branches { get; init; } = [];

    public static Decisions Keeping(IEnumerable<Tour> tours) => new() { Taken = [.. tours.Select(tour => (tour.Column, 1.0))] };
}
