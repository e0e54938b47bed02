using SimOpt.Tests.Files;

namespace SimOpt.Tests.Fitting;

public sealed class OperationsFitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_known_lag_bias_and_spread_are_recovered_though_half_the_delay_is_knock_on()
    {
        var buses = new Operator();
        var fit = Fit(buses.Record(days: 40, seed: 1));
        var fitted = scratch.With(fit, Operator.Yaml, buses.TripsTable);

        // The lag's own mean is 1.75 minutes. A fit that took all delay for lag would be far above it.
        Assert.InRange(buses.Runs(40, 1).Average(run => run.Times[2] - run.Times[0]), 3, 10);
        Assert.Equal(
            Enumerable.Range(0, 21).Select(step => Operator.Lag(step / 20.0)),
            fitted.Uncertainty.DepartureLagMinutes,
            (known, found) => Math.Abs(known - found) < 0.2
        );
        Assert.InRange(1.08, fit.MeanRatio.Low, fit.MeanRatio.High);
        Assert.InRange(0.1, fit.Cv.Low, fit.Cv.High);
        Assert.InRange(0.03, fit.DayCv!.Value.Low, fit.DayCv.Value.High);
        Assert.Equal(1.08, fitted.Uncertainty.TravelTimeMean, 0.015);
        Assert.All(fitted.Trips, trip => Assert.Equal(1, trip.RunTimeFactor));
    }

    [Fact]
    public void One_day_is_enough_and_leaves_the_scenario_its_own_day_factor()
    {
        var buses = new Operator { Blocks = 60, DayCv = 0 };
        var fit = Fit(buses.Record(days: 1, seed: 2));
        var fitted = scratch.With(fit, Operator.Yaml + "uncertainty: {travel_time: {day_cv: 0.05}}", buses.TripsTable);

        Assert.Null(fit.DayCv);
        Assert.Equal(0.05, fitted.Uncertainty.TravelTime.DayCv);
        Assert.Equal(0.1, fitted.Uncertainty.TravelTime.Cv, 0.01);
        Assert.Equal(1.08, fitted.Uncertainty.TravelTimeMean, 0.015);
        Assert.Equal(1.75, fit.DepartureLagMinutes.Average(), 0.3);
    }

    [Theory]
    [InlineData("operations")]
    [InlineData("run-times")]
    public void A_bias_by_line_and_hour_reaches_each_trip(string kind)
    {
        static double Bias(string line, int hour) => (line == "01" ? 1.15 : 0.95) * (hour == 8 ? 1.2 : 1);
        var buses = new Operator { Bias = Bias, DayCv = 0 };
        var path = scratch.Write("record.csv", buses.Record(days: 15, seed: 3));
        FitResult fit = kind == "operations" ? Study.FitOperations(path) : Study.FitRunTimes(path);
        var fitted = scratch.With(fit, Operator.Yaml, buses.TripsTable);

        Assert.Equal(0.1, fitted.Uncertainty.TravelTime.Cv, 0.005);
        Assert.All(fitted.Trips, trip =>
            Assert.Equal(
                Bias(trip.Line!, (int)trip.Departure.Hours),
                fitted.Uncertainty.TravelTimeMean * trip.RunTimeFactor,
                0.05
            )
        );
    }

    [Fact]
    public void Times_past_midnight_may_start_again_from_zero()
    {
        var buses = new Operator { FirstHour = 19 };
        var wrapped = buses.Runs(3, 4).Select(run => run.Row(minutes => $"{Operator.Clock(minutes % 1440)}"));
        Assert.Equal(Fit(buses.Record(3, 4)).Yaml, Fit(string.Join('\n', [Operator.Header, .. wrapped])).Yaml);
    }

    [Fact]
    public void Tides_gives_the_same_fit_in_any_order_and_with_rows_that_are_no_trips()
    {
        var buses = new Operator();
        string Utc(Operator.Run run, double minutes) =>
            $"{run.Day.AddSeconds(Operator.Clock(minutes).Seconds).AddHours(8):s}Z";
        string[] rows =
        [
            "service_date,trip_id_scheduled,block_id,route_id,schedule_trip_start,schedule_trip_end,"
                + "actual_trip_start,actual_trip_end,trip_type,schedule_relationship",
            "2025-03-01,x,1,01,2025-03-01T15:00Z,2025-03-01T15:40Z,NA,NA,In service,Canceled",
            "2025-03-01,y,1,01,2025-03-01T15:01Z,2025-03-01T15:05Z,2025-03-01T15:30Z,2025-03-01T15:35Z,Layover,",
            "2025-03-01,z,1,,2025-03-02T05:00Z,2025-03-02T05:10Z,2025-03-02T05:30Z,2025-03-02T05:55Z,Pullin,",
            .. buses
                .Runs(3, 5)
                .Reverse()
                .Select(run => run.Row(minutes => Utc(run, minutes)) + ",In service,Scheduled"),
        ];
        var path = scratch.Write("trips_performed.csv", string.Join('\n', rows));
        var tides = Study.FitOperations(path, new() { TimeZone = "America/Los_Angeles" });

        Assert.Equal(Fit(buses.Record(3, 5)).Yaml, tides.Yaml);
        Assert.Contains("1 row with a cancelled trip", tides.ToString());
        Assert.Equal(tides.Rows, Study.FitRunTimes(path).Rows);
    }

    [Theory]
    [InlineData("Deadhead From Layover")]
    [InlineData("other_not_in_service")]
    public void The_delay_of_an_empty_run_is_no_lag(string kind)
    {
        var rows = Enumerable
            .Range(0, 8)
            .Select(block =>
                $"d,a,{block},1,6:00,6:30,6:01,6:31,\nd,b,{block},1,6:55,7:05,7:10,7:30,{kind}\n"
                + $"d,c,{block},1,7:10,7:40,7:30,8:00,\n"
            );
        var fit = Fit($"{Operator.Header},trip_type\n{string.Concat(rows)}");
        Assert.All(fit.DepartureLagMinutes, lag => Assert.Equal(1, lag));
    }

    [Fact]
    public void A_bus_whose_arrival_is_missing_says_nothing_of_the_lag()
    {
        var rows = Enumerable
            .Range(0, 8)
            .Select(block =>
                $"d,a,{block},1,6:00,6:30,6:01,6:31\nd,b,{block},1,6:35,7:05,6:36,\nd,c,{block},1,7:10,7:40,7:30,8:00\n"
            );
        Assert.All(Fit($"{Operator.Header}\n{string.Concat(rows)}").DepartureLagMinutes, lag => Assert.Equal(1, lag));
    }

    [Fact]
    public void The_delay_handed_on_by_a_trip_that_the_record_lacks_is_no_lag()
    {
        var random = new Random(6);
        var seen = new Operator().Runs(10, 6).Where(_ => random.NextDouble() < 0.75);
        var fit = Fit(
            string.Join('\n', [Operator.Header, .. seen.Select(run => run.Row(m => $"{Operator.Clock(m)}"))])
        );

        Assert.Equal(1.75, fit.DepartureLagMinutes.Average(), 0.2);
        Assert.Equal(Operator.Lag(1), fit.DepartureLagMinutes[^1], 0.3);
    }

    [Fact]
    public void Clocks_in_different_zones_are_no_lag()
    {
        var rows = Enumerable.Range(0, 8).Select(block => $"d,a,{block},1,6:00,6:30,7:01,7:31\n");
        var error = Assert.Throws<InputException>(() => Fit($"{Operator.Header}\n{string.Concat(rows)}"));
        Assert.Contains("--time-zone", error.Message);
    }

    [Fact]
    public void Several_days_under_an_unknown_header_are_not_taken_for_one()
    {
        string Undated(int days) =>
            new Operator { Blocks = 2 }
                .Record(days, 1)
                .Replace("date,", "operated_on,");
        Assert.Contains("--column day=", Assert.Throws<InputException>(() => Fit(Undated(2))).Message);
        Assert.Equal(24, Fit(Undated(1)).Rows);
    }

    [Fact]
    public void A_cancelled_fit_stops()
    {
        var path = scratch.Write("record.csv", new Operator().Record(1, 1));
        var options = new FitOptions { Cancellation = new(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => Study.FitOperations(path, options));
    }

    private OperationsFit Fit(string record) => Study.FitOperations(scratch.Write("record.csv", record));
}
