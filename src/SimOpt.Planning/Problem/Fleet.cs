using static SimOpt.Planning.Problem.Timetable;

namespace SimOpt.Planning.Problem;

/// <summary>
/// A vehicle type with its battery chosen. Levels are kWh above the floor and the reserve, and costs are weighted.
/// </summary>
internal sealed class Fleet
{
    /// <summary>
    /// How far inside a band its rate is looked up, in kWh, so that rounding never picks a neighbour.
    /// </summary>
    private const double InsideBand = 1e-9;

    private readonly ScenarioIndex index;
    private readonly double basePrice;
    private readonly double perDeadheadSecond;
    private readonly double perDeadheadKm;

    /// <summary>The temperatures at which a deadhead's energy is least and greatest are among these.</summary>
    private readonly double[] temperatures;

    public Fleet(Timetable timetable, int number, double batteryKwh)
    {
        var scenario = timetable.Scenario;
        index = timetable.Index;
        basePrice = timetable.BasePrice;
        Number = number;
        Type = scenario.VehicleTypes[number];
        BatteryKwh = batteryKwh;

        var range = batteryKwh * (Type.Soc.Max - Type.Soc.Min);
        var reserve = timetable.Estimates.ReserveKwh.GetValueOrDefault(Type.Id);
        Usable = range * (1 - scenario.Padding.EnergyReserveShare) - reserve;

        var rates = Type.Costs;
        var weights = scenario.Weights;
        PerDay = weights.Vehicles * rates.VehiclePerDay + weights.Batteries * rates.BatteryPerKwhDay * batteryKwh;
        PerServiceSecond = weights.Time * rates.ServicePerHour / Hour;
        PerWaitingSecond = weights.Time * rates.WaitingPerHour / Hour;
        PerChargingSecond = weights.Time * rates.ChargingPerHour / Hour;
        PerCharge = weights.Charges * rates.PerCharge;
        perDeadheadSecond = weights.Time * rates.DeadheadPerHour / Hour;
        perDeadheadKm = weights.DeadheadDistance * rates.DeadheadPerKm;

        temperatures = [index.Celsius(0, 0)];
        if (Type.Energy is RegressionEnergy model && scenario.TemperatureC is { Steps.Count: > 1 } weather)
        {
            var coldest = weather.Steps.Min(step => step.Value);
            var warmest = weather.Steps.Max(step => step.Value);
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

    /// <summary>The fee for one charge. Like the wage, it is due only by day, which is before the last trip.</summary>
    public double ChargeFee(bool byDay) => byDay ? PerCharge : 0;

    /// <summary>The wage for a second on a charger.</summary>
    public double ChargeWage(bool byDay) => byDay ? PerChargingSecond : 0;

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

    /// <summary>What running a trip costs, with its energy at the base price.</summary>
    public double Cost(TimedTrip trip, double kwh) => PerServiceSecond * trip.Seconds + basePrice * kwh;

    /// <summary>What driving empty costs, with its energy at the base price.</summary>
    public double Cost(int seconds, double km, double kwh) =>
        perDeadheadSecond * seconds + perDeadheadKm * km + basePrice * kwh;

    /// <inheritdoc cref="Cost(int, double, double)"/>
    public double Cost(Route route, double kwh) => Cost(route.Seconds, route.Km, kwh);

    /// <summary>
    /// The even rates at which a charger can fill this battery, fastest first, each with the level that it reaches.
    /// </summary>
    public Band[] Bands(double chargerKw)
    {
        if (Type.ChargingCurve.Count == 0)
            return chargerKw > 0 ? [new Band(chargerKw / Hour, Usable)] : [];

        var floor = BatteryKwh * Type.Soc.Max - Usable;
        var steps = Type.ChargingCurve.Select(step => step.Soc * BatteryKwh - floor);
        var bands = new List<Band>();
        foreach (var top in steps.Where(level => level > 0 && level < Usable).Append(Usable))
        {
            var curveKw = Type.CurveLimitKw((floor + InsideBand) / BatteryKwh, (floor + top - InsideBand) / BatteryKwh);
            var rate = Math.Min(chargerKw, curveKw) / Hour;
            bands.RemoveAll(band => band.KwhPerSecond <= rate);
            if (rate > 0)
                bands.Add(new Band(rate, top));
        }
        return [.. bands];
    }

    /// <summary>
    /// How long a charger takes to fill the battery from a level, if each band is used as far as it goes.
    /// </summary>
    public double SecondsToFill(double chargerKw, double level)
    {
        if (Type.ChargingCurve.Count == 0 && chargerKw > 0)
            return Math.Max(0, Usable - level) / (chargerKw / Hour);

        double seconds = 0;
        foreach (var band in Bands(chargerKw))
        {
            seconds += Math.Max(0, band.Top - level) / band.KwhPerSecond;
            level = Math.Max(level, band.Top);
        }
        return level < Usable ? double.PositiveInfinity : seconds;
    }

    /// <summary>The mean kWh a second of a charge from the floor to the top.</summary>
    public double MeanRate(double chargerKw) => Usable > 0 ? Usable / SecondsToFill(chargerKw, 0) : 0;

    /// <summary>
    /// A single band at the highest rate that the curve allows anywhere, which no real charge can beat.
    /// </summary>
    public Band[] FastestBand(double chargerKw)
    {
        var atFloor = Type.CurveLimitKw(Type.Soc.Min, Type.Soc.Min);
        var curveKw = Type.ChargingCurve.Select(step => step.PowerKw).Append(atFloor).Max();
        return [new Band(Math.Min(chargerKw, curveKw) / Hour, Usable)];
    }

    private double ExtremeKwh(Route route, Func<double, double, double> pick)
    {
        double kwh = 0;
        foreach (var leg in route.Legs)
        {
            var extreme = KwhAt(leg, temperatures[0]);
            foreach (var celsius in temperatures.AsSpan(1))
                extreme = pick(extreme, KwhAt(leg, celsius));
            kwh += extreme;
        }
        return kwh;
    }

    private double KwhAt(Leg leg, double celsius) =>
        Type.Energy.Kwh(new Drive(leg.Km, (double)leg.Seconds / Minute, celsius, BatteryKwh));
}
