namespace SimOpt;

/// <summary>The cost rates of a corridor, in the scenario's currency.</summary>
public sealed record CorridorCosts
{
    /// <summary>An hour of one passenger's time.</summary>
    public double PassengerPerHour { get; init; }

    /// <summary>A stop for an hour.</summary>
    public double StopPerHour { get; init; }

    /// <summary>An on-route charger for an hour.</summary>
    public double ChargerPerHour { get; init; }

    /// <summary>A km driven.</summary>
    public double PerKm { get; init; }

    /// <summary>An hour of one bus in operation.</summary>
    public double OperatingPerHour { get; init; }

    /// <summary>Owning a bus for an hour.</summary>
    public double VehiclePerHour { get; init; }

    /// <summary>Owning a kWh of battery for an hour.</summary>
    public double BatteryPerKwhHour { get; init; }
}
