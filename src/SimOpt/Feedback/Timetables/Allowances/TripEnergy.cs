namespace SimOpt;

/// <summary>What a trip takes from the battery that it draws on most, and how that varies.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Kwh">The nominal energy.</param>
/// <param name="Cv">The coefficient of variation of the part that is the trip's own.</param>
/// <param name="DayCv">That of the part which the whole day shares.</param>
internal sealed record TripEnergy(Trip Trip, double Kwh, double Cv, double DayCv)
{
    /// <summary>
    /// Run time, load and temperature vary too, and reach the energy through the model: each is moved by one deviation.
    /// </summary>
    public static TripEnergy Of(ScenarioIndex index, Trip trip, VehicleType type, double batteryKwh)
    {
        var (varies, units) = (index.Scenario.Uncertainty, type.UnitsFor(trip.Passengers));
        var celsius = index.Celsius(trip.Departure.Seconds, trip.Arrival.Seconds);
        var drive = new Drive(trip.DistanceKm, trip.Duration.TotalMinutes, celsius, batteryKwh, trip.Passengers, units);
        var kwh = type.Energy.Kwh(drive);
        double Effect(Drive moved) => kwh > 0 ? Math.Abs(type.Energy.Kwh(moved) / kwh - 1) : 0;
        double OfRunTime(double cv) => Effect(drive with { Minutes = drive.Minutes * (1 + cv) });

        var ofLoad =
            varies.Passengers == PassengerModel.Poisson
                ? Effect(drive with { Passengers = trip.Passengers + Math.Sqrt(trip.Passengers) })
                : 0;
        var ofWeather = Math.Max(
            Effect(drive with { Celsius = celsius - varies.TemperatureSd }),
            Effect(drive with { Celsius = celsius + varies.TemperatureSd })
        );
        return new TripEnergy(
            trip,
            kwh * type.EnergyShare(1, units),
            double.Hypot(double.Hypot(varies.Energy.Cv, OfRunTime(varies.TravelTime.Cv)), ofLoad),
            double.Hypot(double.Hypot(varies.Energy.DayCv, OfRunTime(varies.TravelTime.DayCv)), ofWeather)
        );
    }
}
