using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>The keys of <c>uncertainty</c> and <c>reliability</c>.</summary>
internal static class SimulationKeys
{
    private const string CvMeaning = "The coefficient of variation of the factor drawn for each run.";
    private const string DayCvMeaning = "The coefficient of variation of the factor that a whole day shares.";

    private static readonly Shape<Spread> Energy = new Mapping<Spread>(default)
        .Optional("cv", Number, (s, v) => s with { Cv = v }, CvMeaning)
        .Optional("day_cv", Number, (s, v) => s with { DayCv = v }, DayCvMeaning)
        .Shape;

    private static readonly Shape<RunTimes> TravelTime = new Mapping<RunTimes>(new(Mean: 1, Cv: 0, DayCv: 0))
        .Optional(
            "mean",
            Number,
            (t, v) => t with { Mean = v },
            "The mean run time as a multiple of the timetable's; 1 if absent."
        )
        .Optional("cv", Number, (t, v) => t with { Cv = v }, CvMeaning)
        .Optional("day_cv", Number, (t, v) => t with { DayCv = v }, DayCvMeaning)
        .Optional(
            RunTimeFactors.Key,
            RunTimeFactors.Shape.Later(),
            (t, _) => t,
            "Factors on the mean run time, by line and time of day."
        )
        .Shape;

    private static readonly Shape<double> Cars = new Mapping<double>(0)
        .Optional("day_cv", Number, (_, v) => v, DayCvMeaning)
        .Shape;

    private static readonly Shape<double> Temperature = new Mapping<double>(0)
        .Required("sd", Number, (_, v) => v, "The standard deviation of a day's shift, in °C.")
        .Shape;

    private static readonly Shape<ChargerFailures> Failures = new Mapping<ChargerFailures>(new(0, 0))
        .Required(
            "mean_hours_between",
            Number,
            (f, v) => f with { MeanHoursBetween = v },
            "A charger's mean working time between failures."
        )
        .Required(
            "mean_repair_hours",
            Number,
            (f, v) => f with { MeanRepairHours = v },
            "Its mean time out of service."
        )
        .Shape;

    public static Shape<Uncertainty> Uncertainty { get; } =
        new Mapping<Uncertainty>(new())
            .Optional(
                "travel_time",
                TravelTime,
                (u, v) => u with { TravelTime = new(v.Cv, v.DayCv), TravelTimeMean = v.Mean },
                "The mean and the spread of run times."
            )
            .Optional(
                "departure_lag_minutes",
                Number.List(),
                (u, v) => u with { DepartureLagMinutes = v },
                "How late trips leave when their vehicles are ready: quantiles at even steps, from least to greatest."
            )
            .Optional(
                "energy",
                Energy,
                (u, v) => u with { Energy = v },
                "The spread of energy use that the energy model leaves unexplained."
            )
            .Optional(
                "passengers",
                OneOf<PassengerModel>(),
                (u, v) => u with { Passengers = v },
                "How the trips' loads vary."
            )
            .Optional(
                "temperature",
                Temperature,
                (u, v) => u with { TemperatureSd = v },
                "How the day's temperature varies."
            )
            .Optional("cars", Cars, (u, v) => u with { CarsDayCv = v }, "How the cars' arrival rates vary by day.")
            .Optional(
                "charger_failures",
                Failures,
                (u, v) => u with { ChargerFailures = v },
                "How each charger breaks down."
            )
            .Shape;

    public static Shape<Reliability> Reliability { get; } =
        new Mapping<Reliability>(new())
            .Optional(
                "on_time_share",
                Number,
                (r, v) => r with { OnTimeShare = v },
                "The least share of departures that are on time."
            )
            .Optional(
                "late_after_minutes",
                Number,
                (r, v) => r with { LateAfterMinutes = v },
                "The most delay that is on time; 3 if absent."
            )
            .Optional(
                "clean_day_share",
                Number,
                (r, v) => r with { CleanDayShare = v },
                "The least share of days with no cancellation or low battery."
            )
            .Shape;

    private sealed record RunTimes(double Mean, double Cv, double DayCv);
}
