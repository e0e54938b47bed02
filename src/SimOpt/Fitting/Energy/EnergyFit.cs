using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The regression energy model and its spread, fitted to measured runs.</summary>
public sealed record EnergyFit : FitResult
{
    private const double AssumedLoadShare = 0.5;
    private const int MostDots = 3000;

    /// <summary>What a scenario gets for a temperature that the model needs but does not feel.</summary>
    private const double IdleCelsius = 15;

    private readonly List<EnergySample> samples;
    private readonly EnergyRegression regression;
    private readonly FitOptions options;
    private readonly List<(double Predicted, double Measured)> heldOutByRegression = [];
    private readonly List<(double Predicted, double Measured)> heldOutPerKm = [];

    internal EnergyFit(List<EnergySample> samples, RowTally rows, FitOptions options)
        : base(rows)
    {
        (this.samples, this.options) = (samples, options);
        regression = EnergyRegression.Fit(samples, options.BestTemperatureC, options.Cancellation);
        IsRegressionUsable = regression.GrowsWithDistance && FitYaml.Faults(new(), Regression, cars: null).Count == 0;
        Spread = UnexplainedSpread();
        FitYaml.Require(rows, new Uncertainty { Energy = Spread }, Model);

        var byDay = samples.DistinctBy(sample => sample.Day).Count() >= Folds.Usual;
        var dealt = byDay ? samples : [.. samples.Select((sample, row) => sample with { Day = row })];
        foreach (var (seen, unseen) in Folds.Split(dealt, sample => sample.Day, Folds.Usual))
        {
            var fit = EnergyRegression.Fit(seen, options.BestTemperatureC, options.Cancellation);
            var rate = PerKm(seen);
            heldOutByRegression.AddRange(unseen.Select(sample => (fit.Kwh(sample), sample.Kwh)));
            heldOutPerKm.AddRange(unseen.Select(sample => (rate * sample.Km, sample.Kwh)));
        }
    }

    /// <summary>
    /// False if the regression makes no physical sense, as when energy falls with distance. <see cref="Model"/> and
    /// <see cref="Yaml"/> then give <see cref="KwhPerKm"/> for every km.
    /// </summary>
    public bool IsRegressionUsable { get; }

    /// <summary>The fitted model. Its masses and mean load share are the options' or assumed, not fitted.</summary>
    public RegressionEnergy Model =>
        IsRegressionUsable
            ? Regression
            : Regression with
            {
                Intercept = Math.Log(KwhPerKm),
                LogKm = 1,
                LogMass = 0,
                LogMinutes = 0,
                PerDegree = 0,
            };

    /// <summary>What the model leaves unexplained, for <see cref="Uncertainty.Energy"/>.</summary>
    public Spread Spread { get; }

    /// <summary>All the energy divided by all the distance, in kWh a km, for a <see cref="PerKmEnergy"/>.</summary>
    public double KwhPerKm => PerKm(samples);

    /// <inheritdoc/>
    public override double? HeldOutError => Folds.Error(HeldOut);

    /// <inheritdoc/>
    public override string Yaml =>
        string.Join(
            '\n',
            [
                .. IsRegressionUsable ? RegressionLines() : TypeLines($"energy: {PerKmYaml}"),
                IsRegressionUsable
                    ? "# At the top level, where the regression also needs temperature_c."
                    : "# At the top level.",
                "uncertainty:",
                Invariant($"  energy: {{cv: {Spread.Cv:0.####}, day_cv: {Spread.DayCv:0.####}}}"),
            ]
        );

    internal override string Overlay => IsRegressionUsable ? $"{Yaml}\n{DefaultTemperatureYaml()}" : Yaml;

    internal override string Title => "Energy use, fitted to measurements";

    private RegressionEnergy Regression =>
        new()
        {
            Intercept = regression.Intercept.Mean,
            LogKm = regression.LogKm.Mean,
            LogMass = regression.LogMass.Mean,
            LogMinutes = regression.LogMinutes.Mean,
            PerDegree = regression.PerDegree.Mean,
            BestTemperatureC = regression.BestCelsius,
            BodyKg = options.BodyKg,
            BatteryWhPerKg = EnergySample.BatteryWhPerKg,
            PassengerKg = EnergySample.PassengerKg,
            MeanLoadShare = AssumedLoadShare,
        };

    private List<(double Predicted, double Measured)> HeldOut =>
        IsRegressionUsable ? heldOutByRegression : heldOutPerKm;

