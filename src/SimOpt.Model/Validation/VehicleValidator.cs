namespace SimOpt;

/// <summary>Validates the vehicle types.</summary>
internal static class VehicleValidator
{
    private const double LargestBatteryKwh = 1e9;

    /// <summary>The regression's terms are exponents, so a larger one overflows.</summary>
    private const double LargestCoefficient = 100;

    public static void Check(Part root, Scenario scenario)
    {
        if (scenario.VehicleTypes.Count == 0)
            root.Fault(
                "vehicle_types",
                "The scenario has no vehicle_types.",
                "List at least one, with id, battery_kwh, soc and energy."
            );
        if (scenario.TemperatureC is null && scenario.VehicleTypes.Any(type => type.Energy is RegressionEnergy))
            root.Fault(
                "temperature_c",
                "The regression energy model needs temperature_c, and the scenario has none.",
                "Add it, as in temperature_c: 10."
            );

        if (
            scenario.TemperatureC is null
            && scenario.VehicleTypes.FirstOrDefault(type => type.AuxiliaryKw.Count > 1) is { } heated
        )
            root.Fault(
                "temperature_c",
                $"auxiliary_kw of vehicle type {Wording.Quote(heated.Id)} needs temperature_c, "
                    + "and the scenario has none.",
                "Add it, as in temperature_c: 10, or give auxiliary_kw as one number."
            );

        var ids = new HashSet<string>();
        foreach (var (part, type) in root.Each("vehicle_types", scenario.VehicleTypes, "vehicle type", type => type.Id))
        {
            part.Id("id", type.Id, ids);
            if (type.Fuel is { } fuel)
                Rates.Check(part.In("fuel"), fuel);
            else
                CheckBattery(part, type);
            part.Positive("capacity", type.Capacity);
            part.Amount("max_count", type.MaxCount);
            part.Member("coupling", type.Coupling);
            part.Positive("max_platoon", type.MaxPlatoon);

            Rates.Check(part.In("costs"), type.Costs);
            if (scenario.TemperatureC is null && type.Energy is CustomEnergy && UsesTemperature(type, scenario.Trips))
                root.Fault(
                    "temperature_c",
                    $"The energy model of {part.Title} uses the temperature, and the scenario has none.",
                    "Set TemperatureC, as with DailyProfile.Constant(10)."
                );
        }
    }

    /// <summary>
    /// Whether a model's answer for the first trip that takes time and distance changes with the weather.
    /// </summary>
    private static bool UsesTemperature(VehicleType type, IReadOnlyList<Trip> trips)
    {
        if (trips.FirstOrDefault(trip => trip.DistanceKm > 0 && trip.Arrival > trip.Departure) is not { } trip)
            return false;
        double[] temperatures = [-20, 0, 20, 40];
        var drive = new Drive(trip.DistanceKm, trip.Duration.TotalMinutes, 0, type.BatteryKwh.Max, trip.Passengers);
        return temperatures.DistinctBy(celsius => type.Energy.Kwh(drive with { Celsius = celsius })).Count() > 1;
    }

    private static void CheckBattery(Part part, VehicleType type)
    {
        if (part.Positive("battery_kwh", type.BatteryKwh.Min, LargestBatteryKwh))
            part.Positive("battery_kwh", type.BatteryKwh.Max, LargestBatteryKwh);
        if (
            part.In("soc").Share("min", type.Soc.Min) & part.In("soc").Share("max", type.Soc.Max)
            && type.Soc.Min >= type.Soc.Max
        )
            part.Fault(
                "soc",
                Invariant($"{part.Describe("soc")} has min {type.Soc.Min} and max {type.Soc.Max}."),
                "Make min less than max."
            );
        if (!type.HasEnergyModel)
            part.Fault("energy", $"There is neither energy nor fuel in {part.Title}.", "Give it one of them.");
        CheckEnergy(part.In("energy"), type.Energy);
        CheckAuxiliary(part, type.AuxiliaryKw);
        CheckCurve(part, type.ChargingCurve);
    }

    private static void CheckAuxiliary(Part type, IReadOnlyList<AuxiliaryPoint> points)
    {
        if (points is [var constant])
        {
            type.Amount("auxiliary_kw", constant.Kw);
            return;
        }

        var colder = double.NegativeInfinity;
        foreach (var (part, point) in type.Each("auxiliary_kw", points, "auxiliary point"))
        {
            if (part.Celsius("celsius", point.Celsius) && point.Celsius <= colder)
                part.Fault(
                    "celsius",
                    Invariant($"{part.Describe("celsius")} is {point.Celsius}, after {colder}."),
                    "List the points from the coldest to the warmest."
                );
            part.Amount("kw", point.Kw);
            colder = point.Celsius;
        }
    }

    private static void CheckEnergy(Part part, EnergyModel energy)
    {
        part.Amount("kwh", (energy as PerKmEnergy)?.KwhPerKm ?? (energy as PerMinuteEnergy)?.KwhPerMinute);
        if (energy is not RegressionEnergy model)
            return;
        (string, double)[] terms =
        [
            ("intercept", model.Intercept),
            ("log_km", model.LogKm),
            ("log_mass", model.LogMass),
            ("log_minutes", model.LogMinutes),
            ("per_degree", model.PerDegree),
            ("best_temperature_c", model.BestTemperatureC),
        ];
        foreach (var (key, value) in terms)
            part.Within(key, value, -LargestCoefficient, LargestCoefficient);
        part.Positive("body_kg", model.BodyKg);
        part.Positive("battery_wh_per_kg", model.BatteryWhPerKg);
        part.Amount("passenger_kg", model.PassengerKg);
        part.Share("mean_load_share", model.MeanLoadShare);
    }

    private static void CheckCurve(Part type, IReadOnlyList<ChargingStep> curve)
    {
        var below = double.NegativeInfinity;
        foreach (var (part, step) in type.Each("charging_curve", curve, "charging step"))
        {
            if (part.Share("soc", step.Soc) && step.Soc <= below)
                part.Fault(
                    "soc",
                    Invariant($"{part.Describe("soc")} is {step.Soc}, after {below}."),
                    "List the steps in rising order of soc."
                );
            part.Positive("power_kw", step.PowerKw);
            below = step.Soc;
        }
    }
}
