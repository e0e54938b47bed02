namespace SimOpt;

/// <summary>What varies in the simulation. What is absent does not vary; cars always arrive at random.</summary>
public sealed record Uncertainty
{
    /// <summary>The spread of run times.</summary>
    public Spread TravelTime { get; init; }

    /// <summary>The spread of energy use, beyond what run time, load and temperature explain.</summary>
    public Spread Energy { get; init; }

    /// <summary>How the trips' loads vary.</summary>
    public PassengerModel Passengers { get; init; }

    /// <summary>
    /// The standard deviation of a normal shift in the whole day's temperature, in °C (<c>temperature: {sd}</c>).
    /// </summary>
    public double TemperatureSd { get; init; }

    /// <summary>How each charger breaks down; null if none does.</summary>
    public ChargerFailures? ChargerFailures { get; init; }
}
