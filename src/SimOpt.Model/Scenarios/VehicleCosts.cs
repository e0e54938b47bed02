namespace SimOpt;

/// <summary>The cost rates of one vehicle, in the scenario's currency.</summary>
public sealed record VehicleCosts
{
    /// <summary>Owning it for a day, without its battery.</summary>
    public double VehiclePerDay { get; init; }

    /// <summary>Owning one kWh of its battery for a day.</summary>
    public double BatteryPerKwhDay { get; init; }

    /// <summary>An hour on trips.</summary>
    public double ServicePerHour { get; init; }

    /// <summary>A km on trips.</summary>
    public double ServicePerKm { get; init; }

    /// <summary>An hour on deadheads.</summary>
    public double DeadheadPerHour { get; init; }

    /// <summary>A km on deadheads.</summary>
    public double DeadheadPerKm { get; init; }

    /// <summary>An hour standing away from a depot.</summary>
    public double WaitingPerHour { get; init; }

    /// <summary>An hour of charging before the vehicle's last trip.</summary>
    public double ChargingPerHour { get; init; }

    /// <summary>Each charge before the vehicle's last trip.</summary>
    public double PerCharge { get; init; }

    /// <summary>Each plug-in, by day or night. Charges that follow without a gap are one plug-in.</summary>
    public double PerPlugIn { get; init; }

    /// <summary>Each trip on another line than the vehicle's trip before, if both have a line.</summary>
    public double PerLineChange { get; init; }
}
