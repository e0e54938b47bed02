namespace SimOpt;

/// <summary>
/// A kind of bus or modular unit. It needs <see cref="BatteryKwh"/>, <see cref="Soc"/> and <see cref="Energy"/>, or
/// else <see cref="Fuel"/>.
/// </summary>
public sealed record VehicleType
{
    private static readonly EnergyModel NoEnergy = new PerKmEnergy(0);

    /// <summary>Its name, unique in the scenario.</summary>
    public required string Id { get; init; }

    /// <summary>The battery's rated size in kWh, fixed or left to the planner.</summary>
    public Choice BatteryKwh
    {
        get => BurnsFuel ? 0 : field;
        init;
    }

    /// <summary>The part of the battery that may be used.</summary>
    public SocRange Soc
    {
        get => BurnsFuel ? new SocRange(0, 1) : field;
        init;
    }

    /// <summary>How much energy it uses.</summary>
    public EnergyModel Energy
    {
        get => BurnsFuel ? NoEnergy : field;
        init;
    } = NoEnergy;

    /// <summary>
    /// What each unit draws while it drives, on top of <see cref="Energy"/>: points in rising order of temperature,
    /// joined by straight lines and level beyond the ends. A single point holds at every temperature.
    /// </summary>
    public IReadOnlyList<AuxiliaryPoint> AuxiliaryKw
    {
        get => BurnsFuel ? [] : field;
        init;
    } = [];

    /// <summary>
    /// The fuel that it burns; null for an electric type. A type with fuel never charges, and reads as having a battery
    /// of 0 kWh and using none, whatever else is set.
    /// </summary>
    public FuelUse? Fuel { get; init; }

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

    internal bool BurnsFuel => Fuel is not null;

    /// <summary>Whether <see cref="Energy"/> has been set.</summary>
    internal bool HasEnergyModel => Energy is not null && !ReferenceEquals(Energy, NoEnergy);

    /// <summary>Whether the air temperature changes what it uses.</summary>
    internal bool KnowsTemperature => Energy.KnowsTemperature || AuxiliaryKw.Count > 1;

    internal int LargestPlatoon => Coupling == Coupling.None ? 1 : MaxPlatoon ?? int.MaxValue;

    /// <summary>The fewest units that carry a load.</summary>
    internal int UnitsFor(double passengers) =>
        Capacity is { } seats ? Math.Max(1, (int)Math.Ceiling(passengers / seats - 1e-9)) : 1;

    /// <summary>What a whole platoon takes from its batteries on a run.</summary>
    /// <param name="drive">The run.</param>
    /// <param name="energyFactor">The trip's factor, which applies to the energy model alone.</param>
    internal double Kwh(in Drive drive, double energyFactor = 1) =>
        Energy.Kwh(drive) * energyFactor + drive.Units * AuxiliaryKwAt(drive.Celsius) * drive.Minutes / 60;

    /// <summary>What one unit draws for heating, cooling and the like.</summary>
    internal double AuxiliaryKwAt(double celsius)
    {
        var points = AuxiliaryKw;
        for (var i = 1; i < points.Count; i++)
        {
            var (colder, warmer) = (points[i - 1], points[i]);
            if (celsius > warmer.Celsius)
                continue;
            var share = Math.Max(0, celsius - colder.Celsius) / (warmer.Celsius - colder.Celsius);
            return colder.Kw + share * (warmer.Kw - colder.Kw);
        }

        return points.Count > 0 ? points[^1].Kw : 0;
    }

    /// <summary>The units of fuel that one vehicle burns; 0 for an electric type.</summary>
    internal double FuelFor(double km) => km * (Fuel?.PerKm ?? 0);

    /// <summary>What that fuel costs.</summary>
    internal double FuelCost(double km) => FuelFor(km) * (Fuel?.Price ?? 0);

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
