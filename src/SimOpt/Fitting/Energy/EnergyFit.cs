using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>The regression energy model and its spread, fitted to measured runs.</summary>
public sealed record EnergyFit : FitResult
{
    private const double AssumedLoadShare = 0.5;
    private const int MostDots = 3000;

    private readonly List<EnergySample> samples;
    private readonly EnergyRegression regression;
    private readonly FitOptions options;
    private readonly List<(double Predicted, double Measured)> heldOut = [];
    private readonly double perKmError;

    internal EnergyFit(List<EnergySample> samples, RowTally rows, FitOptions options)
        : base(rows)
    {
        (this.samples, this.options, regression) = (
            samples,
            options,
            EnergyRegression.Fit(samples, options.BestTemperatureC)
        );
        var residuals = samples.ConvertAll(sample => new LogSample(
            Math.Log(sample.Kwh / regression.Kwh(sample)),
            sample.Day
        ));
        Spread = VarianceSplit.Of(residuals)?.Spread
            ?? new Spread(VarianceSplit.Cv(residuals.Select(residual => residual.Value).Variance()), 0);

        var perKm = new List<(double, double)>();
        var byDay = samples.DistinctBy(sample => sample.Day).Count() >= Folds.Usual;
        var dealt = byDay ? samples : [.. samples.Select((sample, row) => sample with { Day = row })];
        foreach (var (seen, unseen) in Folds.Split(dealt, sample => sample.Day, Folds.Usual))
        {
            var (fit, rate) = (EnergyRegression.Fit(seen, options.BestTemperatureC), PerKm(seen));
            heldOut.AddRange(unseen.Select(sample => (fit.Kwh(sample), sample.Kwh)));
            perKm.AddRange(unseen.Select(sample => (rate * sample.Km, sample.Kwh)));
        }

        perKmError = Folds.Error(perKm);
    }

    /// <summary>The fitted model. Its masses and mean load share are the options' or assumed, not fitted.</summary>
    public RegressionEnergy Model =>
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

    /// <summary>What the model leaves unexplained, for <see cref="Uncertainty.Energy"/>.</summary>
    public Spread Spread { get; }

    /// <summary>All the energy divided by all the distance, in kWh a km, for a <see cref="PerKmEnergy"/>.</summary>
    public double KwhPerKm => PerKm(samples);

    /// <inheritdoc/>
    public override double? HeldOutError => Folds.Error(heldOut);

    /// <inheritdoc/>
    public override string Yaml =>
        Invariant(
            $$"""
            # In the vehicle type. The simpler choice is energy: {model: per-km, kwh: {{KwhPerKm:0.###}}}
            energy:
              model: regression
              intercept: {{Model.Intercept:0.#####}}
              log_km: {{Model.LogKm:0.#####}}
              log_mass: {{Model.LogMass:0.#####}}
              log_minutes: {{Model.LogMinutes:0.#####}}
              per_degree: {{Model.PerDegree:0.######}}
              best_temperature_c: {{Model.BestTemperatureC:0.#}}
              body_kg: {{Model.BodyKg}}   # not fitted
              battery_wh_per_kg: {{Model.BatteryWhPerKg}}   # assumed
              passenger_kg: {{Model.PassengerKg}}   # assumed
              mean_load_share: {{Model.MeanLoadShare}}   # assumed
            # At the top level, where the regression also needs temperature_c.
            uncertainty:
              energy: {cv: {{Spread.Cv:0.####}}, day_cv: {{Spread.DayCv:0.####}}}
            """
        );

    internal override string Title => "Energy use, fitted to measurements";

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
        string Range(Func<EnergySample, double> value) =>
            $"{Show.Number(samples.Min(value))} to {Show.Number(samples.Max(value))}";
        var unfitted = regression.Unfitted.ToList();
        List<string> points =
        [
            $"The runs span {Range(s => s.Km)} km{(unfitted.Contains("temperature") ? "" : $" and {Range(s => s.Celsius)} °C")}. "
                + "Outside that, as on a short deadhead, the model extrapolates.",
            unfitted.Count > 0
                ? $"The table shows no variation in {Show.List(unfitted)}, so the energy for a km is taken not to depend on that."
                : "",
            unfitted.Contains("mass")
                ? ""
                : $"Where mass comes from passengers, the empty vehicle is taken as {Show.Number(EnergySample.EmptyKg(options), 0)} kg; "
                    + "--body-kg and --battery-kwh set it. Use the same body_kg and battery in the scenario.",
            HeldOutError >= perKmError
                ? "The regression predicts no better than one figure for each km, so prefer the per-km model."
                : "",
        ];
        return new Verdict(
            Tone.Neutral,
            $"Fitted to {Show.Count(Rows, "run")}, the regression errs by {Show.Percent(HeldOutError!.Value)} on runs that it has not seen."
        )
        {
            Points = points.FindAll(point => point.Length > 0),
            Figures =
            [
                new(
                    "Energy for a km",
                    $"{Show.Number(KwhPerKm)} kWh",
                    $"this alone errs by {Show.Percent(perKmError)} on held-out runs"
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
            heldOut.Max(pair => Math.Max(pair.Predicted, pair.Measured)),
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
            .Dots(null, heldOut.Where((_, i) => i % every == 0), Palette.Faint(Palette.Blue, 0.5), size)
            .Line(null, [(0, 0), (most, most)], Palette.Ink, dashed: true);
        if (regression.Unfitted.Contains("temperature"))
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
            ["coefficients"] = new JsonObject(
                Coefficients.Select(c => KeyValuePair.Create(c.Key, (JsonNode?)SummaryJson.Of(c.Value)))
            ),
            ["best_temperature_c"] = SummaryJson.Number(regression.BestCelsius),
            ["cv"] = SummaryJson.Number(Spread.Cv),
            ["day_cv"] = SummaryJson.Number(Spread.DayCv),
            ["r_squared"] = SummaryJson.Number(Explained),
            ["kwh_per_km"] = SummaryJson.Number(KwhPerKm),
            ["per_km_held_out_error"] = SummaryJson.Number(perKmError),
        };

    private static double PerKm(List<EnergySample> runs) => runs.Sum(run => run.Kwh) / runs.Sum(run => run.Km);
}
