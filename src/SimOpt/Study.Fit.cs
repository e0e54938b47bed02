namespace SimOpt;

public static partial class Study
{
    /// <inheritdoc cref="FitEnergy(string, FitOptions)"/>
    public static EnergyFit FitEnergy(string table) => FitEnergy(table, new FitOptions());

    /// <summary>Fits the regression energy model to measured runs, by weighted least squares.</summary>
    /// <param name="table">
    /// A CSV or xlsx file with <c>energy_kwh</c> and <c>distance_km</c>, and if known <c>minutes</c>,
    /// <c>temperature_c</c> and the load.
    /// </param>
    /// <param name="options">Its own headers and units, and the vehicle's mass.</param>
    /// <exception cref="InputException">The table cannot be used.</exception>
    public static EnergyFit FitEnergy(string table, FitOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (
            options
            is not { BodyKg: > 0 and < 1e6, BatteryKwh: >= 0 and < 1e5, BestTemperatureC: null or (> -100 and < 100) }
        )
            throw new InputException(
                null,
                null,
                "The body's mass, the battery or the best temperature is out of range.",
                "Give kg above 0, kWh and °C."
            );
        var (samples, rows) = EnergySample.Read(table, options);
        return new EnergyFit(samples, rows, options);
    }

    /// <inheritdoc cref="FitRunTimes(string, FitOptions)"/>
    public static RunTimeFit FitRunTimes(string table) => FitRunTimes(table, new FitOptions());

    /// <summary>Measures the bias and the spread of run times, and splits the spread into day and trip.</summary>
    /// <param name="table">
    /// A CSV or xlsx file with <c>date</c> and <c>minutes</c>, and best also <c>planned_minutes</c>.
    /// </param>
    /// <param name="options">Its own headers and units.</param>
    /// <exception cref="InputException">The table cannot be used.</exception>
    public static RunTimeFit FitRunTimes(string table, FitOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var measured = RunTimeSamples.Read(table, options);
        var model = RunTimeModel.Fit(measured.Runs, measured.AgainstTimetable, splitsDays: true, options.Cancellation)
            ?? throw new InputException(
                table,
                null,
                "The table cannot tell a slow day from a slow trip.",
                "It needs several days with several runs each. For a single day, use fit operations."
            );
        return new RunTimeFit(measured, model);
    }

    /// <inheritdoc cref="FitOperations(string, FitOptions)"/>
    public static OperationsFit FitOperations(string table) => FitOperations(table, new FitOptions());

    /// <summary>Measures the departure lag, and the bias and spread of run times. One day's record is enough.</summary>
    /// <param name="table">
    /// A CSV or xlsx file with <c>scheduled_start</c>, <c>scheduled_end</c>, <c>actual_start</c>, <c>actual_end</c>,
    /// <c>block</c>, <c>date</c> and <c>line</c>, or with TIDES' names for them.
    /// </param>
    /// <param name="options">Its own headers and units.</param>
    /// <exception cref="InputException">The table cannot be used.</exception>
    public static OperationsFit FitOperations(string table, FitOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new OperationsFit(OperationsSamples.Read(table, options), options.Cancellation);
    }

    /// <inheritdoc cref="FitCars(string, FitOptions)"/>
    public static CarFit FitCars(string table) => FitCars(table, new FitOptions());

    /// <summary>Fits the cars' arrival rate and amounts in each window of the day to measured charges.</summary>
    /// <param name="table">
    /// A CSV or xlsx file with <c>arrival</c> (date and time) and <c>energy_kwh</c>, and if known <c>departure</c>.
    /// </param>
    /// <param name="options">Its own headers and units, and the windows.</param>
    /// <exception cref="InputException">The table or the windows cannot be used.</exception>
    public static CarFit FitCars(string table, FitOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        const int UsualWindowHours = 2;
        var edges =
            options.WindowEdges.Count > 0
                ? options.WindowEdges
                :
                [
                    .. Enumerable
                        .Range(0, 24 / UsualWindowHours + 1)
                        .Select(step => new ClockTime(step * UsualWindowHours * 3600)),
                ];
        var spans = edges.Zip(edges.Skip(1), (from, to) => new ClockSpan(from, to)).ToList();
        if (
            spans.Count == 0
            || spans.Exists(span => span.To <= span.From)
            || edges[^1] - edges[0] > TimeSpan.FromDays(1)
        )
            throw new InputException(
                null,
                null,
                $"The windows' edges are {string.Join(", ", edges)}.",
                "Give two or more times that rise within 24 hours."
            );
        return new CarFit(CarSessions.Read(table, options), spans, options.For);
    }
}
