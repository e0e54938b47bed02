using MathNet.Numerics.Distributions;
using SimOpt.Tests.Files;
using static System.FormattableString;

namespace SimOpt.Tests.Fitting;

public sealed class EnergyFitTests : IDisposable
{
    private const string Header = "date,energy_kwh,distance_km,minutes,mass_kg,temperature_c\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Exact_data_give_the_exact_coefficients()
    {
        var fit = Study.FitEnergy(Table(Header, 200, 0, 0, Row));
        var m = fit.Model;
        Assert.Equal(
            [-8.091, 0.553, 0.78, 0.353, 0.008, 23.7],
            new[] { m.Intercept, m.LogKm, m.LogMass, m.LogMinutes, m.PerDegree, m.BestTemperatureC }.Select(x =>
                Math.Round(x, 6)
            )
        );
        Assert.InRange(fit.HeldOutError!.Value, 0, 1e-6);
    }

    [Fact]
    public void Noisy_data_give_the_coefficients_and_the_split_of_the_noise()
    {
        var fit = Study.FitEnergy(Table(Header, 3000, 0.1, 0.04, Row));
        Assert.Equal(0.553, fit.Model.LogKm, 0.03);
        Assert.Equal(0.78, fit.Model.LogMass, 0.04);
        Assert.Equal(0.353, fit.Model.LogMinutes, 0.03);
        Assert.Equal(0.008, fit.Model.PerDegree, 0.0005);
        Assert.Equal(23.7, fit.Model.BestTemperatureC, 1.5);
        Assert.Equal(0.1, fit.Spread.Cv, 0.005);
        Assert.Equal(0.04, fit.Spread.DayCv, 0.007);

        // The mean absolute value of a normal is √(2/π) standard deviations.
        Assert.Equal(Math.Sqrt(2 / Math.PI) * double.Hypot(0.1, 0.04), fit.HeldOutError!.Value, 0.005);
    }

    [Fact]
    public void Mapped_columns_in_other_units_give_the_same_fit_and_unmapped_ones_are_caught()
    {
        var path = Table("E,D,from,to,load,T\n", 100, 0, 0, (_, kwh, km, minutes, kg, celsius) =>
            Invariant($"{kwh * 3.6e6},{km * 1000},2024-03-30T23:50:00+01:00,{1711839000 + minutes * 60},")
            + Invariant($"{(kg - 9000) / 68},{celsius + 273.15}")
        );
        var columns = new Dictionary<string, string>
        {
            ["energy"] = "E:j",
            ["distance"] = "D:m",
            ["start"] = "from",
            ["end"] = "to:unix",
            ["passengers"] = "load",
            ["temperature"] = "T:K",
        };
        var options = new FitOptions
        {
            Columns = columns,
            BodyKg = 8000,
            BatteryKwh = 150,
        };
        Assert.Equal(-8.091, Study.FitEnergy(path, options).Model.Intercept, 1e-5);

        columns["temperature"] = "T";
        Assert.Contains(
            "temperature=HEADER:K",
            Assert.Throws<InputException>(() => Study.FitEnergy(path, options)).Message
        );
        Assert.Contains("--column energy=", Assert.Throws<InputException>(() => Study.FitEnergy(path)).Message);
    }

    [Fact]
    public void What_the_table_cannot_show_falls_back_to_energy_by_the_km()
    {
        var rows = string.Concat(Enumerable.Range(0, 20).Select(i => i % 2 == 0 ? "23,20\n" : "25,20\n"));
        var fit = Study.FitEnergy(scratch.Write("runs.csv", "kwh,km\n" + rows + "NaN,20\n0,20\n"));
        Assert.Equal(1.2 * 3, fit.Model.Kwh(new Drive(3, 9, -10, 100)), 1e-9);
        Assert.Equal(20, fit.Rows);
        Assert.Contains("2 rows with no energy above 0, the first on line 22", fit.ToString());
    }

    [Fact]
    public void The_tables_weights_decide_whose_slope_is_fitted()
    {
        var rows = Enumerable.Range(1, 30).Select(km => Invariant($"{km},{km},1\n{Math.Sqrt(km)},{km},3\n"));
        Assert.Equal(
            (1 + 3 * 0.5) / 4,
            Study.FitEnergy(scratch.Write("runs.csv", "kwh,km,fit_weight\n" + string.Concat(rows))).Model.LogKm,
            1e-9
        );
    }

    [Fact]
    public void The_printed_block_pastes_into_a_scenario()
    {
        var fit = Study.FitEnergy(Table(Header, 100, 0.1, 0, Row));
        var (energy, top) = ("\n" + fit.Yaml.Split("\n# At")[0], fit.Yaml.Split("temperature_c.\n")[1]);
        var scenario = scratch.Read(
            Scratch.Yaml.Replace("\n    energy: {model: per-km, kwh: 1}", energy.Replace("\n", "\n    "))
                + top
                + "\ntemperature_c: 5"
        );
        var drive = new Drive(20, 50, 5, 100, 30);
        Assert.Equal(1, scenario.VehicleTypes[0].Energy.Kwh(drive) / fit.Model.Kwh(drive), 1e-3);
        Assert.Equal(fit.Spread.Cv, scenario.Uncertainty.Energy.Cv, 1e-4);
        Assert.Contains("log_km:", fit.ToString());
    }

