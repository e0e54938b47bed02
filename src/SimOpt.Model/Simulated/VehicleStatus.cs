namespace SimOpt;

/// <summary>What a <see cref="DispatchRule"/> knows of a vehicle at the moment of a decision.</summary>
public sealed class VehicleStatus
{
    internal VehicleStatus() { }

    /// <summary>The vehicle's name.</summary>
    public string Vehicle { get; internal init; } = "";

    /// <summary>The simulated time, to the nearest second.</summary>
    public ClockTime Now { get; internal init; }

    /// <summary>Where it stands.</summary>
    public string Place { get; internal init; } = "";

    /// <summary>The next trip that it runs; null after its last.</summary>
    public Trip? NextTrip { get; internal init; }

    /// <summary>The energy in its battery, in kWh. This and the other levels are 0 if it burns fuel.</summary>
    public double LevelKwh { get; internal init; }

    /// <summary>The level at <c>soc.max</c>.</summary>
    public double FullKwh { get; internal init; }

    /// <summary>
    /// The level with which it should end this charge, or begin this trip, to stay above its floor for the rest of its
    /// duty. That counts on its later charges at full power, and on energy use raised by twice <c>energy.day_cv</c>
    /// plus <c>energy.cv</c>.
    /// </summary>
    public double NeededKwh { get; internal init; }

    /// <summary>The other vehicles that wait for a charger at this place.</summary>
    public int VehiclesQueuing { get; internal init; }
}
