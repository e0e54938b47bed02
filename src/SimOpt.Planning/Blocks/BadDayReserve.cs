using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Blocks;

/// <summary>
/// The share of its battery that a bus should keep in hand to get through a bad day. Where fuel buses can take the hard
/// blocks, there is no reason to give a battery bus one that it can only just run.
/// </summary>
internal static class BadDayReserve
{
    /// <summary>The share for the type that needs most; 0 without a fuel type, or if nothing varies.</summary>
    public static double Share(Scenario scenario)
    {
        if (!scenario.VehicleTypes.Any(type => type.BurnsFuel))
            return 0;
        var index = new ScenarioIndex(scenario);
        var electric = scenario.VehicleTypes.Where(type => !type.BurnsFuel);
        return electric.Select(type => Share(index, type)).Append(0).Max();
    }

    /// <summary>It is worked out for one battery's worth of mean trips, whose energy is about lognormal.</summary>
    private static double Share(ScenarioIndex index, VehicleType type)
    {
        var (trips, uncertainty) = (index.Scenario.Trips, index.Scenario.Uncertainty);
        var km = trips.Average(trip => trip.DistanceKm);
        var minutes = trips.Average(trip => trip.Duration.TotalMinutes);
        var celsius = index.Celsius(0, Timetable.Day);
        double Kwh(double slowdown, double warmer) =>
            type.Kwh(new Drive(km, slowdown * minutes, celsius + warmer, type.BatteryKwh.Max));

        var usualKwh = Kwh(1, 0);
        if (usualKwh <= 0)
            return 0;
        double LogExcess(double kwh) => Math.Max(0, Math.Log(kwh / usualKwh));

        // The day's factor is the same for all those trips, and their own factors partly cancel.
        var tripsPerBattery = Math.Max(1, type.BatteryKwh.Max * (type.Soc.Max - type.Soc.Min) / usualKwh);
        double Deviation(Spread spread) => double.Hypot(spread.DayCv, spread.Cv / Math.Sqrt(tripsPerBattery));

        var byTime = LogExcess(Kwh(1 + Deviation(uncertainty.TravelTime), 0));
        var byWeather = LogExcess(Math.Max(Kwh(1, uncertainty.TemperatureSd), Kwh(1, -uncertainty.TemperatureSd)));
        var deviation = double.Hypot(Deviation(uncertainty.Energy), double.Hypot(byTime, byWeather));
        var bias = LogExcess(Kwh(uncertainty.TravelTimeMean * trips.Average(trip => trip.RunTimeFactor), 0));
        var share = 1 - Math.Exp(-bias - BlockTuning.Default.BadDayDeviations * deviation);
        return Math.Min(share, BlockTuning.Default.MostReserveShare);
    }
}
