using SimOpt.Files;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Fitting;

public sealed class LoggedMomentTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Mon Jun 16 2025 09:10:00 GMT+0200 (CEST)", "")]
    [InlineData("Mon Jun 16 2025 00:10:00 GMT-0700 (Pacific Daylight Time)", "")]
    [InlineData("Mon, 16 Jun 2025 07:10:00 GMT", "")]
    [InlineData("2025-06-16T07:10:00.000Z", "")]
    [InlineData("2025-06-16 07:10:00+00", "")]
    [InlineData("2025-06-16 07:10:00 UTC", "")]
    [InlineData("2025-06-16 12:40:00 +0530", "")]
    [InlineData("2025-06-16T09:10+02:00[Europe/Paris]", "")]
    [InlineData("2025-06-16 09:10:00 CEST", "")]
    [InlineData("6/16/2025 7:10:00 AM +00:00", "")]
    [InlineData("20250616T071000Z", "")]
    [InlineData("20250616091000", "")]
    [InlineData("1750057800", "")]
    [InlineData("1750057800000", "")]
    [InlineData("2025-06-16 07:10", ":utc")]
    [InlineData("16/06/25 07:10", ":dmy:UTC")]
    public void Each_form_gives_the_same_local_moment(string text, string unit)
    {
        var table = Table($"start;kwh\n{text};1\n", "europe/amsterdam", ("start", unit));
        var moment = table.Moments(Quantity.Start)[0];
        table.Finish();
        Assert.Equal((new DateOnly(2025, 6, 16), "09:10"), (moment?.Date, moment?.Time.ToString()));
    }

    [Theory]
    [InlineData("85800", "88860", ":s")]
    [InlineData("85800", "2460", ":s")]
    [InlineData("1430", "1481", ":min")]
    [InlineData("2350", "0041", ":hhmm")]
    [InlineData("235000", "244100", ":hhmmss")]
    [InlineData("1900-01-01 23:50:00", "1900-01-02 00:41:00", "")]
    [InlineData("1900-01-01T23:50:00Z", "1900-01-01T00:41:00Z", "")]
    [InlineData("12/30/1899 11:50 PM", "12/31/1899 12:41 AM", "")]
    [InlineData("1970-01-01 23:50", "1970-01-02 00:41", "")]
    [InlineData("0001-01-01T23:50:00", "0001-01-01T00:41:00", "")]
    [InlineData("2000-01-01 23:50", "2000-01-02 00:41", "")]
    [InlineData("21:50Z", "22:41Z", "")]
    public void A_time_without_a_true_date_takes_the_day_of_its_row(string start, string end, string unit)
    {
        var text = $"date,start,end,kwh\n2025-06-16,{start},{end},1\n";
        var table = Table(text, "Europe/Amsterdam", ("start", unit), ("end", unit));
        var moment = table.Moments(Quantity.Start)[0];

        Assert.Equal((new DateOnly(2025, 6, 16), "23:50"), (moment?.Date, moment?.Time.ToString()));
        Assert.Equal([51], table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End)!);
    }

    [Theory]
    [InlineData("610", "700")]
    [InlineData("61000", "70000")]
    [InlineData("43200", "45000")]
    public void Numbers_that_could_mean_several_things_get_the_flag_that_settles_it(string start, string end)
    {
        var table = Table($"start,end,kwh\n{start},{end},1\n");
        var error = Assert.Throws<InputException>(() =>
        {
            table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End);
            table.Finish();
        });
        Assert.Contains("--column start=HEADER:s", error.Message);
    }

    [Fact]
    public void Numbers_that_can_only_be_seconds_after_midnight_are_read_so_with_a_note()
    {
        var table = Table("start,end,kwh\n21600,23760,1\n28800,30960,1\n");
        Assert.Equal([36, 36], table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End)!);
        Assert.Contains("seconds after midnight", table.Reading.Notes[0]);
    }

    [Theory]
    [InlineData("0001-01-01T00:00:00+01:00")]
    [InlineData("1970-01-01 00:00:00")]
    public void A_dummy_date_among_true_ones_is_a_missing_value(string dummy)
    {
        var text = $"start,end,kwh\n2025-06-16T06:00Z,2025-06-16T06:30Z,1\n{dummy},2025-06-16T07:30Z,1\n";
        var minutes = Table(text, "Europe/Amsterdam").Minutes(Quantity.Duration, Quantity.Start, Quantity.End);
        Assert.Equal([30, null], minutes!);
    }

    [Fact]
    public void A_run_across_the_change_of_clocks_keeps_its_length()
    {
        var table = Table("start,end,kwh\n2025-03-30T00:40Z,2025-03-30T01:20Z,1\n", "W. Europe Standard Time");
        Assert.Equal("03:20", table.Moments(Quantity.End)[0]?.Time.ToString());
        Assert.Equal([40], table.Minutes(Quantity.Duration, Quantity.Start, Quantity.End)!);
    }

    [Fact]
    public void A_date_in_its_own_column_shares_the_zone_of_its_time()
    {
        var text = "date,start,kwh\n2025-06-17,02:00,1\n";
        var table = Table(text, "America/Los_Angeles", ("start", ":utc"), ("start_date", "date"));
        Assert.Equal("2025-06-16", table.Days(Quantity.Start)[0]);
    }

    [Fact]
    public void An_end_date_in_its_own_column_makes_a_stay_longer_than_a_day()
    {
        var rows = Enumerable
            .Range(13, 6)
            .Select(day => $"{day}/03/2025,09:00,{(day == 15 ? 16 : day)}/03/2025,11:00,12\n");
        var path = scratch.Write("cars.csv", "Start Date,Start Time,End Date,End Time,kwh\n" + string.Concat(rows));
        Assert.Equal(72.0 / (5 * 2 + 26), Study.FitCars(path).Cars.PowerKw, 1e-9);
    }

    [Fact]
    public void A_zone_that_has_no_effect_gets_a_note_with_the_way_to_give_it_one()
    {
        var rows = Enumerable.Range(1, 6).Select(day => $"2025-07-0{day} 06:30:00,12\n");
        var path = scratch.Write("cars.csv", "UTCStart,kwh\n" + string.Concat(rows));
        CarFit Fit(string column) =>
            Study.FitCars(
                path,
                new()
                {
                    TimeZone = "Europe/Amsterdam",
                    Columns = new Dictionary<string, string> { ["arrival"] = column },
                    WindowEdges = [ClockTime.Parse("8:30"), ClockTime.Parse("8:31")],
                }
            );

        Assert.Contains("--column arrival=HEADER:utc", Assert.Single(Fit("UTCStart").Provenance.Notes));
        Assert.Equal(60, Fit("UTCStart:utc").Cars.Windows[0].PerHour, 1e-9);
    }

    [Fact]
    public void Days_that_UTC_would_split_are_whole_in_their_own_zone()
    {
        int[] hoursInUtc = [16, 19, 24, 26];
        var rows =
            from day in Enumerable.Range(0, 4)
            from run in hoursInUtc.Index()
            let start = new DateTime(2025, 5, 5).AddDays(day).AddHours(run.Item)
            select $"1,{start:s}Z,{start.AddMinutes(30 + 10 * (day % 2) + run.Index % 2):s}Z\n";
        var path = scratch.Write("runs.csv", "line,start,end\n" + string.Concat(rows));

        Assert.Equal(0.165, Study.FitRunTimes(path, new() { TimeZone = "America/Los_Angeles" }).DayCv.Mean, 0.001);
        Assert.Contains("--time-zone", Assert.Single(Study.FitRunTimes(path).Provenance.Notes));
    }

    [Fact]
    public void A_misspelt_unit_gets_the_list_of_units() =>
        Assert.Contains(
            "kWh, Wh, J",
            Assert.Throws<InputException>(() => Table("start,E\n6:10,1\n", null, ("energy", "E:kW"))).Message
        );

    [Theory]
    [InlineData("Time (h:mm)")]
    [InlineData("Time (h:mm):iso")]
    public void A_header_may_hold_a_colon(string mapping) =>
        Assert.NotNull(Table("Time (h:mm),kwh\n6:10,1\n", null, ("start", mapping)).Moments(Quantity.Start)[0]);

    private MeasuredTable Table(string text, string? zone = null, params (string Role, string Column)[] mapping) =>
        new(
            scratch.Write("runs.csv", text),
            [Quantity.Energy],
            [Quantity.Start, Quantity.End, Quantity.Day],
            mapping.ToDictionary(),
            zone
        );
}
