namespace SimOpt;

/// <summary>A charging station with steady demand that never closes.</summary>
public sealed record Station
{
    /// <summary>The number of chargers.</summary>
    public required int Chargers { get; init; }

    /// <summary>How many cars can wait; further ones are turned away.</summary>
    public required int QueuePlaces { get; init; }

    /// <summary>The mean number of cars that arrive in an hour.</summary>
    public required double PerHour { get; init; }

    /// <summary>The mean amount that a car wants, in kWh.</summary>
    public required double KwhMean { get; init; }

    /// <summary>The variance of that amount in kWh², for gamma and lognormal amounts.</summary>
    public double KwhVariance { get; init; }

    /// <summary>The power at which a car charges, in kW.</summary>
    public required double PowerKw { get; init; }

    /// <summary>How the amounts vary around their mean.</summary>
    public CarAmounts Amounts { get; init; }

    /// <summary>
    /// The amounts of <see cref="CarAmounts.Table"/> in kWh, all equally likely. They are scaled to
    /// <see cref="KwhMean"/>.
    /// </summary>
    public IReadOnlyList<double> AmountsKwh { get; init; } = [];

    /// <summary>A driver who has queued this many minutes gives up; null if none does.</summary>
    public double? PatienceMinutes { get; init; }

    /// <summary>The service fee that a car pays for a kWh.</summary>
    public double FeePerKwh { get; init; }

    /// <summary>The cost of one car waiting for an hour.</summary>
    public double WaitingPerHour { get; init; }

    /// <summary>The station as a site with one window, which stands for any day.</summary>
    internal Site ToSite() =>
        new()
        {
            Id = "station",
            Chargers = Chargers,
            PowerKw = PowerKw,
            Cars = new CarDemand
            {
                PowerKw = PowerKw,
                QueuePlaces = QueuePlaces,
                FeePerKwh = FeePerKwh,
                WaitingPerHour = WaitingPerHour,
                Amounts = Amounts,
                AmountsKwh = AmountsKwh,
                PatienceMinutes = PatienceMinutes,
                Windows =
                [
                    new()
                    {
                        From = default,
                        To = new(ClockTime.SecondsPerDay),
                        PerHour = PerHour,
                        KwhMean = KwhMean,
                        KwhVariance = KwhVariance,
                    },
                ],
            },
        };
}
