using SimOpt.Files;
using SimOpt.Tests.Files;
using static System.FormattableString;

namespace SimOpt.Tests.Billing;

public sealed class PriceTableTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Reading reading = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_hour_is_billed_at_its_price_even_if_negative()
    {
        var tariff = Read(2027, "time,price", Hours(2027).Select(hour => Row(hour, hour.Hour == 3 ? -0.05 : 0.2)));
        var load = tariff.NewLoad();

        load.Add(new DateOnly(2027, 2, 1), 2.5 * 3600, 4 * 3600, kw: 100);

        Assert.Equal(new MonthlyBill(2, 150, 100, 10 - 5, 0, 0), tariff.Bill(load)[1]);
        Assert.Empty(reading.Notes);
    }

    [Theory]
    [InlineData(2024, 2027)]
    [InlineData(2027, 2028)]
    public void Another_years_prices_keep_their_days_of_the_week(int given, int wanted)
    {
        var tariff = Read(wanted, "time,price", Hours(given).Select(hour => Row(hour, hour.DayOfYear)));

        foreach (var date in CalendarYear.Dates(wanted))
        {
            var source = new DateOnly(given, 1, 1).AddDays((int)PriceAt(tariff, date, "12:00") - 1);
            Assert.Equal(date.DayOfWeek, source.DayOfWeek);
            Assert.InRange(source.DayOfYear - date.DayOfYear, -7, 7);
        }

        Assert.Contains(Invariant($"from {given}-01-01 to {given}-12-31"), Assert.Single(reading.Notes));
    }

    [Fact]
    public void The_clocks_may_change()
    {
        var rows = Hours(2027)
            .Where(hour => hour != new DateTime(2027, 3, 28, 2, 0, 0))
            .Select(hour => Row(hour, hour.Hour))
            .Append("2027-10-31 02:00,4");

        var tariff = Read(2027, "time,price", rows);

        Assert.Equal(1, PriceAt(tariff, new DateOnly(2027, 3, 28), "2:30"));
        Assert.Equal(3, PriceAt(tariff, new DateOnly(2027, 10, 31), "2:30"));
        Assert.Equal(2, reading.Notes.Count);
    }

    [Fact]
    public void Times_in_UTC_are_turned_into_the_zones()
    {
        var rows = Hours(2027).Select(hour => Invariant($"{hour.AddHours(-1):s}Z,{hour.AddHours(-1).Hour}"));

        var tariff = Read(2027, "time,price", rows, new PriceTableOptions { TimeZone = "Europe/Berlin" });

        Assert.Equal(11, PriceAt(tariff, new DateOnly(2027, 1, 5), "12:00"));
        Assert.Equal(10, PriceAt(tariff, new DateOnly(2027, 7, 5), "12:00"));
    }

    [Theory]
    [InlineData("Europe/Berlin", 1, 1)]
    [InlineData("Europe/Berlin", 1, 2)]
    [InlineData("Asia/Kolkata", 5.5, 1)]
    [InlineData("Pacific/Auckland", 13, 1)]
    [InlineData("America/Los_Angeles", -8, 1)]
    public void A_year_in_UTC_is_a_whole_year_in_any_zone(string zone, double hoursAhead, int years)
    {
        var rows = Enumerable.Range(2027, years).SelectMany(Hours).Select(hour => Invariant($"{hour:s}Z,{hour.Hour}"));

        var tariff = Read(2027, "time,price", rows, new PriceTableOptions { TimeZone = zone });

        Assert.Equal(Math.Floor(24 - hoursAhead) % 24, PriceAt(tariff, new DateOnly(2027, 1, 1), "0:00"));
        Assert.Equal(Math.Floor(47 - hoursAhead) % 24, PriceAt(tariff, new DateOnly(2027, 12, 31), "23:00"));
        Assert.Contains(reading.Notes, note => note.Contains("the same hours in"));
        Assert.DoesNotContain(reading.Notes, note => note.Contains("does not cover"));
    }

    [Theory]
    [InlineData("price_ct_kwh", "mwh")]
    [InlineData("price_kwh", "mwh")]
    [InlineData("Price (EUR/MWh)", "cents")]
    [InlineData("Price (EUR/MWh)", "kwh")]
    public void A_unit_that_contradicts_the_header_is_refused(string header, string unit)
    {
        var months = Enumerable.Range(1, 12).Select(month => Invariant($"2027-{month:00}-01,80"));
        var options = new PriceTableOptions { Unit = unit };

        var refusal = Assert.Throws<InputException>(() => Read(2027, $"date,{header}", months, options));

        Assert.Contains($"price_unit is {unit}, but the header", refusal.Message);
    }

    [Theory]
    [InlineData("price_kwh", "cents", 0.8, "")]
    [InlineData("Price (EUR/MWh)", "MWh", 0.08, "")]
    [InlineData("Price (EUR/MWh)", null, 0.08, "divided by 1000")]
    [InlineData("price_ct_kwh", null, 0.8, "divided by 100")]
    [InlineData("price", "cents", 0.8, "")]
    [InlineData("price", null, 80, "set price_unit")]
    public void The_unit_is_the_users_or_the_headers_and_is_never_guessed(
        string header,
        string? unit,
        double price,
        string note
    )
    {
        var months = Enumerable.Range(1, 12).Select(month => Invariant($"2027-{month:00}-01,80"));

        var tariff = Read(2027, $"date,{header}", months, new PriceTableOptions { Unit = unit, UsualPrice = 0.15 });

        Assert.Equal(price, PriceAt(tariff, new DateOnly(2027, 12, 31), "23:00"));
        Assert.Contains(note, reading.Notes.SingleOrDefault(""));
    }

    [Theory]
    [InlineData(100, 1, "", 102, "no price between those of 2027-01-05 03:00 and 2027-01-05 05:00")]
    [InlineData(8000, 760, "", 8001, "does not cover a year")]
    [InlineData(100, 1, "2027-01-05 04:00,", 102, "no price for 2027-01-05 04:00")]
    [InlineData(100, 0, "2027-01-05 03:00,9", 102, "Line 101 has another value")]
    [InlineData(100, 1, "2027-02-30 03:00,9", 102, "not a date and time")]
    public void A_fault_is_refused_with_its_row(int index, int removed, string inserted, int line, string cause)
    {
        var rows = Hours(2027).Select(hour => Row(hour, 0.1)).ToList();
        rows.RemoveRange(index, removed);
        if (inserted.Length > 0)
            rows.Insert(index, inserted);

        var problem = Assert.Single(Assert.Throws<InputException>(() => Read(2027, "time,price", rows)).Problems);

        Assert.Equal(line, problem.Line);
        Assert.Contains(cause, problem.Cause);
    }

    internal static IEnumerable<DateTime> Hours(int year) =>
        Enumerable.Range(0, CalendarYear.Days(year) * 24).Select(hour => new DateTime(year, 1, 1).AddHours(hour));

    internal static string Row(DateTime hour, double value) => Invariant($"{hour:yyyy-MM-dd HH:mm},{value}");

    private static double PriceAt(YearTariff tariff, DateOnly date, string time) =>
        tariff.DailyForm([date]).Prices.At(ClockTime.Parse(time));

    private YearTariff Read(int year, string header, IEnumerable<string> rows, PriceTableOptions? options = null) =>
        TariffFile.Read(scratch.Write("prices.csv", string.Join('\n', rows.Prepend(header))), year, reading, options);
}