    private double PerKmError => Folds.Error(heldOutPerKm);

    private string PerKmYaml => Invariant($"{{model: per-km, kwh: {KwhPerKm:0.###}}}");

    private (string Key, Figure Value)[] Coefficients =>
        [
            ("intercept", regression.Intercept),
            ("log_km", regression.LogKm),
            ("log_mass", regression.LogMass),
            ("log_minutes", regression.LogMinutes),
            ("per_degree", regression.PerDegree),
        ];

    private double Explained =>
        1
        - samples.Sum(s => Math.Pow(s.Kwh - regression.Kwh(s), 2))
            / (samples.Count * samples.Select(s => s.Kwh).PopulationVariance());

    private protected override Verdict Findings()
    {
        if (!IsRegressionUsable)
            return Refusal();
        var error = Show.Percent(HeldOutError!.Value);
        return new Verdict(
            Tone.Neutral,
            $"Fitted to {Show.Count(Rows, "run")}, the regression errs by {error} on runs that it has not seen."
        )
        {
            Points = [.. Points()],
            Figures =
            [
                new(
                    "Energy for a km",
                    $"{Show.Number(KwhPerKm)} kWh",
                    $"this alone errs by {Show.Percent(PerKmError)} on held-out runs"
                ),
                new("Variance explained", Show.Percent(Explained), "R² of the runs' kWh"),
            ],
            Tables =
            [
                new TextTable("Coefficient", "Estimate", "95% interval").Rows(Coefficients, c =>
                    [c.Key, Show.Number(c.Value.Mean, 4), Show.Interval(c.Value)]
                ),
            ],
        };
    }

    private protected override IEnumerable<Chart> Pictures()
    {
        var (most, every) = (
            HeldOut.Max(pair => Math.Max(pair.Predicted, pair.Measured)),
            samples.Count / MostDots + 1
        );
        var size = Reports.Chart.DotSizeFor(samples.Count);
        yield return new Chart(
            "Measured against predicted energy",
            Axis.Amount("Predicted (kWh)"),
            Axis.Amount("Measured (kWh)")
        )
        {
            Caption = "Each run is predicted by a fit that did not see it. On the dashed line the prediction is exact.",
            Height = 320,
        }
            .Dots(null, HeldOut.Where((_, i) => i % every == 0), Palette.Faint(Palette.Blue, 0.5), size)
            .Line(null, [(0, 0), (most, most)], Palette.Ink, dashed: true);
        if (!IsRegressionUsable || !regression.HasTemperature)
            yield break;
        var shown = samples.Where((_, i) => i % every == 0).ToList();
        yield return new Chart(
            "Energy against temperature",
            Axis.Number("Temperature (°C)"),
            Axis.Amount("Energy (kWh a km)")
        )
        {
            Caption = "The model has one slope on both sides of its best temperature.",
        }
            .Dots("Measured", shown.Select(s => (s.Celsius, s.Kwh / s.Km)), Palette.Faint(Palette.Blue, 0.5), size)
            .Dots(
                "Fitted",
                shown.Select(s => (s.Celsius, regression.Kwh(s) / s.Km)),
                Palette.Faint(Palette.Orange, 0.6),
                size
            );
    }

    private protected override JsonObject Parameters() =>
        new()
        {
            ["model"] = IsRegressionUsable ? "regression" : "per-km",
            ["coefficients"] = new JsonObject(
                Coefficients.Select(c => KeyValuePair.Create(c.Key, (JsonNode?)SummaryJson.Of(c.Value)))
            ),
            ["best_temperature_c"] = SummaryJson.Number(regression.BestCelsius),
            ["cv"] = SummaryJson.Number(Spread.Cv),
            ["day_cv"] = SummaryJson.Number(Spread.DayCv),
            ["r_squared"] = SummaryJson.Number(Explained),
            ["kwh_per_km"] = SummaryJson.Number(KwhPerKm),
            ["per_km_held_out_error"] = SummaryJson.Number(PerKmError),
        };

    private static double PerKm(List<EnergySample> runs) => runs.Sum(run => run.Kwh) / runs.Sum(run => run.Km);

