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
    private readonly double perServiceKm;

    /// <summary>By site, whether its type may charge there.</summary>
    private readonly bool[] mayCharge;

    /// <summary>The temperatures at which a deadhead's energy is least and greatest are among these.</summary>
    private readonly double[] temperatures;

    public Fleet(Timetable timetable, int number, double batteryKwh)
    {
        var scenario = timetable.Scenario;
        index = timetable.Index;
        basePrice = timetable.BasePrice;
        Timetable = timetable;
        Number = number;
        Type = scenario.VehicleTypes[number];
        BatteryKwh = batteryKwh;
        mayCharge = [.. scenario.Sites.Select(site => !Type.BurnsFuel && site.Admits(Type))];
        Depots = Array.FindAll(timetable.Depots, depot =>
            scenario.Sites[depot].Admits(Type) && timetable.MostBased(depot) > 0
        );

        var range = batteryKwh * (Type.Soc.Max - Type.Soc.Min);
        var reserve = timetable.Estimates.ReserveKwh.GetValueOrDefault(Type.Id);
        Usable = Type.BurnsFuel ? 0 : range * (1 - scenario.Padding.EnergyReserveShare) - reserve;

        var rates = Type.Costs;
        var weights = scenario.Weights;
        PerDay = weights.Vehicles * rates.VehiclePerDay + weights.Batteries * rates.BatteryPerKwhDay * batteryKwh;
        PerServiceSecond = weights.Time * rates.ServicePerHour / Hour;
        PerWaitingSecond = weights.Time * rates.WaitingPerHour / Hour;
        PerChargingSecond = weights.Time * rates.ChargingPerHour / Hour;
        PerCharge = weights.Charges * rates.PerCharge;
        PerPlugIn = weights.Charges * rates.PerPlugIn;
        var atNight = scenario.Rules.RepeatsDaily ? 1 : 0;
        MostTopUps = scenario.Rules.MaxPlugIns - atNight;
        PerLineChange = weights.LineChanges * rates.PerLineChange;
        perDeadheadSecond = weights.Time * rates.DeadheadPerHour / Hour;
        var fuelPerKm = weights.Fuel * Type.FuelCost(km: 1);
        perDeadheadKm = weights.DeadheadDistance * rates.DeadheadPerKm + fuelPerKm;
        perServiceKm = weights.ServiceDistance * rates.ServicePerKm + fuelPerKm;

        temperatures = [index.Celsius(0, 0)];
        if (Type.KnowsTemperature && scenario.TemperatureC is { Steps.Count: > 1 } weather)
        {
            var coldest = weather.Steps.Min(step => step.Value);
            var warmest = weather.Steps.Max(step => step.Value);
            double[] best = Type.Energy is RegressionEnergy model ? [model.BestTemperatureC] : [];
            var anywhere = Type.Energy.HasKnownShape ? [] : weather.Steps.Select(step => step.Value);
            var bends = Type.AuxiliaryKw.Select(point => point.Celsius).Concat(best).Concat(anywhere).Distinct();
            temperatures = [coldest, warmest, .. bends.Where(celsius => coldest < celsius && celsius < warmest)];
        }
    }

    public Timetable Timetable { get; }

    public int Number { get; }

    public VehicleType Type { get; }

    public double BatteryKwh { get; }

    /// <summary>Whether it has no battery. It then uses no kWh, and its fuel is part of what a km costs.</summary>
    public bool BurnsFuel => Type.BurnsFuel;

    public int MostVehicles => Type.MaxCount ?? int.MaxValue;

    /// <summary>The plug-ins that <c>max_plug_ins</c> leaves beside the night's; null for any number.</summary>
    public int? MostTopUps { get; }

    /// <summary>The depots at which it may be based.</summary>
    public int[] Depots { get; }

    /// <summary>The level of a full battery.</summary>
    public double Usable { get; }

    public double PerDay { get; }

    public double PerServiceSecond { get; }

    public double PerWaitingSecond { get; }

    public double PerChargingSecond { get; }

    public double PerCharge { get; }

    public double PerPlugIn { get; }

    public double PerLineChange { get; }

    /// <summary>Whether a deadhead's energy depends on when it is driven.</summary>
    public bool FeelsWeather => temperatures.Length > 1;

    /// <summary>Whether a negative price for its energy can outweigh what some deadhead costs.</summary>
    public bool IsPaidToDrive =>
        basePrice < 0 && Timetable.Legs.Any(leg => LeastCost(new Route([leg], leg.Seconds, leg.Km)) < 0);

    /// <summary>Whether the rules let it use the chargers at a place, if there are any.</summary>
    public bool MayChargeAt(int place) => place < mayCharge.Length && mayCharge[place];

    public double LineChangeFee(TimedTrip last, TimedTrip next) => last.ChangesLineTo(next) ? PerLineChange : 0;

    /// <summary>The fee for the first row of a plug-in.</summary>
    public double ChargeFee(bool byDay) => PerPlugIn + RowFee(byDay);

    /// <summary>The fee for any row. Like the wage, it is due only by day, which is before the last trip.</summary>
    public double RowFee(bool byDay) => byDay ? PerCharge : 0;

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
    public double Cost(TimedTrip trip, double kwh) =>
        PerServiceSecond * trip.Seconds + perServiceKm * trip.Trip.DistanceKm + basePrice * kwh;

    /// <summary>What driving empty costs, with its energy at the base price.</summary>
    public double Cost(int seconds, double km, double kwh) =>
        perDeadheadSecond * seconds + perDeadheadKm * km + basePrice * kwh;

    /// <inheritdoc cref="Cost(int, double, double)"/>
    public double Cost(Route route, double kwh) => Cost(route.Seconds, route.Km, kwh);

    /// <summary>What a route costs at the time of day at which it is cheapest.</summary>
    public double LeastCost(Route route) => Cost(route, basePrice < 0 ? MostKwh(route) : LeastKwh(route));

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

    /// <summary>
    /// Driving and heating may have their extremes at different temperatures, so each is taken at its own.
    /// </summary>
    private double ExtremeKwh(Route route, Func<double, double, double> pick)
    {
        double kwh = 0;
        foreach (var leg in route.Legs)
        {
            var driving = DrivingKwh(leg, temperatures[0]);
            var auxiliaryKw = Type.AuxiliaryKwAt(temperatures[0]);
            foreach (var celsius in temperatures.AsSpan(1))
            {
                driving = pick(driving, DrivingKwh(leg, celsius));
                auxiliaryKw = pick(auxiliaryKw, Type.AuxiliaryKwAt(celsius));
            }

            kwh += driving + auxiliaryKw * leg.Seconds / Hour;
        }

        return kwh;
    }

    private double DrivingKwh(Leg leg, double celsius) =>
        Type.Energy.Kwh(new Drive(leg.Km, (double)leg.Seconds / Minute, celsius, BatteryKwh));
}
