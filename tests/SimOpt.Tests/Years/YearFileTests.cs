using SimOpt.Files;

namespace SimOpt.Tests.Years;

public sealed class YearFileTests : IDisposable
{
    private readonly SmallYear year = new SmallYear()
        .Day("weekday", "08:00,18:00,200")
        .Day("sunday", "10:00,16:00,100");

    [Theory]
    [InlineData("2027-07-06", "weekday")]
    [InlineData("2027-07-09", "friday")]
    [InlineData("2027-07-10", null)]
    [InlineData("2027-07-11", "sunday")]
    [InlineData("2027-07-05", "sunday")]
    [InlineData("2027-01-01", null)]
    [InlineData("2027-12-24", "eve")]
    [InlineData("2027-05-31", null)]
    public void A_date_runs_its_holiday_or_else_its_day_of_the_week(string date, string? dayType)
    {
        year.Year(
            2027,
            "days: {weekday: weekday, friday: weekday, Sunday: sunday, eve: sunday}",
            "holidays: {2027-07-05: sunday, 01-01: none, 12-24: eve, 05-31: saturday}"
        );

        Assert.Equal(dayType, YearFile.Read(year.Folder).DayTypeOn(DateOnly.Parse(date, provider: null)));
    }

    [Theory]
    [InlineData("days: {weekday: weekday, sundya: sunday}", "", 2, "Did you mean 'sunday'?")]
    [InlineData("days: {weekday: weekday, ../up: sunday}", "", 2, "cannot name a day type")]
    [InlineData("days: {weekday-summer: sunday, weekday: weekday}", "", 2, "as in summer-weekday")]
    [InlineData("days: {}", "", 2, "a scenario for each day type")]
    [InlineData("days: {weekday: weekday}", "holidays: {02-30: none}", 3, "is no date")]
    [InlineData("days: {weekday: weekday}", "holidays: {12-25: sundy}", 3, "Did you mean 'sunday'?")]
    [InlineData("days: {weekday: weekday}", "holidays: {12-25: none, 2027-12-25: none}", 3, "given twice")]
    [InlineData("days: {weekday: weekday}", "time_zone: America/Chicgo", 3, "America/Chicago")]
    [InlineData("days: {weekday: weekday}", "wether: a.epw", 3, "Did you mean 'weather'?")]
    [InlineData("days: {weekday: nowhere}", "", null, "'weekday' names")]
    public void A_fault_is_named_with_its_line(string days, string more, int? line, string words)
    {
        var problem = year.Year(2027, days, more).Problem();

        Assert.Equal(line, problem.Line);
        Assert.Contains(words, problem.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Holidays_of_another_year_get_a_note()
    {
        year.Year(2027, "days: {weekday: weekday}", "holidays: {2026-12-25: none, 02-29: none}");

        Assert.Contains("2026-12-25", Assert.Single(YearFile.Read(year.Folder).Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("battery_kwh: 400", "battery_kwh: 300", "battery_kwh of the vehicle type 'bus'")]
    [InlineData("per-km", "per-minute", "energy of the vehicle type 'bus'")]
    [InlineData("power_kw: 50", "power_kw: 60", "power_kw of the site 'A'")]
    [InlineData("format: 1", "currency: EUR", "the currency")]
    [InlineData("sites:", "  - {id: diesel, fuel: {per_km: 0.4}}\nsites:", "'diesel', which only 'sunday' has")]
    public void Day_types_that_disagree_are_refused_by_name(string written, string changed, string words)
    {
        Change("sunday", written, changed);
        var cause = year.Year(2027, "days: {weekday: weekday, sunday: sunday}").Problem().Cause;

        Assert.Contains("'weekday' and 'sunday'", cause, StringComparison.Ordinal);
        Assert.Contains(words, cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Day_types_may_differ_in_wages_and_prices()
    {
        Change("sunday", "vehicle_per_day: 100", "vehicle_per_day: 100, service_per_hour: 60");
        Change("sunday", "power_kw: 50", "power_kw: 50, tariff: 0.05");
        year.Year(2027, "days: {weekday: weekday, sunday: sunday}");

        Assert.Equal([261, 52], ServiceYear.Read(year.Folder, [], []).DayTypes.Select(day => day.Dates.Count));
    }

    [Fact]
    public void The_unit_of_one_table_of_prices_does_not_pass_to_another()
    {
        year.Hourly("own.csv", "price", 2027, _ => 200).Hourly("other.csv", "price", 2027, _ => 0.3);
        year.Year(2027, "days: {weekday: weekday}", "tariff: own.csv", "price_unit: mwh");
        double Price(string? tariff) =>
            ServiceYear
                .Read(year.Folder, [], [], tariff: tariff)
                .Tariff!.DailyForm([new(2027, 6, 1)])
                .Prices.At(default);

        Assert.Equal(0.2, Price(null), 1e-9);
        Assert.Equal(0.3, Price(year.Scratch["other.csv"]), 1e-9);
    }

    public void Dispose() => year.Dispose();

    private void Change(string day, string written, string changed)
    {
        var file = year.Scratch[$"{day}/scenario.yaml"];
        File.WriteAllText(file, File.ReadAllText(file).Replace(written, changed, StringComparison.Ordinal));
    }
}
