namespace SimOpt;

/// <summary>A kind of bus or modular unit.</summary>
public sealed record VehicleType
{
    /// <summary>Its name, unique in the scenario.</summary>
    public required string Id { get; init; }

    /// <summary>The battery's rated size in kWh, fixed or left to the planner.</summary>
    public required Choice BatteryKwh { get; init; }

    /// <summary>The part of the battery that may be used.</summary>
    public required SocRange Soc { get; init; }

    /// <summary>How much energy it uses.</summary>
    public required EnergyModel Energy { get; init; }

    /// <summary>Passengers that one vehicle carries; null for no limit.</summary>
    public double? Capacity { get; init; }

    /// <summary>The most vehicles of this type; null for no limit.</summary>
    public int? MaxCount { get; init; }

    /// <summary>Whether units couple into platoons, and who powers them.</summary>
    public Coupling Coupling { get; init; }

    /// <summary>The most units in a platoon; null for no limit.</summary>
    public int? MaxPlatoon { get; init; }

    /// <summary>
    /// Limits on charging power, in rising order of state of charge. Below the first step only the charger limits.
    /// </summary>
    public IReadOnlyList<ChargingStep> ChargingCurve { get; init; } = [];

    /// <summary>What owning and running one costs.</summary>
    public VehicleCosts Costs { get; init; } = new();

    internal int LargestPlatoon => Coupling == Coupling.None ? 1 : MaxPlatoon ?? int.MaxValue;

    /// <summary>The fewest units that carry a load.</summary>
    internal int UnitsFor(double passengers) =>
        Capacity is { } seats ? Math.Max(1, (int)Math.Ceiling(passengers / seats - 1e-9)) : 1;

    /// <summary>The part of a platoon's energy that the unit in a position (from 1) supplies.</summary>
    internal double EnergyShare(int position, int units) =>
        Coupling == Coupling.LeadPowered ? (position == 1 ? 1 : 0) : 1.0 / units;

    /// <summary>The highest even rate that the curve allows all the way between two states of charge.</summary>
    internal double CurveLimitKw(double fromSoc, double toSoc)
    {
        var limit = double.PositiveInfinity;
        foreach (var step in ChargingCurve)
        {
            if (step.Soc <= fromSoc)
                limit = step.PowerKw;
            else if (step.Soc < toSoc)
                limit = Math.Min(limit, step.PowerKw);
        }

        return limit;
    }
}
