using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;

namespace SimOpt.Planning.Master;

/// <summary>What is already settled when a master problem is posed.</summary>
internal sealed record Decisions
{
    /// <summary>The <see cref="ChargerSurcharge"/> once the chargers have been rounded.</summary>
    public const double DiveSurcharge = 2;

    /// <summary>The vehicles that are in the plan; null for none.</summary>
    public Commitment? Taken { get; init; }

    /// <summary>The trips that further vehicles may serve; null for all.</summary>
    public IReadOnlySet<int>? Scope { get; init; }

    /// <summary>The sites that further vehicles may use; null for all.</summary>
    public IReadOnlySet<int>? Sites { get; init; }

    /// <summary>The fewest and most vehicles in the whole plan.</summary>
    public (double Min, double Max) Vehicles { get; init; } = (0, double.PositiveInfinity);

    /// <summary>The range of chargers at each place; null for the design's.</summary>
    public IReadOnlyList<(int Min, int Max)>? Chargers { get; init; }

    /// <summary>
    /// A factor on the cost of chargers beyond the least, which steers a dive away from needing a fraction of one more.
    /// </summary>
    public double ChargerSurcharge { get; init; } = 1;

    public IReadOnlyList<Branch> Branches { get; init; } = [];

    public static Decisions Keeping(Instance instance, IEnumerable<ChargedDuty> duties) =>
        new Decisions().Taking(instance, duties.Select(duty => (Column.Of(duty), 1.0)));

    /// <summary>
    /// These decisions with more vehicles taken. One vehicle may be a blend of columns that differ only in their
    /// charging.
    /// </summary>
    public Decisions Taking(Instance instance, IEnumerable<(Column Column, double Share)> columns)
    {
        var before = Taken ?? Commitment.None(instance);
        var used = before.Used.ToArray();
        var fleets = before.Fleets.ToArray();
        var cost = before.Cost;
        foreach (var (column, share) in columns)
        {
            cost += share * column.Cost;
            column.Coefficients.AddTo(used, share);
            foreach (var seat in column.Itinerary.Seats)
                fleets[seat.Trip.Index] = seat.Fleet;
        }

        // Vehicles and seats are whole, whatever rounding the blends have left.
        for (var row = 0; row < instance.FirstSiteRow; row++)
            used[row] = Math.Round(used[row]);
        return this with { Taken = new Commitment(used, fleets, cost) };
    }
}
