namespace SimOpt.Reports;

/// <summary>What readers call a simulated metric, and its unit.</summary>
internal sealed record MetricLabel(string Title, string Unit)
{
    private const string Percent = "%";

    public bool IsShare => Unit == Percent;

    /// <summary>The title with its unit, for an axis or a row. A share's cells carry their own sign.</summary>
    public string Heading => Show.Titled(Title, IsShare ? "" : Unit);

    /// <summary>A metric that is not known here is labelled from its name, which carries its unit.</summary>
    public static MetricLabel Of(string metric, string currency) =>
        metric switch
        {
            Metric.OnTimeShare => new("Departures on time", Percent),
            Metric.UnavoidableLateShare => new("Late by their own lag", Percent),
            Metric.PreventableLateShare => new("Late for want of a vehicle, or cancelled", Percent),
            Metric.DelayMinutes => new("Mean departure delay", "min"),
            Metric.CleanDayShare => new("Clean days", Percent),
            Metric.LowestSoc => new("Lowest battery of the day", Percent),
            Metric.EnergyKwh => new("Energy for driving", "kWh"),
            Metric.ElectricityCost => new("Electricity cost", currency),
            Metric.ChargedKwh => new("Energy charged", "kWh"),
            Metric.BoughtKwh => new("Energy bought", "kWh"),
            Metric.Fuel => new("Fuel burnt", ""),
            Metric.FuelCost => new("Fuel cost", currency),
            Metric.Co2Kg => new("CO₂", "kg"),
            Metric.PeakKw => new("Peak power", "kW"),
            Metric.DemandCharge => new("Peak power charge", currency),
            Metric.PassengersLeft => new("Passengers left behind", ""),
            Metric.CarWaitMinutes => new("Mean wait of a car", "min"),
            Metric.CarQueueLength => new("Mean queue of cars", ""),
            Metric.CarWaitingCost => new("Cost of cars' waiting", currency),
            Metric.CarRevenue => new("Fees from cars", currency),
            Metric.ChargerUtilization => new("Chargers in use", Percent),
            Metric.CarUtilization => new("Chargers in use by cars", Percent),
            Metric.TurnedAwayShare => new("Share of cars turned away", Percent),
            Metric.CarsUnservedShare => new("Share of cars that get no charge", Percent),
            Metric.CarsGaveUp => new("Cars that left the queue", ""),
            Metric.VehiclesBelowFloor => new("Batteries below their floor", ""),
            Metric.NightShortfallKwh => new("Night's charge left unfinished", "kWh"),
            Metric.Interventions => new("Changes by the dispatcher", ""),
            Metric.BunchedShare => new("Buses bunched at stops", Percent),
            Metric.PassengerCostPerHour => new("Passengers' time, for an hour of service", currency),
            _ when metric.EndsWith("_share", StringComparison.Ordinal) => new(Words(metric), Percent),
            _ when metric.EndsWith("_minutes", StringComparison.Ordinal) => new(Words(metric[..^8]), "min"),
            _ when metric.EndsWith("_kwh", StringComparison.Ordinal) => new(Words(metric[..^4]), "kWh"),
            _ => new(Words(metric), ""),
        };

    /// <summary>A key such as <c>demand_charge</c> as <c>Demand charge</c>.</summary>
    public static string Words(string key) =>
        key.Length == 0 ? key : char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ');

    public string Value(double value) => IsShare ? Show.Percent(value) : $"{Show.Number(value)} {Unit}".TrimEnd();

    public string WithInterval(Figure figure) => IsShare ? Show.Percent(figure) : Show.Number(figure, Unit);

    public string Interval(Figure figure) =>
        IsShare ? $"{Show.Percent(figure.Low)} to {Show.Percent(figure.High)}" : Show.Interval(figure);

    public KeyFigure Key(Figure figure) => new(Title, Value(figure.Mean), $"95% interval {Interval(figure)}");
}
