using System.Text.Json.Nodes;
using SimOpt.Tests.Cli;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Fitting;

public sealed class ValidateTests : IDisposable
{
    private const string TrueModel = """
        uncertainty:
          departure_lag_minutes: [0, 1, 5]
          travel_time: {mean: 1.08, cv: 0.1, day_cv: 0.03}
          energy: {cv: 0.1, day_cv: 0.04}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_model_fitted_to_some_days_agrees_with_other_days()
    {
        var buses = new Operator();
        var fit = Study.FitOperations(scratch.Write("earlier.csv", buses.Record(days: 40, seed: 1)));
        var scenario = scratch.With(
            fit,
            Operator.Yaml + "uncertainty: {energy: {cv: 0.1, day_cv: 0.04}}",
            buses.TripsTable
        );
        var result = Validate(scenario, buses.Record(days: 40, seed: 2));

        Assert.Equal(Agreement.Agrees, result.Agreement);
        Assert.StartsWith(
            "The model agrees with the measured punctuality, run times and energy.",
            result.Verdict().Headline
        );
        Assert.DoesNotContain(result.Figures, figure => figure.Agreement == Agreement.Differs);
        Assert.Equal(3, result.Figures.Count(figure => figure is { Metric: Metric.OnTimeShare, Line: not null }));

        var onTime = buses.Runs(40, 2).Average(run => Operator.Clock(run.Times[2]).Minutes - run.Times[0] <= 3 ? 1 : 0);
        Assert.Equal(onTime, result[Metric.OnTimeShare].Observed.Mean, 1e-9);
    }

    [Theory]
    [InlineData("uncertainty.departure_lag_minutes=null", Metric.OnTimeShare, "has no departure lag")]
    [InlineData("uncertainty.travel_time.mean=1", "run_minutes", "real runs take longer")]
    [InlineData("uncertainty.travel_time.cv=0.04", "run_over_p95_share", "high values are more common")]
    [InlineData("uncertainty.travel_time.cv=0.25", "run_over_p95_share", "high values are less common")]
    [InlineData("vehicle_types.bus.energy.kwh=1.4", "trip_kwh", "real buses use less")]
    public void A_wrong_model_is_called_wrong(string error, string metric, string finding)
    {
        var buses = new Operator();
        var result = Validate(Load(buses, error), buses.Record(days: 12, seed: 3));

        Assert.Equal((Agreement.Differs, Agreement.Differs), (result.Agreement, result[metric].Agreement));
        Assert.StartsWith("The model does not match", result.Verdict().Headline);
        Assert.Contains(result.Verdict().Points, point => point.Contains(finding));
    }

    [Fact]
    public void A_line_that_the_model_misses_is_named()
    {
        var buses = new Operator { Bias = (line, _) => line == "01" ? 1.18 : 1.08 };
        var result = Validate(Load(buses), buses.Record(days: 20, seed: 4));

        var missed = result.Figures.Where(f =>
            f is { Metric: "run_minutes", Line: not null, Agreement: Agreement.Differs }
        );
        Assert.Equal("01", Assert.Single(missed).Line);
        Assert.Contains(result.Verdict().Points, point => point.Contains("The model misses the run times of line 01"));
    }

    [Fact]
    public void The_predicted_range_is_that_of_a_record_of_the_same_size()
    {
        var buses = new Operator();
        var predicted = Validate(Load(buses), buses.Record(days: 9, seed: 5), days: 1000)["trip_kwh"].Predicted;

        // A day's mean of 144 trips of 12 kWh has the day's spread and a twelfth of a trip's. Nine days have a third.
        var sd = 12 * double.Hypot(0.04, 0.1 / 12) / 3;
        Assert.Equal(12, predicted.Mean, 0.05);
        Assert.Equal(2 * 1.96 * sd, predicted.High - predicted.Low, 0.07);
    }

    [Fact]
    public void A_small_record_confirms_nothing()
    {
        var buses = new Operator { Blocks = 1 };
        Assert.Equal(Agreement.Unclear, Validate(Load(buses), buses.Record(days: 1, seed: 6)).Agreement);
    }

    [Fact]
    public void Energy_is_predicted_at_each_days_own_temperature_and_is_calibrated()
    {
        const string Model = """
            vehicle_types.bus.energy={model: regression, intercept: 0, log_km: 1, log_mass: 0, log_minutes: 0,
              per_degree: 0.02, best_temperature_c: 20, body_kg: 1, battery_wh_per_kg: 1, passenger_kg: 0,
              mean_load_share: 0}
            """;
        var buses = new Operator { Blocks = 2, KwhPerKm = celsius => Math.Exp(0.02 * (20 - celsius)) };
        var scenario = Load(buses, Model, "temperature_c=30", "uncertainty.temperature.sd=10");
        var result = Validate(scenario, buses.Record(days: 200, seed: 7), days: 400);

        Assert.Equal(1, result["trip_kwh"].Predicted.Mean / result["trip_kwh"].Observed.Mean, 0.01);
        Assert.Equal(400, result["bus_day_kwh_over_p95_share"].Count);
        Assert.InRange(result["bus_day_kwh_over_p95_share"].Observed.Mean, 0.03, 0.08);

        result.Save(scratch["out"]);
        var points = File.ReadLines(scratch["out/calibration.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(4 * 19, points.Count);
        Assert.All(points, point => Assert.Equal(Number(point[1]), Number(point[2]), 0.07));
    }

    [Fact]
    public void Trips_with_other_ids_are_found_by_their_line_and_times()
    {
        var buses = new Operator();
        var renamed = buses.Runs(2, 8).Select(run => (run with { Id = "x" + run.Id }).Row(m => $"{Operator.Clock(m)}"));
        var result = Validate(
            Load(buses),
            string.Join('\n', [Operator.Header, .. renamed, "2025-03-01,y,1,09,6:05,6:45,6:05,6:45"])
        );

        Assert.Equal(2 * 144, result.Rows);
        Assert.Contains(result.Verdict().Points, point => point.Contains("1 row with a trip that the scenario lacks"));
    }

    [Fact]
    public void Trips_with_the_same_line_and_times_are_told_apart_by_their_blocks()
    {
        var blocks = Enumerable.Range(0, 6).ToList();
        var trips = string.Concat(blocks.Select(block => $"t{block},{block},1,A,A,6:00,6:30,10\n"));
        var scenario = scratch.Read(Operator.Yaml, new Operator { Blocks = 0 }.TripsTable + trips);
        var rows = blocks.Select(block => $"d,x{block},{block},1,6:00,6:30,6:01,6:31");
        Assert.Equal(6, Validate(scenario, string.Join('\n', [Operator.Header, .. rows]), days: 20).Rows);
    }

    [Fact]
    public void Blocks_that_are_not_the_plans_get_a_caution()
    {
        var buses = new Operator { Blocks = 2 };
        var swapped = buses
            .Runs(1, 9)
            .Select(run => run.Times[0] < 600 ? run : run with { Block = 1 - run.Block })
            .Select(run => run.Row(minutes => $"{Operator.Clock(minutes)}"));
        var result = Validate(Load(buses), string.Join('\n', [Operator.Header, .. swapped]));
        Assert.Contains(result.Verdict().Points, point => point.Contains("In 2 cases"));
    }

    [Fact]
    public void A_model_in_which_buses_strand_gets_a_caution()
    {
        var buses = new Operator { Blocks = 2 };
        var result = Validate(Load(buses, "vehicle_types.bus.battery_kwh=100"), buses.Record(days: 2, seed: 9));
        Assert.Contains(result.Verdict().Points, point => point.Contains("for empty batteries"));
    }

    [Fact]
    public void The_command_writes_the_same_files_on_any_number_of_threads()
    {
        var buses = new Operator();
        Load(buses);
        var observed = scratch.Write("record.csv", buses.Record(days: 2, seed: 10));
        string[] line =
        [
            "validate",
            scratch.Folder,
            "--plan",
            scratch["trips.csv"],
            "--observed",
            observed,
            "--days",
            "100",
        ];
        var one = Tool.Run([.. line, "--threads", "1", "--out", scratch["one"], "--json"]);
        var two = Tool.Run([.. line, "--threads", "2", "--out", scratch["two"], "--json"]);

        Assert.Equal((0, one.Out), (two.Exit, two.Out));
        Assert.Equal(288, (int)JsonNode.Parse(one.Out)!["metrics"]!["on_time_share"]!["count"]!);
        Assert.Equal(File.ReadAllText(scratch["one/validation.csv"]), File.ReadAllText(scratch["two/validation.csv"]));
        Assert.Contains("Predicted percentile", File.ReadAllText(scratch["one/report.html"]));
    }

    [Theory]
    [InlineData("date,kwh\nd,1\n", "--column trip_id=")]
    [InlineData("date,trip_id\nd,0-0\n", "nothing to compare")]
    [InlineData("trip_id,kwh\nq,1\n", "a trip that the scenario lacks")]
    public void A_table_that_cannot_be_compared_gets_the_cause(string record, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Validate(Load(new Operator()), record)).Message);

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private Scenario Load(Operator buses, params string[] settings) =>
        scratch.Read(Operator.Yaml + TrueModel, buses.TripsTable, settings);

    private ValidationResult Validate(Scenario scenario, string record, int days = 200) =>
        Study.Validate(
            scenario,
            Study.LoadPlan(scenario, scratch["trips.csv"]),
            scratch.Write("record.csv", record),
            new()
            {
                Simulation = new() { Days = days, Threads = 1 },
            }
        );
}
