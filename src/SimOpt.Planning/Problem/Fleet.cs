namespace SimOpt.Planning.Problem;

/// <summary>
/// A vehicle type with its battery chosen. Levels are kWh above the floor and reserve; costs are weighted.
/// </summary>
internal sealed class Fleet
{
    private readonly ScenarioIndex index;
    private readonly double basePrice;
    private readonly double perDeadheadSecond;
    private readonly double perDeadheadKm;
    private readonly double[] temperatures;

    public Fleet(Timetable timetable, int number, double batteryKwh)
    {
        var scenario = timetable.Scenario;
        (index, basePrice, Number, Type, BatteryKwh) = (
            timetable.Index,
            timetable.BasePrice,
            number,
            scenario.VehicleTypes[number],
            batteryKwh
        );
        Usable =
            batteryKwh * (Type.Soc.Max - Type.Soc.Min) * (1 - scenario.Padding.EnergyReserveShare)
            - timetable.Estimates.ReserveKwh.GetValueOrDefault(Type.Id);

        var (rates, weights) = (Type.Costs, scenario.Weights);
        PerDay = weights.Vehicles * rates.VehiclePerDay + weights.Batteries * rates.BatteryPerKwhDay * batteryKwh;
        PerServiceSecond = weights.Time * rates.ServicePerHour / 3600;
        PerWaitingSecond = weights.Time * rates.WaitingPerHour / 3600;
        PerChargingSecond = weights.Time * rates.ChargingPerHour / 3600;
        PerCharge = weights.Charges * rates.PerCharge;
        perDeadheadSecond = weights.Time * rates.DeadheadPerHour / 3600;
        perDeadheadKm = weights.DeadheadDistance * rates.DeadheadPerKm;

        temperatures = [index.Celsius(0, 0)];
        if (Type.Energy is RegressionEnergy model && scenario.TemperatureC is { Steps.Count: > 1 } weather)
        {
            var (coldest, warmest) = (weather.Steps.Min(step => step.Value), weather.Steps.Max(step => step.Value));
            temperatures = [coldest, warmest, Math.Clamp(model.BestTemperatureC, coldest, warmest)];
        }
    }

    public int Number { get; }

    public VehicleType Type { get; }

    public double BatteryKwh { get; }

    /// <summary>The level of a full battery.</summary>
    public double Usable { get; }

    public double PerDay { get; }

    public double PerServiceSecond { get; }

    public double PerWaitingSecond { get; }

    public double PerChargingSecond { get; }

    public double PerCharge { get; }

    /// <summary>Whether a deadhead's energy depends on when it is driven.</summary>
    public bool FeelsWeather => temperatures.Length > 1;

    public double Kwh(Leg leg, int start) => index.DeadheadKwh(leg.Km, start, start + leg.Seconds, Type, BatteryKwh);

    public double Kwh(Route route, int start)
    {
        double kwh = 0;
        foreach (var leg in route.Legs)
        {
            kwh += Kwh(leg, start);
            start += leg.Seconds;
        }

        return kwh;
    }

    /// <summary>The route's energy at the kindest time of day.</summary>
    public double LeastKwh(Route route) => ExtremeKwh(route, Math.Min);

    /// <summary>The route's energy at the harshest time of day.</summary>
    public double MostKwh(Route route) => ExtremeKwh(route, Math.Max);

    public double Cost(Route route, double kwh) =>
        perDeadheadSecond * route.Seconds + perDeadheadKm * route.Km + basePrice * kwh;

    /// <summary>
    /// The even rates at which a charger can fill this battery, fastest first, each with the level that it reaches.
    /// </summary>
    public Band[] Bands(double chargerKw)
    {
        if (Type.ChargingCurve.Count == 0)
            return chargerKw > 0 ? [new Band(chargerKw / 3600, Usable)] : [];
        var floor = BatteryKwh * Type.Soc.Max - Usable;
        var bands = new List<Band>();
        foreach (
            var top in Type
                .ChargingCurve.Select(step => step.Soc * BatteryKwh - floor)
                .Where(top => top > 0 && top < Usable)
                .Append(Usable)
        )
        {
            var kw = Math.Min(
                chargerKw,
                Type.CurveLimitKw((floor + 1e-9) / BatteryKwh, (floor + top - 1e-9) / BatteryKwh)
            );
            bands.RemoveAll(band => band.KwhPerSecond <= kw / 3600);
            if (kw > 0)
                bands.Add(new Band(kw / 3600, top));
        }

        return [.. bands];
    }

    /// <summary>
    /// How long a charger takes to fill the battery from a level, if each band is used as far as it goes.
    /// </summary>
    public double SecondsToFill(double chargerKw, double level)
    {
        double seconds = 0;
        foreach (var band in Bands(chargerKw).Where(band => band.Top > level))
            (seconds, level) = (seconds + (band.Top - level) / band.KwhPerSecond, band.Top);
        return level < Usable ? double.PositiveInfinity : seconds;
    }

    /// <summary>
    /// A single band at the highest rate that the curve allows anywhere, which no real charge can beat.
    /// </summary>
    public Band[] FastestBand(double chargerKw)
    {
        var curveKw = Type
            .ChargingCurve.Select(step => step.PowerKw)
            .Append(Type.CurveLimitKw(Type.Soc.Min, Type.Soc.Min))
            .Max();
        return [new Band(Math.Min(chargerKw, curveKw) / 3600, Usable)];
    }

    private double ExtremeKwh(Route route, Func<double, double, double> pick)
    {
        double kwh = 0;
        foreach (var leg in route.Legs)
        {
            double? extreme = null;
            foreach (var celsius in temperatures)
            {
                var used = Type.Energy.Kwh(new Drive(leg.Km, leg.Seconds / 60.0, celsius, BatteryKwh));
                extreme = pick(extreme ?? used, used);
            }

            kwh += extreme!.Value;
        }

        return kwh;
    }
}
