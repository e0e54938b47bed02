namespace SimOpt.Tests.Years;

public sealed class HandWorkedYearTests : IDisposable
{
    private const string WeekdaysAndSaturdays = "days: {weekday: weekday, saturday: saturday}";

    private readonly SmallYear year = new();

    /// <summary>
    /// The bus is back at 22:00 and needs four hours. On Saturday it leaves at 01:00, 50 kWh short, so that the 290 kWh
    /// of that day take it below its floor. Friday 30 April 2027 runs into May.
    /// </summary>
    [Fact]
    public void Friday_night_runs_into_Saturday_and_into_the_next_months_bill()
    {
        year.Day("weekday", "08:00,22:00,200").Day("saturday", "01:00,10:00,290").Year(2027, WeekdaysAndSaturdays);
        var outcome = year.Judge();

        Assert.Equal(1, outcome.Fleet["bus"]);
        Assert.Equal(200, On(outcome, 4, 29).BoughtKwh.Mean, 0.05);
        Assert.Equal(150, On(outcome, 4, 30).BoughtKwh.Mean, 0.05);
        Assert.Equal(340, On(outcome, 5, 1).BoughtKwh.Mean, 0.05);
        Assert.Equal((1, 0), (On(outcome, 4, 30).CleanShare.Mean, On(outcome, 5, 1).CleanShare.Mean));
        Assert.Equal(52, outcome.Figures.ShortStarts.Mean);
        Assert.Equal(340 / 0.8, outcome.Figures.Blocks[1].BatteryNeededKwh!.Value.Mean, 0.05);

        // May has 17 other weekdays, 4 Fridays and 5 Saturdays. It gains an hour from April, and gives two to June.
        Assert.Equal(17 * 200 + 4 * 150 + 5 * 340 + 50 - 100, outcome.Figures.Bills[4].EnergyKwh.Mean, 0.5);
    }

    [Fact]
    public void Saturdays_early_duty_goes_to_the_bus_that_is_full_first()
    {
        year.Day("weekday", "08:00,22:00,200", "09:00,15:00,200").Day("saturday", "01:00,10:00,290");
        var outcome = year.Year(2027, WeekdaysAndSaturdays).Judge("sites.A.chargers=2");

        Assert.Equal(2, outcome.Fleet["bus"]);
        Assert.Equal(1, outcome.Figures.CleanDayShare.Mean);
        Assert.Equal(0, outcome.Figures.ShortStarts.Mean);
    }

    [Fact]
    public void A_duty_that_no_bus_is_back_for_takes_another_bus()
    {
        year.Day("weekday", "12:00,26:00,200").Day("saturday", "01:00,10:00,290");
        var outcome = year.Year(2027, WeekdaysAndSaturdays).Judge();

        Assert.Equal(2, outcome.Fleet["bus"]);
        Assert.Equal(1, outcome.Figures.CleanDayShare.Mean);
    }

    /// <summary>
    /// The night from 01:00 to 05:00 is just long enough, so an hour that it loses is made up in autumn.
    /// </summary>
    [Fact]
    public void The_night_of_a_clock_change_is_an_hour_shorter_or_longer()
    {
        year.Day("weekday", "05:00,25:00,200").Year(2027, SmallYear.EveryDay, "time_zone: America/Chicago");
        var outcome = year.Judge();

        Assert.Equal(200, On(outcome, 3, 12).BoughtKwh.Mean, 0.05);
        Assert.Equal(150, On(outcome, 3, 13).BoughtKwh.Mean, 0.05);
        Assert.Equal(250, On(outcome, 11, 6).BoughtKwh.Mean, 0.05);
        Assert.Equal(365 * 200, outcome.Figures.BoughtKwh.Mean, 0.5);
    }

    /// <summary>The bus draws 50 kW from 20:00 to 24:00, of which 95% reach its battery.</summary>
    [Theory]
    [InlineData(2027, 28)]
    [InlineData(2028, 29)]
    public void A_month_is_billed_for_the_simulated_load_on_the_grids_side(int calendarYear, int daysInFebruary)
    {
        var allHours = $"[{string.Join(',', Enumerable.Repeat($"[{string.Join(',', new int[24])}]", 12))}]";
        year.Scratch.Write(
            "utility.json",
            $$"""
            {"energyratestructure": [[{"rate": 0.12}]], "energyweekdayschedule": {{allHours}},
             "energyweekendschedule": {{allHours}}, "flatdemandstructure": [[{"rate": 10}]],
             "flatdemandmonths": [0,0,0,0,0,0,0,0,0,0,0,0], "fixedmonthlycharge": 30}
            """
        );
        year.Day("weekday", "00:00,20:00,190").Year(calendarYear, SmallYear.EveryDay, "tariff: utility.json");
        var february = year.Judge("sites.A.efficiency=0.95", "sites.A.power_kw=47.5").Figures.Bills[1];

        Assert.Equal(daysInFebruary * 200, february.EnergyKwh.Mean, 0.01);
        Assert.Equal(50, february.PeakKw.Mean, 0.001);
        Assert.Equal(daysInFebruary * 24, february.EnergyCost.Mean, 0.001);
        Assert.Equal((500, 30), (february.DemandCost.Mean, february.FixedCost.Mean));
    }

