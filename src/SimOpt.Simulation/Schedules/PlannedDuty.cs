namespace SimOpt.Simulation.Schedules;

/// <summary>A duty of the plan, or the empty one of a spare, ready to be simulated.</summary>
internal sealed class PlannedDuty
{
    public required int Index { get; init; }

    public required string Name { get; init; }

    public required VehicleType Type
    {
        get;
        init => (field, FeelsTemperature) = (value, value.KnowsTemperature);
    }

    /// <summary>Whether the air temperature changes what it uses.</summary>
    public bool FeelsTemperature { get; private init; }

    /// <summary>The battery's size when new, which sets its mass.</summary>
    public required double RatedKwh { get; init; }

    /// <summary>What the battery holds; 0 if the vehicle burns fuel.</summary>
    public required double CapacityKwh { get; init; }

    public required string Home { get; init; }

    /// <summary>When the duty starts again on the next day, in seconds.</summary>
    public required double NextStart { get; init; }

    public PlannedRow[] Rows { get; set; } = [];

    public double FloorKwh => CapacityKwh * Type.Soc.Min;

    public double FullKwh => CapacityKwh * Type.Soc.Max;

    /// <summary>The state of charge at a level; null if the vehicle burns fuel.</summary>
    public double? SocAt(double levelKwh) => CapacityKwh > 0 ? Math.Max(0, levelKwh) / CapacityKwh : null;

    /// <summary>The level that the dispatcher deems enough for the rows from one on.</summary>
    public double NeededKwh(int row) => row < Rows.Length ? Rows[row].NeededKwh : FloorKwh;

    /// <summary>The passengers of a load who find room in so many units.</summary>
    public double Aboard(double load, int units) => Math.Min(load, Type.Capacity * units ?? load);

    /// <summary>Whether the trip before a row is linked to the first trip from that row on.</summary>
    public bool IsOnLink(int row)
    {
        var before = row - 1;
        while (before >= 0 && Rows[before].Trip is null)
            before--;
        return before >= 0 && Rows[before].Trip!.Next is { } linked && linked == FirstTripFrom(row);
    }

    /// <summary>The first trip from a row on; null if there is none.</summary>
    public PlannedTrip? FirstTripFrom(int row)
    {
        while (row < Rows.Length && Rows[row].Trip is null)
            row++;
        return row < Rows.Length ? Rows[row].Trip : null;
    }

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
