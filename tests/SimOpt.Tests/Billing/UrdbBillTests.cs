using SimOpt.Files;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Billing;

/// <summary>
/// Bills that are worked by hand. 2027 begins on a Friday; its January has 21 weekdays and 10 other days.
/// </summary>
public sealed class UrdbBillTests : IDisposable
{
    private const int Year = 2027;
    private const string TenCents = """ "energyratestructure": [[{"rate": 0.1}]] """;

    private readonly Scratch scratch = new();
    private readonly Reading reading = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_part_of_the_months_energy_is_priced_in_its_tier()
    {
        var tariff = Read(
            """
            "energyratestructure":
                [[{"rate": 0.1, "max": 1000}, {"rate": 0.07, "adj": 0.01, "max": 3000}, {"rate": 0.05}]]
            """
        );

        var bills = tariff.Bill(EveryDay(tariff, fromHour: 0, toHour: 1, kw: 100));

        Assert.Equal(100 + 160 + 5, bills[0].EnergyCost);
        Assert.Equal(100 + 144, bills[1].EnergyCost);
    }

    [Theory]
    [InlineData("kWh daily", 10, 310 * 0.2 + 2790 * 0.1)]
    [InlineData("kWh/kW", 20, 2000 * 0.2 + 1100 * 0.1)]
    public void A_tier_may_end_by_the_day_or_by_the_kilowatt(string unit, int max, double cost)
    {
        var tariff = Read(
            $$""" "energyratestructure": [[{"rate": 0.2, "max": {{max}}, "unit": "{{unit}}"}, {"rate": 0.1}]] """
        );

        Assert.Equal(cost, tariff.Bill(EveryDay(tariff, fromHour: 0, toHour: 1, kw: 100))[0].EnergyCost, 6);
    }

    [Fact]
    public void Periods_share_the_tiers_as_they_share_the_energy()
    {
        var tariff = Read(
            $$"""
            "energyratestructure":
                [[{"rate": 0.1, "max": 3100}, {"rate": 0.2}], [{"rate": 0.3, "max": 3100}, {"rate": 0.5}]],
            "energyweekdayschedule": {{Schedule(12, 24)}}, "energyweekendschedule": {{Schedule(12, 24)}}
            """
        );

        var january = tariff.Bill(EveryDay(tariff, fromHour: 11, toHour: 13, kw: 100))[0];

        Assert.Equal(1550 * (0.1 + 0.2 + 0.3 + 0.5), january.EnergyCost, 6);
    }

    [Fact]
    public void Friday_night_runs_into_Saturdays_prices()
    {
        var tariff = Read(
            $$"""
            "energyratestructure": [[{"rate": 0.1}], [{"rate": 0.3}]],
            "energyweekdayschedule": {{Schedule(0, 24)}}, "energyweekendschedule": {{Schedule(0, 0)}}
            """
        );
        var load = tariff.NewLoad();

        load.Add(new DateOnly(Year, 1, 1), 23 * 3600, 26 * 3600, kw: 100);
        load.AddMinutes(new DateOnly(Year, 4, 30), firstMinute: 1439, [600, 1200]);

        var bills = tariff.Bill(load);
        Assert.Equal(30 + 20, bills[0].EnergyCost);
        Assert.Equal((3, 2), (bills[3].EnergyCost, bills[4].EnergyCost));
        Assert.Equal(
            0.1,
            tariff.DailyForm([new DateOnly(Year, 1, 1)], firstHour: 4).Prices.At(ClockTime.Parse("2:00"))
        );
    }

    [Fact]
    public void The_last_night_of_the_year_counts_in_January()
    {
        var tariff = Read(TenCents);
        var load = tariff.NewLoad();

        load.Add(new DateOnly(Year, 12, 31), 23 * 3600, 26 * 3600, kw: 100);

        var bills = tariff.Bill(load);
        Assert.Equal((200, 100), (bills[0].EnergyKwh, bills[11].EnergyKwh));
    }

