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
    private static readonly string[] MomentForms =
    [
        "iso",
        Timestamps.DayFirst,
        Timestamps.MonthFirst,
        .. CountedTimes.Units,
    ];
    private static readonly (string, Func<double, double>)[] Moments =
    [
        .. MomentForms.Select(form => (form, (Func<double, double>)(x => x))),
    ];

    private static readonly Quantity StartDate = new("start_date", ["start_date"], Moments);
    private static readonly Quantity EndDate = new("end_date", ["end_date"], Moments);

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

    public static Quantity Group { get; } = Label("group", "trip_id", "line", "route", "trip_id_scheduled", "route_id");

    public static Quantity Trip { get; } =
        Label("trip_id", "trip_id_scheduled", "trip_id", "trip", "trip_id_performed");

    public static Quantity Line { get; } = Label("line", "line", "route", "route_short_name", "route_id");

    public static Quantity Block { get; } = Label("block", "block", "block_id");

    public static Quantity Vehicle { get; } = Label("vehicle", "vehicle", "vehicle_id");

    public static Quantity VehicleType { get; } = Label("type", "vehicle_type", "type");

    /// <summary>TIDES' word on whether a trip carried passengers.</summary>
    public static Quantity TripType { get; } = Label("trip_type", "trip_type", "in_service");

    /// <summary>TIDES' word on whether a trip was timetabled, added or cancelled.</summary>
    public static Quantity Relationship { get; } = Label("schedule_relationship", "schedule_relationship");

    public static Quantity Day { get; } = new("day", ["date", "service_date", "day"], Moments);

    /// <summary>When a bus sets off.</summary>
    public static Quantity Start { get; } =
        TimeOfDay(
            "start",
            StartDate,
            "actual_start",
            "actual_trip_start",
            "actual_departure",
            "start",
            "start_time",
            "departure"
        );

    public static Quantity End { get; } =
        TimeOfDay("end", EndDate, "actual_end", "actual_trip_end", "actual_arrival", "end", "end_time", "arrival");

    public static Quantity ScheduledStart { get; } =
        TimeOfDay(
            "scheduled_start",
            null,
            "scheduled_start",
            "schedule_trip_start",
            "scheduled_departure",
            "planned_start"
        );

    public static Quantity ScheduledEnd { get; } =
        TimeOfDay("scheduled_end", null, "scheduled_end", "schedule_trip_end", "scheduled_arrival", "planned_end");

    /// <summary>When a car comes.</summary>
    public static Quantity Arrival { get; } =
        TimeOfDay(
            "arrival",
            StartDate with
            {
                Headers = ["arrival_date", "start_date"],
            },
            "arrival",
            "arrival_time",
            "start",
            "start_time"
        );

    public static Quantity Departure { get; } =
        TimeOfDay(
            "departure",
            EndDate with
            {
                Headers = ["departure_date", "end_date"],
            },
            "departure",
            "departure_time",
            "end",
            "end_time"
        );

    /// <summary>Where a moment's date stands if its own column holds only the time.</summary>
    public Quantity? DateColumn { get; private init; }

    /// <summary>Whether it is a moment that needs its time of day.</summary>
    public bool HoldsTimes { get; private init; }

    public bool IsMoment => Units == Moments;

    /// <summary>Whether it is a number, and not a label or a moment.</summary>
    public bool IsAmount => !IsLabel && !IsMoment;

    /// <summary>
    /// Whether a fit runs without it but is the poorer, so that a column that seems to hold it is worth a note.
    /// </summary>
    public bool ChangesFit => Role is "temperature" or "mass" or "passengers" or "planned" or "distance";

    private bool IsLabel { get; init; }

    private static Quantity Label(string role, params string[] headers) => new(role, headers) { IsLabel = true };

    private static Quantity TimeOfDay(string role, Quantity? dateColumn, params string[] headers) =>
        new(role, headers, Moments) { DateColumn = dateColumn, HoldsTimes = true };
}