    [Fact]
    public void A_regression_in_which_energy_falls_with_distance_gives_way_to_the_figure_for_a_km()
    {
        var rows = Enumerable.Range(0, 12).Select(run => $"{40 + 20 * run},{300 - 12 * run}\n");
        var fit = Study.FitEnergy(scratch.Write("runs.csv", "km,kwh\n" + string.Concat(rows)));

        Assert.False(fit.IsRegressionUsable);
        Assert.Contains("energy falls with distance", fit.ToString());
        Assert.Equal(5 * 234.0 / 150, fit.Model.Kwh(new Drive(5, 10, 0, 100)), 1e-9);
        Assert.Equal(new PerKmEnergy(1.56), scratch.With(fit).VehicleTypes[0].Energy);
    }

    [Fact]
    public void A_term_whose_effect_no_bus_can_have_is_left_out()
    {
        var lighterWhenLoaded = Table(Header, 100, 0, 0, (day, kwh, km, minutes, kg, celsius) =>
            Row(day, kwh, km, minutes, 25_000 - kg, celsius)
        );
        var fit = Study.FitEnergy(lighterWhenLoaded);

        Assert.Equal((true, 0), (fit.IsRegressionUsable, fit.Model.LogMass));
        Assert.Equal(0.008, fit.Model.PerDegree, 0.002);
        Assert.Contains("fitted for mass made no physical sense", fit.ToString());
    }

    [Theory]
    [InlineData("", 9)]
    [InlineData("temperature_c: -7\n", -7)]
    public void The_file_lies_over_a_scenario_and_leaves_it_its_own_temperature(string own, double celsius)
    {
        var fit = Study.FitEnergy(Table(Header, 100, 0.1, 0, Row));
        var scenario = scratch.With(fit, Scratch.Yaml + own);

        var drive = new Drive(20, 50, 5, 100, 30);
        Assert.Equal(1, scenario.VehicleTypes[0].Energy.Kwh(drive) / fit.Model.Kwh(drive), 1e-3);
        Assert.Equal(celsius, scenario.TemperatureC!.At(default), 4.0);
    }

    [Fact]
    public void A_fit_for_one_type_leaves_the_others_alone()
    {
        const string Van = "  - {id: '07', battery_kwh: 50, soc: {min: 0, max: 1}, energy: {model: per-km, kwh: 1}}\n";
        var fit = Study.FitEnergy(Table(Header, 100, 0.1, 0, Row), new() { For = "07" });
        var types = scratch.With(fit, Scratch.Yaml.Replace("sites:", Van + "sites:")).VehicleTypes;

        Assert.IsType<PerKmEnergy>(types[0].Energy);
        Assert.IsType<RegressionEnergy>(types[1].Energy);
    }

    [Fact]
    public void What_the_trips_of_one_bus_share_counts_as_the_shared_factor()
    {
        var random = new Random(1);
        var rows =
            from day in Enumerable.Range(0, 20)
            from bus in Enumerable.Range(0, 20)
            let shared = Normal.Sample(random, 0, 0.1)
            from trip in Enumerable.Range(0, 4)
            select Invariant($"d{day},{bus},20,{24 * Math.Exp(shared + Normal.Sample(random, 0, 0.05))}\n");
        var spread = Study.FitEnergy(scratch.Write("runs.csv", "day,vehicle,km,kwh\n" + string.Concat(rows))).Spread;

        Assert.Equal(0.1, spread.DayCv, 0.01);
        Assert.Equal(0.05, spread.Cv, 0.005);
    }

    [Fact]
    public void A_spread_that_no_scenario_may_hold_is_not_offered()
    {
        var rows = Enumerable.Range(0, 12).Select(run => run % 3 == 0 ? "20,0.01\n" : "20,30\n");
        var path = scratch.Write("runs.csv", "km,kwh\n" + string.Concat(rows));
        Assert.Contains("no scenario may hold", Assert.Throws<InputException>(() => Study.FitEnergy(path)).Message);
    }

    [Fact]
    public void A_cancelled_regression_stops()
    {
        var (samples, _) = EnergySample.Read(Table(Header, 100, 0.1, 0, Row), new());
        Assert.Throws<OperationCanceledException>(() => EnergyRegression.Fit(samples, null, new(canceled: true)));
    }

    private static string Row(int day, double kwh, double km, double minutes, double kg, double celsius) =>
        Invariant($"d{day},{kwh},{km},{minutes},{kg},{celsius}");

    private string Table(
        string header,
        int runs,
        double sd,
        double daySd,
        Func<int, double, double, double, double, double, string> row
    )
    {
        var random = new Random(7);
        var days = Enumerable.Range(0, runs / 10).Select(_ => Normal.Sample(random, 0, daySd)).ToList();
        return scratch.Write(
            "runs.csv",
            header
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, runs)
                        .Select(i =>
                        {
                            var km = 5 + 35 * random.NextDouble();
                            var (minutes, kg, celsius) = (
                                Math.Round(km * (2 + 2 * random.NextDouble())),
                                9500 + 6000 * random.NextDouble(),
                                -20 + 58 * random.NextDouble()
                            );
                            var log =
                                -8.091
                                + 0.553 * Math.Log(km)
                                + 0.78 * Math.Log(kg)
                                + 0.353 * Math.Log(minutes)
                                + 0.008 * Math.Abs(celsius - 23.7);
                            return row(
                                i / 10,
                                Math.Exp(log + days[i / 10] + Normal.Sample(random, 0, sd)),
                                km,
                                minutes,
                                kg,
                                celsius
                            );
                        })
                )
        );
    }
}
