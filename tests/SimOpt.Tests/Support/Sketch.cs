namespace SimOpt.Tests;

/// <summary>Short ways to write small scenarios and plans by hand.</summary>
internal static class Sketch
{
    /// <summary>A bus that uses 1 kWh a km of its whole 100 kWh, and costs 100 a day.</summary>
    public static VehicleType Bus { get; } =
        new()
        {
            Id = "bus",
            BatteryKwh = 100,
            Soc = new SocRange(0, 1),
            Energy = new PerKmEnergy(1),
            Costs = new VehicleCosts { VehiclePerDay = 100 },
        };

    /// <summary>Depot A, with one charger that gives 1 kWh a minute.</summary>
    public static Site Depot { get; } =
        new()
        {
            Id = "A",
            Depot = true,
            Chargers = 1,
            PowerKw = 60,
        };

    public static ClockTime At(string time) => ClockTime.Parse(time);

    public static Trip Trip(
        string id,
        string departure,
        string arrival,
        double km,
        string from = "A",
        string to = "A"
    ) =>
        new()
        {
            Id = id,
            From = from,
            To = to,
            Departure = At(departure),
            Arrival = At(arrival),
            DistanceKm = km,
        };

    public static DailyProfile Steps(params (string From, double Value)[] steps) =>
        new(steps.Select(step => new DailyStep(At(step.From), step.Value)));

    /// <summary>Some trips, run by <see cref="Bus"/> from <see cref="Depot"/>.</summary>
    public static Scenario Scenario(params Trip[] trips) =>
        new()
        {
            Trips = trips,
            VehicleTypes = [Bus],
            Sites = [Depot],
        };

    public static Activity Row(
        ActivityKind kind,
        string start,
        string end,
        string from,
        string to,
        double kwh,
        string? trip = null,
        int? position = null
    ) =>
        new()
        {
            Kind = kind,
            Start = At(start),
            End = At(end),
            From = from,
            To = to,
            EnergyKwh = kwh,
            TripId = trip,
            Position = position,
        };
}
