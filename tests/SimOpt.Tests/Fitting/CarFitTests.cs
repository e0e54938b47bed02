using MathNet.Numerics.Distributions;
using SimOpt.Tests.Files;
using static System.FormattableString;

namespace SimOpt.Tests.Fitting;

public sealed class CarFitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Known_rates_and_amounts_are_recovered_across_a_gap_in_the_record()
    {
        var random = new Random(5);
        var rows =
            from day in Enumerable.Range(0, 260).Where(day => day is < 100 or >= 160)
            from window in new[] { (Hour: 6, Rate: 3.0, Kwh: 20.0), (Hour: 10, Rate: 0.5, Kwh: 40.0) }
            from car in Enumerable.Range(0, Poisson.Sample(random, 4 * window.Rate))
            let kwh = Gamma.Sample(random, window.Kwh * window.Kwh / 25, window.Kwh / 25)
            let arrival = new DateTime(2024, 1, 1).AddDays(day).AddHours(window.Hour + 4 * random.NextDouble())
            select Invariant($"{arrival:s},{kwh},{2 * kwh}\n");
        var fit = Study.FitCars(
            scratch.Write("cars.csv", "arrival,kwh,minutes\n" + string.Concat(rows)),
            new() { WindowEdges = Edges(6, 10, 14, 16) }
        );

        var windows = scratch
            .Read(Scratch.Yaml + "  - id: B\n    " + fit.Yaml.Replace("\n", "\n    "))
            .Sites[1]
            .Cars!.Windows;
        Assert.Equal((200, 30), (fit.Days, Math.Round(fit.Cars.PowerKw, 6)));
        Assert.Equal([3, 0.5, 0], windows.Select(window => window.PerHour), (a, b) => Math.Abs(a - b) <= 0.1 * a);
        Assert.Equal([20, 40], windows.Take(2).Select(window => window.KwhMean), (a, b) => Math.Abs(a - b) < 0.6);
        Assert.Equal([25, 25], windows.Take(2).Select(window => window.KwhVariance), (a, b) => Math.Abs(a - b) < 4);
        Assert.InRange(fit.HeldOutError!.Value, 0.005, 0.1);
    }

    [Fact]
    public void The_empty_days_of_a_quiet_station_count()
    {
        var rows = Enumerable
            .Range(0, 6)
            .Select(i => Invariant($"{new DateTime(2024, 1, 1, 8, 0, 0).AddDays(12 * i):s},10\n"));
        Assert.Equal(61, Study.FitCars(scratch.Write("cars.csv", "arrival,kwh\n" + string.Concat(rows))).Days);
    }

    [Theory]
    [InlineData("1 13 25 37 49 61", 61)]
    [InlineData("20240101 20240113 20240125 20240206 20240218 20240301", 61)]
    [InlineData("900001 900013 900025 900037 900049 900061", 6)]
    public void They_count_too_where_a_column_numbers_the_days(string days, int watched)
    {
        var rows = days.Split(' ').Select(day => $"{day},8:00,10\n");
        Assert.Equal(watched, Study.FitCars(scratch.Write("cars.csv", "day,arrival,kwh\n" + string.Concat(rows))).Days);
    }

    [Theory]
    [InlineData("2024-02-0{0}T07:30:00Z", "", "Europe/Zurich")]
    [InlineData("0{0}.02.2024 8:30", "", null)]
    [InlineData("2/{0}/24 8:30 AM", ":mdy", null)]
    [InlineData("{0} Feb 2024 08:30", "", null)]
    [InlineData("2024/2/{0} 8:30", "", null)]
    public void Moments_are_read_in_their_usual_forms(string form, string unit, string? zone)
    {
        var columns = new Dictionary<string, string> { ["arrival"] = "when" + unit };
        var options = new FitOptions
        {
            TimeZone = zone,
            WindowEdges = Edges(8, 9),
            Columns = columns,
        };
        var fit = Study.FitCars(FiveDays(form), options);
        Assert.Equal((5, 1), (fit.Days, fit.Cars.Windows[0].PerHour));
    }

    [Fact]
    public void Dates_that_could_be_read_either_way_are_refused()
    {
        var options = new FitOptions { Columns = new Dictionary<string, string> { ["arrival"] = "when" } };
        Assert.Contains(
            ":dmy or :mdy",
            Assert.Throws<InputException>(() => Study.FitCars(FiveDays("0{0}/02/2024 8:30"), options)).Message
        );
        Assert.Equal(5, Study.FitCars(FiveDays("1{0}/02/2024 8:30"), options).Days);
    }

    [Fact]
    public void A_known_day_factor_is_recovered_and_reaches_the_scenario()
    {
        var fit = FitDays((_, random) => 20 * LogNormal.WithMeanVariance(1, 0.3 * 0.3, random).Sample());
        var scenario = scratch.With(fit);

        Assert.InRange(0.3, fit.DayCv.Low, fit.DayCv.High);
        Assert.InRange(fit.DayCv.High - fit.DayCv.Low, 0.02, 0.15);
        Assert.False(fit.Drifts);
        Assert.Equal(fit.DayCv.Mean, scenario.Uncertainty.CarsDayCv, 1e-4);
        Assert.Equal(20, scenario.Sites[0].Cars!.Windows.Sum(window => 2 * window.PerHour), 1.5);

        var pasted = scratch.Read(Scratch.Yaml + "  - id: B\n    " + fit.Yaml.Replace("\n", "\n    "));
        Assert.Equal(scenario.Sites[0].Cars!.Windows, pasted.Sites[1].Cars!.Windows);
    }

    [Fact]
    public void Poisson_days_get_no_day_factor_and_no_warning()
    {
        var fit = FitDays((_, _) => 20);
        Assert.Equal((0, false), (scratch.With(fit).Uncertainty.CarsDayCv, fit.Drifts));
    }

    [Fact]
    public void Growing_demand_gets_a_warning()
    {
        var fit = FitDays((day, _) => 15 + day / 20.0);
        Assert.True(fit.Drifts);
        Assert.Contains("Demand drifts", fit.ToString());
    }

    [Fact]
    public void A_power_that_no_charger_has_is_not_offered()
    {
        var rows = Enumerable.Range(1, 5).Select(day => $"2024-02-0{day} 8:00,40,0.5\n");
        var path = scratch.Write("cars.csv", "arrival,kwh,minutes\n" + string.Concat(rows));
        Assert.Contains("duration=HEADER", Assert.Throws<InputException>(() => Study.FitCars(path)).Message);
    }

    private CarFit FitDays(Func<int, Random, double> carsDue)
    {
        var random = new Random(2);
        var rows =
            from day in Enumerable.Range(0, 210)
            from car in Enumerable.Range(0, Poisson.Sample(random, carsDue(day, random)))
            select Invariant($"{new DateTime(2024, 1, 1).AddDays(day + random.NextDouble()):s},10\n");
        return Study.FitCars(scratch.Write("cars.csv", "arrival,kwh\n" + string.Concat(rows)));
    }

    private static ClockTime[] Edges(params int[] hours) => Array.ConvertAll(hours, hour => new ClockTime(hour * 3600));

    private string FiveDays(string form) =>
        scratch.Write(
            "cars.csv",
            "when,kwh\n" + string.Concat("12345".Select(day => form.Replace("{0}", $"{day}") + ",10\n"))
        );
}
