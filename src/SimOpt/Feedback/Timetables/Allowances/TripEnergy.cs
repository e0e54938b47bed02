using MathNet.Numerics.Distributions;

namespace SimOpt;

/// <summary>What a trip takes from the battery that it draws on most, and how that varies.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Kwh">The nominal energy.</param>
/// <param name="BiasShare">What the bias of its run time adds to that on average, as a share of it.</param>
/// <param name="Cv">The coefficient of variation of the part that is the trip's own.</param>
/// <param name="DayCv">That of the part which the whole day shares.</param>
internal sealed record TripEnergy(Trip Trip, double Kwh, double BiasShare, double Cv, double DayCv)
{
    /// <summary>
    /// Run time, load and temperature vary too, and reach the energy through the model: each is moved by one deviation.
    /// </summary>
    public static TripEnergy Of(ScenarioIndex index, Trip trip, VehicleType type, double batteryKwh)
    {
        var uncertainty = index.Scenario.Uncertainty;
        var units = type.UnitsFor(trip.Passengers);
        var celsius = index.Celsius(trip.Departure.Seconds, trip.Arrival.Seconds);
        var drive = new Drive(trip.DistanceKm, trip.Duration.TotalMinutes, celsius, batteryKwh, trip.Passengers, units);
        var platoonKwh = type.Kwh(drive, trip.EnergyFactor);

        double ChangeTo(Drive moved) => platoonKwh > 0 ? type.Kwh(moved, trip.EnergyFactor) / platoonKwh - 1 : 0;
        double CvOf(Drive moved) => Math.Abs(ChangeTo(moved));
        double CvOfRunTime(double cv) => CvOf(drive with { Minutes = drive.Minutes * (1 + cv) });

        var loadSd = uncertainty.Passengers == PassengerModel.Poisson ? Math.Sqrt(trip.Passengers) : 0;
        var ofLoad = CvOf(drive with { Passengers = trip.Passengers + loadSd });
        var ofCold = CvOf(drive with { Celsius = celsius - uncertainty.TemperatureSd });
        var ofHeat = CvOf(drive with { Celsius = celsius + uncertainty.TemperatureSd });
        return new TripEnergy(
            trip,
            Kwh: platoonKwh * type.EnergyShare(1, units),
            BiasShare: ChangeTo(drive with { Minutes = drive.Minutes * RunTimeRisk.BiasOf(index.Scenario, trip) }),
            Cv: Combined(uncertainty.Energy.Cv, CvOfRunTime(uncertainty.TravelTime.Cv), ofLoad),
            DayCv: Combined(
                uncertainty.Energy.DayCv,
                CvOfRunTime(uncertainty.TravelTime.DayCv),
                Math.Max(ofCold, ofHeat)
            )
        );
    }

    /// <summary>Several trips in a row, as if they were the first.</summary>
    public static TripEnergy Sum(IReadOnlyList<TripEnergy> parts)
    {
        var kwh = parts.Sum(part => part.Kwh);
        if (parts.Count == 1 || kwh <= 0)
            return parts[0];
        return new TripEnergy(
            parts[0].Trip,
            kwh,
            BiasShare: parts.Sum(part => part.BiasShare * part.Kwh) / kwh,
            Cv: Math.Sqrt(parts.Sum(part => Math.Pow(part.Cv * part.Kwh, 2))) / kwh,
            DayCv: parts.Sum(part => part.DayCv * part.Kwh) / kwh
        );
    }

    /// <summary>The chance that it takes no more than some energy.</summary>
    /// <param name="roomKwh">That energy.</param>
    /// <param name="dayScore">The standard normal value behind the day's factor.</param>
    public double ChanceWithin(double roomKwh, double dayScore)
    {
        if (roomKwh <= 0)
            return 0;
        var ownSigma = Math.Sqrt(Math.Log(1 + Cv * Cv));
        var daySigma = Math.Sqrt(Math.Log(1 + DayCv * DayCv));
        var logMedian = daySigma * dayScore - (ownSigma * ownSigma + daySigma * daySigma) / 2;
        var meanKwh = Kwh * (1 + BiasShare);
        var logHeadroom = Math.Log(roomKwh / meanKwh) - logMedian;
        if (ownSigma == 0)
            return logHeadroom >= 0 ? 1 : 0;
        return Normal.CDF(0, 1, logHeadroom / ownSigma);
    }

    /// <summary>The coefficient of variation of a product of three independent factors, to first order.</summary>
    private static double Combined(double first, double second, double third) =>
        double.Hypot(double.Hypot(first, second), third);
}
