using MathNet.Numerics.Statistics;
using SimOpt.Files;

namespace SimOpt;

/// <summary>
/// One measured run. What the table lacks is the same in every sample, so the fit finds no effect of it.
/// </summary>
internal sealed record EnergySample(
    double Kwh,
    double Km,
    double Minutes,
    double Kg,
    double Celsius,
    double? Weight,
    int Day
)
{
    public const double BatteryWhPerKg = 150;
    public const double PassengerKg = 68;

    private const int LeastRows = 12;

    /// <summary>Its vehicle on its day, numbered from 0. Without a column of vehicles, a day has one.</summary>
    public int BusDay { get; init; }

    public static (List<EnergySample> Samples, RowTally Rows) Read(string path, FitOptions options)
    {
        Quantity[] optional =
        [
            Quantity.Duration,
            Quantity.Start,
            Quantity.End,
            Quantity.Temperature,
            Quantity.Mass,
            Quantity.Passengers,
            Quantity.Day,
            Quantity.Weight,
            Quantity.Vehicle,
            Quantity.VehicleType,
        ];
        var table = new MeasuredTable(
            path,
            [Quantity.Energy, Quantity.Distance],
            optional,
            options.Columns,
            options.TimeZone,
            options.Cancellation
        );
        var (kwh, km, minutes) = (
            table.Numbers(Quantity.Energy),
            table.Numbers(Quantity.Distance),
            table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End)
        );
        var (celsius, weights, days) = (
            table.OptionalNumbers(Quantity.Temperature),
            table.OptionalNumbers(Quantity.Weight),
            Folds.Number(table.Days(Quantity.Start))
        );
        var kg = table.OptionalNumbers(Quantity.Mass)
            ?? table
                .OptionalNumbers(Quantity.Passengers)
                ?.Select(load => EmptyKg(options) + load * PassengerKg)
                .ToArray();

        var busDays = Folds.Number(days.Zip(table.Texts(Quantity.Vehicle)));

        var rows = new RowTally(table);
        rows.NeedPositive("energy", kwh);
        rows.NeedPositive("distance", km);
        rows.NeedPositive("duration", minutes);
        rows.NeedPositive("load or mass", kg);
        rows.NeedPositive("weight", weights);
        rows.Omit("no temperature", row => celsius is not null && celsius[row] is null);
        var samples = rows.Require(LeastRows)
            .ConvertAll(row => new EnergySample(
                kwh[row]!.Value,
                km[row]!.Value,
                minutes?[row] ?? km[row]!.Value,
                kg?[row] ?? EmptyKg(options),
                celsius?[row] ?? 0,
                weights?[row],
                days[row]
            )
            {
                BusDay = busDays[row],
            });

        RequireLikely(
            table,
            "energy for a km",
            samples.Select(s => s.Kwh / s.Km),
            0.02,
            15,
            "kWh",
            "energy=HEADER:J or distance=HEADER:m"
        );
        RequireLikely(
            table,
            "speed",
            samples.Select(s => 60 * s.Km / s.Minutes),
            2,
            150,
            "km/h",
            "duration=HEADER:s or distance=HEADER:m"
        );
        RequireLikelyCelsius(table, samples.Select(s => s.Celsius));
        RequireLikely(table, "mass", samples.Select(s => s.Kg), 200, 100_000, "kg", "mass=HEADER:t");
        if (table.Texts(Quantity.VehicleType).OfType<string>().Distinct().ToList() is { Count: > 1 } types)
        {
            table.Note(
                $"The runs are of several types ({Wording.List(types)}), and share one model here. "
                    + "For a model of each, fit its rows alone with --for TYPE."
            );
        }

        return (samples, rows);
    }

    public static double EmptyKg(FitOptions options) => options.BodyKg + 1000 * options.BatteryKwh / BatteryWhPerKg;

    public static void RequireLikelyCelsius(MeasuredTable table, IEnumerable<double> values) =>
        RequireLikely(table, "temperature", values, -50, 48, "°C", "temperature=HEADER:K or :F");

    /// <summary>A wrong unit fits just as well as the right one, and would go unseen.</summary>
    private static void RequireLikely(
        MeasuredTable table,
        string what,
        IEnumerable<double> values,
        double least,
        double most,
        string unit,
        string example
    )
    {
        if (values.Median() is var median && (median < least || median > most))
            throw table.Refusal(
                Invariant($"The median {what} is {median:G4} {unit}, which suggests another unit."),
                $"Name it, as in --column {example}."
            );
    }
}