    /// <summary>Back at 18:00, the bus would take its 200 kWh at 0.30. From 22:00 they cost 0.10.</summary>
    [Fact]
    public void Waiting_for_the_cheap_hours_saves_their_difference()
    {
        var outcome = year.Day("weekday", "08:00,18:00,200").Year(2027, SmallYear.EveryDay).Judge();

        Assert.Equal(365 * 200 * 0.1, outcome.Figures.Bill.Mean, 0.1);
        Assert.Equal(365 * 200 * 0.2, outcome.Saving!.Value.Mean, 0.1);
    }

    /// <summary>
    /// Three buses take 100 kWh each from one charger, which needs six hours. The four cheap ones are filled, and the
    /// other 100 kWh cost 0.30.
    /// </summary>
    [Fact]
    public void Buses_take_turns_at_a_charger_through_the_night()
    {
        year.Day("weekday", "08:00,18:00,100", "07:00,19:00,100", "06:00,21:00,100").Year(2027, SmallYear.EveryDay);
        var outcome = year.Judge("sites.A.chargers=1");

        Assert.Equal(365 * (200 * 0.1 + 100 * 0.3), outcome.Figures.Bill.Mean, 0.5);
        Assert.All(outcome.Nights.GroupBy(night => night.Date, night => night.Charge), charges =>
            Assert.Equal(1, SiteLoad.Profile(charges).Max(load => load.Chargers))
        );
    }

    [Fact]
    public void Each_night_follows_its_own_dated_prices_even_below_zero()
    {
        static double Price(DateTime hour) => hour.Hour == 19 + hour.Day % 5 ? -0.02 : 0.2;
        year.Hourly("prices.csv", "price_per_kwh", 2027, Price).Day("weekday", "08:00,18:00,50");
        var outcome = year.Year(2027, SmallYear.EveryDay, "tariff: prices.csv").Judge();

        Assert.Equal(365 * 50 * -0.02, outcome.Figures.Bill.Mean, 0.1);
    }

    /// <summary>
    /// Ten hours leave 120 kWh for heating, which is 12 kW and so -4 °C. At -10 °C the block takes 350 kWh, which is
    /// 80% of 437.5. The second block lasts in any cold, and the third in no weather.
    /// </summary>
    [Fact]
    public void A_block_fails_in_the_cold_months_from_the_temperature_that_uses_up_its_margin()
    {
        year.Hourly("weather.csv", "temperature_c", 2027, hour => hour.Month == 1 ? -10 : 20);
        year.Day("weekday", "08:00,18:00,200", "08:00,18:00,100", "08:00,18:00,330");
        var blocks = year.Year(2027, "days: {weekday: weekday}", "weather: weather.csv")
            .Judge(SmallYear.Heating)
            .Figures.Blocks;

        Assert.Equal([0, .. Enumerable.Repeat(1.0, 11)], blocks[0].Months.Select(month => month!.Value.Mean));
        Assert.Equal(-4, blocks[0].FailsBelowCelsius!.Value.Mean, 0.01);
        Assert.Equal(437.5, blocks[0].BatteryNeededKwh!.Value.Mean, 0.01);
        Assert.Equal([false, false, true], blocks.Select(block => block.FailsInAnyWeather));
        Assert.Null(blocks[1].FailsBelowCelsius);
    }

    /// <summary>
    /// Two trips of 150 km and five hours have a break that gives 50 kWh. That leaves 70 kWh for heating, or 7 kW at
    /// 6 °C, although the charge is planned for a day on which the block ends 80 kWh short.
    /// </summary>
    [Fact]
    public void A_block_that_fails_on_the_hardest_day_still_makes_full_use_of_its_break_on_milder_ones()
    {
        year.Hourly("weather.csv", "temperature_c", 2027, hour => hour.DayOfYear == 5 ? -10 : 8);
        year.Day("weekday", "06:00,11:00,150", "12:00,17:00,150")
            .Year(2027, SmallYear.EveryDay, "weather: weather.csv");
        year.Scratch.Write("weekday/blocks.csv", "vehicle,trip_id\nb,1\nb,2\n");
        var outcome = year.Judge(SmallYear.Heating);

        Assert.Equal(364.0 / 365, outcome.Figures.CleanDayShare.Mean, 1e-9);
        Assert.Equal(6, outcome.Figures.Blocks[0].FailsBelowCelsius!.Value.Mean, 0.01);
    }

    public void Dispose() => year.Dispose();

    private static DateFigures On(YearOutcome outcome, int month, int day) =>
        outcome.Figures.Dates.Single(date => (date.Date.Month, date.Date.Day) == (month, day));
}