    [Theory]
    [InlineData(5, 300)]
    [InlineData(15, 200)]
    [InlineData(120, 25)]
    public void A_peak_is_the_mean_over_the_demand_window(int minutes, double peakKw)
    {
        var tariff = Read(
            $$""" "flatdemandstructure": [[{"rate": 10, "max": 100}, {"rate": 4}]], "demandwindow": {{minutes}} """
        );
        var load = tariff.NewLoad();

        load.Add(new DateOnly(Year, 1, 5), 0, 600, kw: 300);

        var january = tariff.Bill(load)[0];
        Assert.Equal(peakKw, january.PeakKw, 6);
        Assert.Equal(10 * Math.Min(peakKw, 100) + 4 * Math.Max(0, peakKw - 100), january.DemandCost, 6);
    }

    [Theory]
    [InlineData(
        """ "lookbackrange": 2 """,
        new double[] { 160, 160, 100, 100, 100, 100, 500, 400, 400, 100, 100, 200 }
    )]
    [InlineData(
        """ "lookbackmonths": [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, true] """,
        new double[] { 160, 160, 160, 160, 160, 160, 500, 160, 160, 160, 160, 200 }
    )]
    public void A_ratchet_bills_a_share_of_earlier_peaks(string months, double[] billedKw)
    {
        var tariff = Read($$""" "flatdemandstructure": [[{"rate": 1}]], "lookbackPercent": 0.8, {{months}} """);
        var load = EveryDay(tariff, fromHour: 0, toHour: 1, kw: 100);
        load.Add(new DateOnly(Year, 7, 9), 0, 3600, kw: 400);
        load.Add(new DateOnly(Year, 12, 9), 0, 3600, kw: 100);

        var bills = tariff.Bill(load);

        Assert.Equal(billedKw, bills.Select(bill => bill.DemandCost));
        Assert.Equal(100, bills[7].PeakKw);
    }

    [Theory]
    [InlineData(""" "fixedchargefirstmeter": 2, "fixedchargeunits": "$/day" """, 62, 730)]
    [InlineData(""" "fixedmonthlycharge": 10, "mincharge": 300 """, 10, 11 * 10 + 20)]
    [InlineData(""" "mincharge": 4000, "minchargeunits": "$/year" """, 0, 4000 - 3650)]
    [InlineData(""" "mincharge": 320, "annualmincharge": 4000 """, 10, 4000 - 3650)]
    [InlineData(""" "mincharge": 11, "minchargeunits": "$/day", "annualmincharge": 5000 """, 31, 5000 - 3650)]
    [InlineData(""" "mincharge": 4000, "minchargeunits": "$/year", "minmonthlycharge": 320 """, 10, 4000 - 3650)]
    [InlineData(""" "mincharge": 11, "minchargeunits": "$/day", "minmonthlycharge": 320 """, 31, 365)]
    public void Fixed_and_least_charges_go_by_their_units(string keys, double january, double year)
    {
        var tariff = Read($"{TenCents}, {keys}");

        var bills = tariff.Bill(EveryDay(tariff, fromHour: 0, toHour: 1, kw: 100));

        Assert.Equal((january, year), (bills[0].FixedCost, bills.Sum(bill => bill.FixedCost)));
    }

    [Fact]
    public void The_daily_form_of_each_date_adds_up_to_the_bill()
    {
        var tariff = Read(
            $$"""
            {{TenCents}}, "flatdemandstructure": [[{"rate": 3.1}]],
            "demandratestructure": [[{"rate": 6.2}], [{"rate": 21}]],
            "demandweekdayschedule": {{Schedule(12, 18)}}, "demandweekendschedule": {{Schedule(0, 0)}}
            """
        );

        var days = CalendarYear.Dates(Year, 1).Select(date => tariff.DailyForm([date])).ToList();

        Assert.Equal(
            ["12:00–18:00 1.00", "18:00–36:00 0.20"],
            days[0].Timed.Select(charge => FormattableString.Invariant($"{charge.Hours} {charge.PerKwDay:0.00}"))
        );
        var january = tariff.Bill(EveryDay(tariff, fromHour: 0, toHour: 24, kw: 100))[0];
        Assert.Equal(3030, january.DemandCost);
        Assert.Equal(3030, 100 * days.Sum(day => day.PerKwDay + day.Timed.Sum(charge => charge.PerKwDay)), 6);
    }

