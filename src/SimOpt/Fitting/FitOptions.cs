namespace SimOpt;

/// <summary>How to read a table of measurements, and what a fit cannot learn from it.</summary>
public sealed record FitOptions
{
    /// <summary>The table's own headers and units, by role: <c>["energy"] = "energyConsumption:J"</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// The IANA time zone for moments that are in UTC or carry an offset; null takes their clock time as written.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>For energy: the mass of the measured vehicle without its battery, in kg.</summary>
    public double BodyKg { get; init; } = 11_000;

    /// <summary>For energy: the size of its battery, in kWh.</summary>
    public double BatteryKwh { get; init; } = 300;

    /// <summary>For energy: the temperature of least use in °C; null to fit it.</summary>
    public double? BestTemperatureC { get; init; }

    /// <summary>
    /// For cars: the times at which the windows start, and the end of the last; empty for every two hours.
    /// </summary>
    public IReadOnlyList<ClockTime> WindowEdges { get; init; } = [];

    /// <summary>
    /// For energy and cars: the id of the one vehicle type or site that the fit is for; null for all that it can be.
    /// </summary>
    public string? For { get; init; }

    /// <summary>Stops the fit, which then throws <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
