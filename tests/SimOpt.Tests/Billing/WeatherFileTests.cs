using SimOpt.Files;
using SimOpt.Tests.Files;
using static System.FormattableString;
using static SimOpt.Tests.Billing.PriceTableTests;

namespace SimOpt.Tests.Billing;

public sealed class WeatherFileTests : IDisposable
{
    private static readonly DateOnly Day = new(2027, 3, 9);

    private readonly Scratch scratch = new();
    private readonly Reading reading = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_typical_year_serves_a_leap_year()
    {
        var weather = WeatherFile.Read(Epw(hour => hour.Day + hour.Hour / 100.0), 2028, reading);

        Assert.Equal(28.05, weather.At(new DateOnly(2028, 2, 29), 5), 9);
        Assert.Equal(1, weather.At(new DateOnly(2028, 3, 1), 0));
        Assert.Equal(1.01, weather.At(new DateOnly(2028, 12, 31), 25), 9);
        Assert.Equal(10.02, weather.On(new DateOnly(2028, 3, 9), firstHour: 4).At(ClockTime.Parse("26:30")), 9);
        Assert.Contains(reading.Notes, note => note.Contains("29 February"));
    }

    [Fact]
    public void Standard_time_is_an_hour_behind_the_clock_in_summer()
    {
        var weather = WeatherFile.Read(Epw(hour => hour.Hour), 2027, reading, "America/Chicago");

        Assert.Equal((12, 11), (weather.At(Day, 12), weather.At(new DateOnly(2027, 7, 1), 12)));
    }

    [Fact]
    public void A_leap_day_is_dropped_from_another_year()
    {
        var weather = Table("time,celsius", Hours(2024).Select(hour => Row(hour, hour.Day)));

        Assert.Equal((28, 1), (weather.MeanOn(new DateOnly(2027, 2, 28)), weather.MeanOn(new DateOnly(2027, 3, 1))));
    }

    [Theory]
    [InlineData("America/Los_Angeles", -8)]
    [InlineData("Asia/Tokyo", 9)]
    [InlineData("Pacific/Auckland", 13)]
    public void A_year_in_UTC_is_a_whole_year_in_any_zone(string zone, int hoursAhead)
    {
        var rows = Hours(2027).Select(hour => Invariant($"{hour:s}Z,{hour.Hour}"));
        var path = scratch.Write("weather.csv", string.Join('\n', rows.Prepend("time,temperature")));

        var weather = WeatherFile.Read(path, 2027, reading, zone);

        Assert.Equal((24 - hoursAhead) % 24, weather.At(new DateOnly(2027, 1, 1), 0));
        Assert.Equal((47 - hoursAhead) % 24, weather.At(new DateOnly(2027, 12, 31), 23));
        Assert.Contains(reading.Notes, note => note.Contains("the same hours in"));
        Assert.DoesNotContain(reading.Notes, note => note.Contains("each date of"));
    }

    [Fact]
    public void A_short_gap_is_bridged()
    {
        var weather = WeatherFile.Read(
            Epw(hour => hour is { DayOfYear: 68, Hour: > 3 and < 9 } ? 99.9 : hour.Hour),
            2027,
            reading
        );

        Assert.Equal(6, weather.At(Day, 6), 9);
        Assert.Contains(reading.Notes, note => note.Contains("5 in all"));
    }

    [Fact]
    public void A_long_gap_is_refused_with_its_row()
    {
        var path = Epw(hour => hour.DayOfYear == 2 ? 99.9 : 5);

        var problem = Assert.Single(
            Assert.Throws<InputException>(() => WeatherFile.Read(path, 2027, reading)).Problems
        );

        Assert.Equal(
            (8 + 24, "After this row, for 1 January 23:00, 24 hours have no temperature."),
            (problem.Line, problem.Cause)
        );
    }

    [Theory]
    [InlineData("temperature_c", 20)]
    [InlineData("Air temperature (°F)", 68)]
    [InlineData("tempF", 68)]
    [InlineData("temperature_k", 293.15)]
    public void The_header_gives_the_unit(string header, double value) =>
        Assert.Equal(20, Table($"time,{header}", Hours(2027).Select(hour => Row(hour, value))).MeanOn(Day), 9);

    [Theory]
    [InlineData(75, "temperature_f")]
    [InlineData(290, "temperature_k")]
    public void Another_unit_that_is_not_named_is_refused(double value, string header)
    {
        var rows = Hours(2027).Select(hour => Row(hour, hour.DayOfYear > 1 ? value : 50));

        var problem = Assert.Single(Assert.Throws<InputException>(() => Table("time,temperature", rows)).Problems);

        Assert.Equal(26, problem.Line);
        Assert.Contains(header, problem.Remedy);
    }

    [Theory]
    [InlineData("date,hour,temp", "{0:yyyy-MM-dd},{1},{0:%H}")]
    [InlineData("Date;Time;Temperature", "{0:dd.MM.yyyy};{0:HH:mm};{0:%H},0")]
    [InlineData("month,day,hour,temperature", "{0:%M},{0:%d},{0:%H},{0:%H}")]
    public void The_moment_may_stand_in_several_columns(string header, string layout)
    {
        var rows = Hours(2027)
            .Select(hour =>
                string.Format(System.Globalization.CultureInfo.InvariantCulture, layout, hour, hour.Hour + 1)
            );

        Assert.Equal(7, Table(header, rows).At(Day, 7));
        Assert.Empty(reading.Notes);
    }

    [Fact]
    public void A_choice_among_columns_is_said()
    {
        Table("time,temp,felt_temperature", Hours(2027).Select(hour => Row(hour, 5) + ",2"));

        Assert.Contains("from the column 'felt_temperature'", Assert.Single(reading.Notes));
    }

    /// <summary>A typical year, whose months come from different years.</summary>
    private string Epw(Func<DateTime, double> celsius)
    {
        var rows = Hours(2027)
            .Select(hour =>
                Invariant(
                    $"{1980 + hour.Month},{hour.Month},{hour.Day},{hour.Hour + 1},0,?9?9,{celsius(hour)},-16.1,73"
                )
            );
        return scratch.Write(
            "town.epw",
            string.Join("\r\n", ["LOCATION,Town", .. Enumerable.Repeat("COMMENTS 1,", 7), .. rows])
        );
    }

    private YearWeather Table(string header, IEnumerable<string> rows) =>
        WeatherFile.Read(scratch.Write("weather.csv", string.Join('\n', rows.Prepend(header))), 2027, reading);
}