    /// <summary>
    /// A battery feels what one bus's trips share, be it from the day, the bus or its driver. The simulator's only
    /// shared factor is the day's, so that factor is given all of it.
    /// </summary>
    private Spread UnexplainedSpread()
    {
        var kwhPerKm = KwhPerKm;
        double Miss(EnergySample run) =>
            Math.Log(run.Kwh / (IsRegressionUsable ? regression.Kwh(run) : kwhPerKm * run.Km));

        var byBus = samples.ConvertAll(run => new LogSample(Miss(run), run.BusDay));
        var byDay = samples.ConvertAll(run => new LogSample(Miss(run), run.Day));
        var split = VarianceSplit.Of(byBus, options.Cancellation) ?? VarianceSplit.Of(byDay, options.Cancellation);
        return (split ?? VarianceSplit.WithoutDays(byDay)!).Spread;
    }

    private IEnumerable<string> TypeLines(params string[] lines) => FitYaml.For("vehicle_types", options.For, lines);

    private IEnumerable<string> RegressionLines()
    {
        var model = Model;
        return
        [
            $"# In the vehicle type. The simpler choice is energy: {PerKmYaml}",
            .. TypeLines(
                "energy:",
                "  model: regression",
                Invariant($"  intercept: {model.Intercept:0.#####}"),
                Invariant($"  log_km: {model.LogKm:0.#####}"),
                Invariant($"  log_mass: {model.LogMass:0.#####}"),
                Invariant($"  log_minutes: {model.LogMinutes:0.#####}"),
                Invariant($"  per_degree: {model.PerDegree:0.######}"),
                Invariant($"  best_temperature_c: {model.BestTemperatureC:0.#}"),
                Invariant($"  body_kg: {model.BodyKg}   # not fitted"),
                Invariant($"  battery_wh_per_kg: {model.BatteryWhPerKg}   # assumed"),
                Invariant($"  passenger_kg: {model.PassengerKg}   # assumed"),
                Invariant($"  mean_load_share: {model.MeanLoadShare}   # assumed")
            ),
        ];
    }

    private string DefaultTemperatureYaml()
    {
        var (celsius, origin) = regression.HasTemperature
            ? (samples.Average(sample => sample.Celsius), "the mean of the measured runs")
            : (IdleCelsius, "of no effect on this model");
        return "# For --with, if the scenario has no temperature of its own.\n"
            + Invariant($"defaults: {{temperature_c: {celsius:0.#}}}   # {origin}");
    }

    private Verdict Refusal()
    {
        var doubled = Show.Percent(Math.Pow(2, regression.DistancePower.Mean), 0);
        var cause =
            regression.GrowsWithDistance ? "Its coefficients are beyond those that a scenario may hold."
            : regression.DistancePower.Mean < 0 ? $"In it, energy falls with distance: twice as far takes {doubled}."
            : regression.LogKm.High < 0 ? "In it, going further in the same time takes less energy."
            : $"In it, a run twice as long takes {doubled} of the energy, which no bus does.";
        return new Verdict(
            Tone.Doubtful,
            $"The regression is unusable. The runs used {Show.Number(KwhPerKm)} kWh a km, which is offered instead."
        )
        {
            Points =
            [
                cause,
                "Check that each row's energy belongs to its distance, and is not what was charged or what was left.",
                $"The figure for a km errs by {Show.Percent(PerKmError)} on runs that it has not seen.",
            ],
        };
    }

    private IEnumerable<string> Points()
    {
        string Range(Func<EnergySample, double> value) =>
            $"{Show.Number(samples.Min(value))} to {Show.Number(samples.Max(value))}";

        var temperatures = regression.HasTemperature ? $" and {Range(s => s.Celsius)} °C" : "";
        yield return $"The runs span {Range(s => s.Km)} km{temperatures}. "
            + "Outside that, as on a short deadhead, the model extrapolates.";
        if (regression.Unfitted.Any())
        {
            yield return $"The table shows no variation in {Show.List(regression.Unfitted)}, "
                + "so the energy for a km is taken not to depend on that.";
        }

        if (regression.Barred.Any())
        {
            yield return $"The effect fitted for {Show.List(regression.Barred)} made no physical sense, "
                + "so the model was fitted again without it.";
        }

        if (regression.HasMass)
        {
            yield return "Where mass comes from passengers, the empty vehicle is taken as "
                + $"{Show.Number(EnergySample.EmptyKg(options), 0)} kg; --body-kg and --battery-kwh set it. "
                + "Use the same body_kg and battery in the scenario.";
        }

        if (HeldOutError >= PerKmError)
            yield return "The regression predicts no better than one figure for each km, so prefer the per-km model.";
    }
}
