using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class MeasuredTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("2024-03-14T06:10+01:00", null, "06:10")]
    [InlineData("45365.256944", null, "06:10")]
    [InlineData("14 Mar 2024 06:10 +01:00", null, "06:10")]
    [InlineData("14 Mar 2024 06:10", "Asia/Tokyo", "06:10")]
    [InlineData("14 Mar 2024 06:10 GMT", "Asia/Tokyo", "15:10")]
    public void A_moment_is_taken_as_written_unless_it_has_an_offset_and_a_zone_is_named(
        string text,
        string? zone,
        string time
    )
    {
        var moment = Assert.Single(Table($"start,kwh\n{text},1\n", zone).Moments(Quantity.Start))!.Value;
        Assert.Equal((new DateOnly(2024, 3, 14), time), (moment.Date, moment.Time.ToString()));
    }

    [Theory]
    [InlineData("2024-03-14 06:10", "2024-03-14 09:30", "2024-03-15 06:10")]
    [InlineData("3/14/24 6:10 AM", "3/14/24 9:30 PM", "3/15/24 6:10 AM")]
    [InlineData("1/2/24", "1/2/24", "1/3/24")]
    [InlineData("Monday", "Monday", "Tuesday")]
    public void A_column_of_days_groups_the_rows_of_one_day(string first, string sameDay, string nextDay)
    {
        var days = Table($"date,kwh\n{first},1\n{sameDay},1\n{nextDay},1\n").Days(Quantity.Start);
        Assert.Equal(days[0], days[1]);
        Assert.NotEqual(days[0], days[2]);
    }

    [Theory]
    [InlineData("21,5", 6)]
    [InlineData("20", 7)]
    public void A_last_row_that_sums_the_others_is_left_out(string last, int rows)
    {
        var table = Table($"date;kwh\na;1\na;2\na;3,5\nb;4\nb;5\nb;6\nSumme;{last}\n");
        Assert.Equal((rows, 7 - rows), (table.Count, table.Reading.Notes.Count));
    }

    [Theory]
    [InlineData("Distance (miles)", "Distance (miles)", 16.09344)]
    [InlineData("length_m", "length_m", 0.01)]
    [InlineData("length_m", "length_m:km", 10)]
    public void A_mapped_header_that_ends_in_a_unit_is_read_in_it(string header, string mapping, double km)
    {
        var columns = new Dictionary<string, string> { ["distance"] = mapping };
        var table = new MeasuredTable(
            scratch.Write("runs.csv", $"{header}\n10\n"),
            [Quantity.Distance],
            [],
            columns,
            null
        );
        Assert.Equal(km, Assert.Single(table.Numbers(Quantity.Distance))!.Value, 1e-6);
    }

    private MeasuredTable Table(string text, string? zone = null) =>
        new(
            scratch.Write("runs.csv", text),
            [Quantity.Energy],
            [Quantity.Start, Quantity.Day],
            new Dictionary<string, string>(),
            zone
        );
}
