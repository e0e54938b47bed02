namespace SimOpt;

/// <summary>What varies in the simulation. What is absent does not vary; cars always arrive at random.</summary>
public sealed record Uncertainty
{
    /// <summary>The spread of run times.</summary>
    public Spread TravelTime { get; init; }

    /// <summary>
    /// The mean run time on random days, as a multiple of the timetable's (<c>travel_time: {mean}</c>). Plans keep the
    /// timetable's times.
    /// </summary>
    public double TravelTimeMean { get; init; } = 1;

    /// <summary>
    /// How long after its timetabled time a trip leaves even if its vehicles are ready: quantiles at even steps from
    /// the least to the greatest, joined by straight lines. A negative lag is an early start. Empty if there is no lag.
    /// </summary>
    public IReadOnlyList<double> DepartureLagMinutes { get; init; } = [];

    /// <summary>The spread of energy use, beyond what run time, load and temperature explain.</summary>
    public Spread Energy { get; init; }

    /// <summary>How the trips' loads vary.</summary>
    public PassengerModel Passengers { get; init; }

    /// <summary>
    /// The standard deviation of a normal shift in the whole day's temperature, in °C (<c>temperature: {sd}</c>).
    /// </summary>
    public double TemperatureSd { get; init; }

    /// <summary>
    /// The coefficient of variation of a factor with mean 1 on a whole day's arrival rates of cars
    /// (<c>cars: {day_cv}</c>).
    /// </summary>
    public double CarsDayCv { get; init; }

    /// <summary>How each charger breaks down; null if none does.</summary>
    public ChargerFailures? ChargerFailures { get; init; }
}