    [Fact]
    public void The_planner_is_given_the_price_of_the_tier_that_the_meter_reaches()
    {
        var tariff = Read(
            """
            "energyratestructure": [[{"rate": 0.2, "max": 1000}, {"rate": 0.1}]],
            "fueladjustmentsmonthly": [0.01, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
            """
        );
        DateOnly[] dates = [new(Year, 1, 4)];

        Assert.Equal(0.21, Assert.Single(tariff.DailyForm(dates).Prices.Steps).Value, 9);
        Assert.Equal(0.11, tariff.DailyForm(dates, use: new MonthlyUse(5000, 100)).Prices.At(default), 9);
    }

    [Theory]
    [InlineData(""" "coincidentratestructure": [[{"rate": 4}]] """, "coincidentratestructure")]
    [InlineData(""" "demandreactivepowercharge": 0.5 """, "reactive power")]
    [InlineData(""" "energyattrs": [{"Credit": "-0.01"}] """, "energyattrs")]
    [InlineData(""" "mincharg": 20 """, "mincharg")]
    [InlineData(""" "flatdemandstructure": [[{"rate": null}]] """, "flatdemandstructure[0][0] has no rate")]
    [InlineData(""" "lookbackpercent": 0.8, "lookbackrange": 11 """, "ratchet")]
    [InlineData(""" "flatdemandstructure": [[{"rate": 4}]], "flatdemandunit": "kVA" """, "power factor")]
    public void What_is_not_honoured_is_named(string keys, string named)
    {
        var tariff = Read($""" {TenCents}, "demandratchetpercentage": [0, 0], "sector": "Commercial", {keys} """);

        Assert.Contains(named, Assert.Single(tariff.NotHonoured));
    }

    [Theory]
    [InlineData(""" "name": "x" """, "no energyratestructure")]
    [InlineData(""" "energyratestructure": [[{"rate": 1}], [{"rate": 2}]] """, "no energyweekdayschedule")]
    [InlineData(""" "energyratestructure": [[{"rate": "cheap"}]] """, "energyratestructure[0][0].rate is 'cheap'")]
    [InlineData(""" "energyratestructure": [[{"rate": 1}, {"rate": 2}]] """, "another tier follows")]
    [InlineData(
        """ "flatdemandstructure": [[{"rate": 1}]], "flatdemandmonths": [0] """,
        "flatdemandmonths has 1 items"
    )]
    [InlineData(""" "flatdemandstructure": [[{"rate": 1}]], "demandwindow": 7 """, "do not divide a day")]
    [InlineData(""" "flatdemandstructure": [[ """, "not valid JSON")]
    public void A_bad_tariff_is_refused_with_the_place(string keys, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(keys)).Message);

    /// <summary>Period 1 between two hours of every month, and otherwise period 0.</summary>
    private static string Schedule(int fromHour, int toHour)
    {
        var hours = Enumerable.Range(0, 24).Select(hour => fromHour <= hour && hour < toHour ? 1 : 0);
        return $"[{string.Join(',', Enumerable.Repeat($"[{string.Join(',', hours)}]", 12))}]";
    }

    private static MeterLoad EveryDay(YearTariff tariff, int fromHour, int toHour, double kw)
    {
        var load = tariff.NewLoad();
        foreach (var date in CalendarYear.Dates(Year))
            load.Add(date, fromHour * 3600, toHour * 3600, kw);
        return load;
    }

    private YearTariff Read(string keys) =>
        TariffFile.Read(scratch.Write("tariff.json", $$"""{"items": [{ {{keys}} }]}"""), Year, reading);
}
