namespace SimOpt.Files;

/// <summary>Something that a table of measurements may hold, and the units in which it may come.</summary>
/// <param name="Role">Its name in a column mapping.</param>
/// <param name="Headers">The headers under which it is found unmapped, in its first unit.</param>
/// <param name="Units">Each unit with its conversion to the first; none for text.</param>
internal sealed record Quantity(
    string Role,
    string[] Headers,
    params (string Name, Func<double, double> Convert)[] Units
)
{
    private static readonly (string, Func<double, double>)[] Durations =
    [
        ("min", x => x),
        ("s", x => x / 60),
        ("h", x => x * 60),
    ];
    private static readonly (string, Func<double, double>)[] Moments =
    [
        .. Timestamps.Forms.Select(form => (form, (Func<double, double>)(x => x))),
    ];

    public static Quantity Energy { get; } =
        new(
            "energy",
            ["energy_kwh", "kwh"],
            ("kWh", x => x),
            ("Wh", x => x / 1e3),
            ("J", x => x / 3.6e6),
            ("kJ", x => x / 3.6e3),
            ("MJ", x => x / 3.6)
        );

    public static Quantity Distance { get; } =
        new(
            "distance",
            ["distance_km", "km"],
            ("km", x => x),
            ("m", x => x / 1e3),
            ("mi", x => x * 1.609344),
            ("ft", x => x * 0.0003048)
        );

    public static Quantity Temperature { get; } =
        new(
            "temperature",
            ["temperature_c", "temp_c", "celsius"],
            ("C", x => x),
            ("K", x => x - 273.15),
            ("F", x => (x - 32) / 1.8)
        );

    public static Quantity Mass { get; } =
        new("mass", ["mass_kg", "kg"], ("kg", x => x), ("t", x => x * 1e3), ("lb", x => x * 0.45359237));

    public static Quantity Duration { get; } =
        new(
            "duration",
            ["minutes", "duration_minutes", "duration_min", "actual_minutes", "run_minutes", "stay_min"],
            Durations
        );

    public static Quantity Planned { get; } = new("planned", ["planned_minutes", "scheduled_minutes"], Durations);

    public static Quantity Passengers { get; } = new("passengers", ["passengers"]);

    public static Quantity Weight { get; } = new("weight", ["fit_weight"]);

    public static Quantity Group { get; } = new("group", ["trip_id", "line", "route"]);

    public static Quantity Day { get; } = new("day", ["date", "day"], Moments);

    /// <summary>When a bus sets off.</summary>
    public static Quantity Start { get; } = new("start", ["start", "start_time", "departure"], Moments);

    public static Quantity End { get; } = new("end", ["end", "end_time", "arrival"], Moments);

    /// <summary>When a car comes.</summary>
    public static Quantity Arrival { get; } =
        new("arrival", ["arrival", "arrival_time", "start", "start_time"], Moments);

    public static Quantity Departure { get; } =
        new("departure", ["departure", "departure_time", "end", "end_time"], Moments);

    /// <summary>Whether it is a number, and not a label or a moment.</summary>
    public bool IsAmount => this != Group && Units != Moments;

    /// <summary>
    /// Whether a fit runs without it but is the poorer, so that a column that seems to hold it is worth a note.
    /// </summary>
    public bool ChangesFit => Role is "temperature" or "mass" or "passengers" or "planned" or "distance";
}
