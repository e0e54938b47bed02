using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class ScenarioReaderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_bundled_scenario_opens_with_nothing_inferred()
    {
        string[] partsOfAYear = ["year.yaml", "transition.yaml", "diesel.yaml"];
        var files = Directory
            .GetFiles(Repository.Scenario(""), "*.yaml", SearchOption.AllDirectories)
            .Where(file => !partsOfAYear.Contains(Path.GetFileName(file)))
            .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) != "sweeps")
            .ToList();
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Empty(ScenarioReader.Read(file, []).Source!.Notes));
    }

    [Fact]
    public void Settings_reach_keys_list_items_and_tables()
    {
        var scenario = ScenarioReader.Read(
            Repository.Scenario("modular-lines"),
            [
                "vehicle_types.unit.battery_kwh={min: 10, max: 20}",
                "trips=trips-90.csv",
                "uncertainty=null",
                "padding.recovery_minutes=2",
            ]
        );

        Assert.Equal(Choice.Between(10, 20), scenario.VehicleTypes[0].BatteryKwh);
        Assert.Equal(90, scenario.Trips.Count);
        Assert.Equal(new Uncertainty(), scenario.Uncertainty);
        Assert.Equal(2, scenario.Padding.RecoveryMinutes);
        Assert.Equal(
            ["scenario.yaml", "trips-90.csv", "deadheads.csv"],
            scenario.Source!.Files.Select(Path.GetFileName)
        );
    }

    [Fact]
    public void Lags_run_time_factors_and_the_cars_day_factor_are_read()
    {
        var yaml =
            Scratch.Yaml
            + """
                uncertainty:
                  travel_time: {mean: 1.04, cv: 0.1}
                  departure_lag_minutes: [-0.5, 1, 6]
                  cars: {day_cv: 0.2}
                """;
        var trips = Scratch.Header.Replace("\n", ",run_time_factor\n") + "1,A,B,6:00,7:00,9,1.2\n2,B,A,8:00,9:00,9,\n";

        var scenario = scratch.Read(yaml, trips);

        var uncertainty = scenario.Uncertainty;
        Assert.Equal((1.04, new Spread(0.1, 0)), (uncertainty.TravelTimeMean, uncertainty.TravelTime));
        Assert.Equal([-0.5, 1, 6], uncertainty.DepartureLagMinutes);
        Assert.Equal(0.2, uncertainty.CarsDayCv);
        Assert.Equal([1.2, 1], scenario.Trips.Select(trip => trip.RunTimeFactor));
    }

    [Fact]
    public void A_setting_names_a_step_by_its_time_or_index()
    {
        var scenario = ScenarioReader.Read(
            Repository.Scenario("shared-chargers"),
            ["tariff.7:00.price=9", "sites.hailong-lake.cars.windows.0.use=buses"]
        );
        Assert.Equal(9, scenario.Tariff.At(ClockTime.Parse("8:00")));
        Assert.Equal(WindowUse.Buses, scenario.Sites[0].Cars!.Windows[0].Use);
    }

    [Fact]
    public void Aliases_merge_and_a_setting_changes_one_copy_only()
    {
        var yaml = Scratch.Yaml.Replace("- {id: A", "- &first {id: A") + "  - {<<: *first, id: St. B}\n";
        var sites = scratch.Read(yaml, Scratch.Trips.Replace("B", "St. B"), "sites.St. B.power_kw=70").Sites;
        Assert.Equal(
            [("A", 50.0, true), ("St. B", 70.0, true)],
            sites.Select(site => (site.Id, site.PowerKw, site.Depot))
        );
    }

    [Theory]
    [InlineData("battery_kwh: 100", "batery_kwh: 100", 5, "Did you mean 'battery_kwh'")]
    [InlineData("battery_kwh: 100", "battery: 100", 5, "Did you mean 'battery_kwh'")]
    [InlineData("sites:", "sitse:", 8, "Did you mean 'sites'")]
    [InlineData("per-km", "per-mk", 7, "Did you mean 'per-km'")]
    [InlineData("100", ".nan", 5, "number")]
    [InlineData("100", "NaN", 5, "number")]
    [InlineData("100", "1e999", 5, "number")]
    [InlineData("100", "{min: 9, max: 3}", 5, "Swap")]
    [InlineData("    soc: {min: 0.2, max: 0.9}\n", "", 4, "has no soc")]
    [InlineData("format: 1", "format: 2\nnovel: 1", 1, "newer SimOpt")]
    [InlineData("format: 1", "name: a\nname: b", 2, "twice")]
    [InlineData("format: 1", "tariff: [{from: '6:00', price: 1},\n {from: '30:00', price: 2}]", 2, "Two steps")]
    [InlineData("format: 1", "name: &a [*a]", 1, "anchor")]
    [InlineData("format: 1", "encoding: klingon", 1, "code page")]
    [InlineData("    battery_kwh", "\tbattery_kwh", 5, "indented with a tab")]
    [InlineData("trips.csv", "trip.csv", 2, "Did you mean 'trips.csv'")]
    public void One_slip_gives_one_problem_at_its_line(string old, string typed, int line, string expected)
    {
        var problem = Assert.Single(scratch.Problems(Scratch.Yaml.Replace(old, typed)));
        Assert.Contains(expected, problem.ToString());
        Assert.Equal((scratch["scenario.yaml"], line), (problem.File, problem.Line));
    }

    [Theory]
    [InlineData("rules", "KEY=VALUE")]
    [InlineData("rules.min_turn=3", "Did you mean 'min_turn_minutes'")]
    [InlineData("vehicle_types.buss.capacity=3", "Did you mean 'bus'")]
    [InlineData("name={", "not valid YAML")]
    public void A_bad_setting_is_named(string setting, string expected)
    {
        var problem = Assert.Single(scratch.Problems(overrides: setting));
        Assert.StartsWith($"--set {setting}: ", problem.ToString());
        Assert.Contains(expected, problem.ToString());
    }

    [Fact]
    public void Deep_nesting_and_multiplying_aliases_are_refused()
    {
        Assert.Contains("nested deeper", scratch.Problems("name: " + new string('[', 100_000))[0].Cause);
        var doubling = Enumerable.Range(1, 30).Select(i => $"k{i}: &k{i} [*k{i - 1}, *k{i - 1}]\n");
        Assert.Contains("aliases expanded", scratch.Problems("k0: &k0 x\n" + string.Concat(doubling))[0].Cause);
    }
}
