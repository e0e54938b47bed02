namespace SimOpt.Simulation.Schedules;

/// <summary>A duty of the plan, or the empty one of a spare, ready to be simulated.</summary>
internal sealed class PlannedDuty
{
    public required int Index { get; init; }

    public required string Name { get; init; }

    public required VehicleType Type { get; init; }

    /// <summary>The battery's size when new, which sets its mass.</summary>
    public required double RatedKwh { get; init; }

    /// <summary>What the battery holds.</summary>
    public required double CapacityKwh { get; init; }

    public required string Home { get; init; }

    /// <summary>When the duty starts again on the next day, in seconds.</summary>
    public required double NextStart { get; init; }

    public PlannedRow[] Rows { get; set; } = [];

    public double FloorKwh => CapacityKwh * Type.Soc.Min;

    public double FullKwh => CapacityKwh * Type.Soc.Max;

    /// <summary>The level that the dispatcher deems enough for the rows from one on.</summary>
    public double NeededKwh(int row) => row < Rows.Length ? Rows[row].NeededKwh : FloorKwh;

    /// <summary>The passengers of a load who find room in so many units.</summary>
    public double Aboard(double load, int units) => Math.Min(load, Type.Capacity * units ?? load);

    public bool HasTripsFrom(int row) => Array.FindIndex(Rows, row, later => later.Trip is not null) >= 0;

    /// <summary>The empty duty of a vehicle of the same type, at the same depot.</summary>
    public PlannedDuty AsSpare(int index, int number) =>
        new()
        {
            Index = index,
            Name = Invariant($"spare {number}"),
            Type = Type,
            RatedKwh = RatedKwh,
            CapacityKwh = CapacityKwh,
            Home = Home,
            NextStart = NextStart,
        };
}
