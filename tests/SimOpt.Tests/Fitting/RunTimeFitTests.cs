using MathNet.Numerics.Distributions;
using SimOpt.Tests.Files;
using static System.FormattableString;

namespace SimOpt.Tests.Fitting;

public sealed class RunTimeFitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_split_equals_an_analysis_of_variance_worked_by_hand()
    {
        // Day means 2 and 7 round 5: the mean squares are 30 between days and 10 / 3 within, and a day counts as 2.4
        // runs.
        var split = VarianceSplit.Of([new(1, 0), new(3, 0), new(5, 1), new(7, 1), new(9, 1)])!;
        Assert.Equal(10 / 3.0, split.RunVariance, 1e-9);
        Assert.Equal((30 - 10 / 3.0) / 2.4, split.DayVariance, 1e-9);
    }

    [Theory]
    [InlineData("planned_minutes")]
    [InlineData("trip_id")]
    public void Known_spreads_are_recovered_from_uneven_data(string yardstick)
    {
        var random = new Random(3);
        double Factor(double cv) => LogNormal.WithMeanVariance(1, cv * cv, random).Sample();
        var rows =
            from day in Enumerable.Range(0, 300)
            let factor = Factor(0.03)
            from planned in Enumerable.Range(30, 20)
            where random.NextDouble() < (planned < 40 == day % 2 > 0 ? 0.9 : 0.2)
            select Invariant(
                $"{new DateOnly(2024, 1, 1).AddDays(day):yyyy-MM-dd},{planned},{planned * factor * Factor(0.06)}\n"
            );
        var fit = Study.FitRunTimes(scratch.Write("runs.csv", $"date,{yardstick},minutes\n" + string.Concat(rows)));

        Assert.InRange(0.06, fit.Cv.Low, fit.Cv.High);
        Assert.InRange(0.03, fit.DayCv.Low, fit.DayCv.High);
        Assert.InRange(fit.Cv.High - fit.Cv.Low, 0.001, 0.005);
        Assert.InRange(fit.DayCv.High - fit.DayCv.Low, 0.002, 0.01);
        Assert.Equal(Math.Sqrt(2 / Math.PI) * double.Hypot(0.06, 0.03), fit.HeldOutError!.Value, 0.004);
        Assert.Equal(fit.Cv.Mean, scratch.Read(Scratch.Yaml + fit.Yaml).Uncertainty.TravelTime.Cv, 1e-4);
    }

    [Fact]
    public void Scheduled_moments_give_the_planned_time_and_the_bias_is_written()
    {
        int[] minutes = [36, 35, 36, 31, 30, 31, 36, 35, 36];
        var rows =
            from run in minutes.Index()
            let start = new DateTime(2025, 3, 3 + run.Index / 3, 11 + run.Index % 3, 0, 0)
            select $"{start:yyyy-MM-dd},{start:s},{start.AddMinutes(30):s},{start:s},{start.AddMinutes(run.Item):s}\n";
        const string Header = "service_date,schedule_trip_start,schedule_trip_end,actual_trip_start,actual_trip_end\n";
        var fit = Study.FitRunTimes(scratch.Write("runs.csv", Header + string.Concat(rows)));

        Assert.Equal(34.0 / 30, fit.MeanRatio!.Value, 1e-9);
        Assert.Equal(34.0 / 30, scratch.With(fit).Uncertainty.TravelTimeMean, 1e-4);
    }

    [Fact]
    public void Trip_ids_that_never_recur_are_passed_over()
    {
        var rows = Enumerable.Range(0, 9).Select(run => $"{run},d{run / 3},{30 + 5 * (run / 3 % 2) + run % 2}\n");
        var fit = Study.FitRunTimes(scratch.Write("runs.csv", "trip_id,date,minutes\n" + string.Concat(rows)));
        Assert.Equal(9, fit.Rows);
        Assert.InRange(fit.DayCv.Mean, 0.08, 0.11);
    }

    [Fact]
    public void A_start_that_names_a_stop_is_passed_over()
    {
        var rows = Enumerable.Range(0, 9).Select(run => $"d{run / 3},Market,30,{30 + run}\n");
        var path = scratch.Write("runs.csv", "day,start,planned_minutes,minutes\n" + string.Concat(rows));
        Assert.Equal(9, Study.FitRunTimes(path).Rows);
    }

    [Fact]
    public void Seconds_taken_for_minutes_are_no_bias()
    {
        var rows = Enumerable.Range(0, 9).Select(run => $"d{run / 3},30,{1800 + run}\n");
        var path = scratch.Write("runs.csv", "day,planned_minutes,minutes\n" + string.Concat(rows));
        Assert.Contains("duration=HEADER:s", Assert.Throws<InputException>(() => Study.FitRunTimes(path)).Message);
    }

    [Fact]
    public void One_day_cannot_be_split() =>
        Assert.Contains(
            "slow day",
            Assert
                .Throws<InputException>(() =>
                    Study.FitRunTimes(scratch.Write("runs.csv", "day,minutes\n1,5\n1,6\n1,7\n1,5\n1,6\n1,7\n"))
                )
                .Message
        );
}
