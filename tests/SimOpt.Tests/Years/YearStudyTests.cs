using System.Text.Json.Nodes;
using SimOpt.Tests.Cli;

namespace SimOpt.Tests.Years;

public sealed class YearStudyTests : IDisposable
{
    private const string Uncertain = "uncertainty={energy: {day_cv: 0.05}}";

    private readonly SmallYear year = new();

    /// <summary>
    /// In the cold one bus cannot run both of the weekday's trips. A bus that works costs 4 for its plug-in.
    /// </summary>
    [Fact]
    public void One_fleet_serves_all_days_and_the_mild_months_get_a_cheaper_plan()
    {
        year.Scratch.Write("prices.yaml", "tariff: 0.1\nvehicle_types: [{id: bus, costs: {per_plug_in: 4}}]");
        year.Hourly("weather.csv", "temperature_c", 2027, hour => hour.Month <= 2 ? -10 : 20);
        year.Day("weekday", "06:00,11:00,140", "11:00,16:00,140").Day("sunday", "10:00,16:00,100");
        year.Year(2027, "days: {weekday: weekday, sunday: sunday}", "weather: weather.csv");
        var tool = Tool.Run([
            "year",
            year.Folder,
            "--set",
            SmallYear.Heating,
            "--with",
            year.Scratch["prices.yaml"],
            .. Repeatable,
        ]);

        Assert.Equal(0, tool.Exit);
        var summary = JsonNode.Parse(tool.Out)!;
        var plans = summary["plans"]!.AsArray().ToDictionary(plan => (string)plan!["name"]!, plan => plan!);
        Assert.Equal(2, (int)summary["vehicles"]!);
        Assert.Equal((2, 1), ((int)plans["weekday-winter"]["vehicles"]!, (int)plans["weekday-mild"]["vehicles"]!));
        Assert.Equal([1, 2], plans["weekday-winter"]["months"]!.AsArray().Select(month => (int)month!));

        var folders = plans.Values.Select(plan => year.Scratch[$"out/{plan["folder"]}"]).ToList();
        Assert.All(folders, folder => Assert.Equal(0, Tool.Run("check", folder, "--plan", folder).Exit));
        Assert.Single(folders.Select(folder => File.ReadAllText(Path.Combine(folder, "design.json"))).Distinct());
    }

    [Fact]
    public void The_mild_months_keep_the_winters_plan_if_their_own_saves_nothing()
    {
        year.Hourly("weather.csv", "temperature_c", 2027, hour => hour.Month <= 2 ? -10 : 20);
        year.Day("weekday", "06:00,11:00,140").Year(2027, "days: {weekday: weekday}", "weather: weather.csv");
        var result = Study.Year(year.Folder, new YearOptions { Set = [SmallYear.Heating], IterationLimit = 0 });

        Assert.Equal("weekday", Assert.Single(result.Plans).Name);
        Assert.Equal(0, (double)JsonNode.Parse(result.ToJson())!["seasons_save"]!, 0.01);
    }

    [Fact]
    public void A_day_type_that_needs_more_than_the_busiest_adds_to_the_fleet()
    {
        year.Day("weekday", "06:00,20:00,200").Day("sunday", "10:00,12:00,50", "10:00,12:00,50");
        year.Year(2027, "days: {weekday: weekday, sunday: sunday}");
        var result = Study.Year(year.Folder, new YearOptions { IterationLimit = 0, Threads = 1 });

        Assert.True(result.Succeeded);
        Assert.Equal(2, result.Fleet["bus"]);
    }

    [Fact]
    public void A_day_type_without_a_plan_is_named_with_its_weather()
    {
        year.Hourly("weather.csv", "temperature_c", 2027, hour => hour.Month == 1 ? -10 : 20);
        year.Day("weekday", "08:00,18:00,200").Year(2027, "days: {weekday: weekday}", "weather: weather.csv");
        var options = new YearOptions { Set = [SmallYear.Heating], IterationLimit = 0 };

        var message = Assert.Throws<NoPlanException>(() => Study.Year(year.Folder, options)).Message;
        Assert.Matches(@"^For the day type 'weekday', in the weather of \d+ January \(-10 °C\)", message);
    }

    /// <summary>A lognormal factor with a cv of 5% passes 320 / 300 with a chance of 9.38%.</summary>
    [Fact]
    public void The_share_of_clean_days_meets_its_formula_on_any_number_of_threads()
    {
        year.Day("weekday", "08:00,14:00,300").Year(2027, "days: {weekday: weekday}");
        YearResult On(int threads) =>
            Study.Year(
                year.Folder,
                new YearOptions
                {
                    Blocks = true,
                    Set = [Uncertain],
                    Years = 30,
                    Threads = threads,
                }
            );
        var result = On(threads: 1);

        var clean = result.Targets.Single(target => target.Metric == Metric.CleanDayShare).Achieved;
        Assert.InRange(1 - 0.0938, clean.Low, clean.High);
        Assert.InRange(clean.High - clean.Low, 0.005, 0.02);
        Assert.False(result.Succeeded);
        Assert.Equal(result.ToJson(), On(threads: 2).ToJson());
    }

    [Fact]
    public void The_tables_have_their_columns_and_names_stay_text()
    {
        year.Day("weekday", "08:00,18:00,200").Year(2027, "days: {weekday: weekday}");
        year.Scratch.Write("weekday/blocks.csv", "vehicle,trip_id\n<b>x,1\n");

        Assert.Equal(0, Tool.Run(["year", year.Folder, "--blocks", .. Repeatable]).Exit);
        var months = File.ReadAllLines(year.Scratch["out/per_month.csv"]);
        Assert.Equal(13, months.Length);
        Assert.Empty(
            "month,site,energy_kwh,peak_kw,energy_cost,demand_cost,fixed_cost".Split(',').Except(months[0].Split(','))
        );
        var blocks = File.ReadAllLines(year.Scratch["out/block_months.csv"]);
        Assert.StartsWith("day,vehicle,month,clean_share", blocks[0], StringComparison.Ordinal);
        Assert.StartsWith("weekday,<b>x,1,1,", blocks[1], StringComparison.Ordinal);
        Assert.DoesNotContain("<b>x", File.ReadAllText(year.Scratch["out/report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Blocks_that_break_a_rule_or_leave_out_a_trip_are_named()
    {
        year.Day("weekday", "08:00,10:00,20", "09:00,11:00,20", "12:00,13:00,20")
            .Year(2027, "days: {weekday: weekday}");
        year.Scratch.Write("weekday/blocks.csv", "vehicle,trip_id\nb,1\nb,2\n");
        var result = Study.Year(year.Folder, new YearOptions { Blocks = true });

        Assert.False(result.Succeeded);
        Assert.Contains("No block of weekday runs 1 trip: 3.", result.ToString(), StringComparison.Ordinal);
        Assert.Contains("Block b of weekday:", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fleet_that_the_nights_push_over_its_limit_fails()
    {
        year.Day("weekday", "12:00,26:00,200").Day("saturday", "01:00,10:00,100");
        year.Year(2027, "days: {weekday: weekday, saturday: saturday}");
        var result = Study.Year(
            year.Folder,
            new YearOptions { Blocks = true, Set = ["vehicle_types.bus.max_count=1"] }
        );

        Assert.False(result.Succeeded);
        Assert.Contains("need 2 vehicles of type bus", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fleet_of_fuel_buses_has_no_bill()
    {
        year.Day("weekday", "08:00,18:00,200").Year(2027, "days: {weekday: weekday}");
        var result = Study.Year(
            year.Folder,
            new YearOptions
            {
                Set = ["vehicle_types=[{id: diesel, fuel: {per_km: 0.5, price: 2}}]", "sites.A.chargers=0"],
                IterationLimit = 0,
            }
        );

        Assert.Empty(result.Bills);
        Assert.Equal(261 * 200, (double)JsonNode.Parse(result.ToJson())!["cost"]!["fuel"]!, 0.01);
        Assert.Contains("It burns fuel.", result.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupted_study_reports_the_years_that_it_did()
    {
        year.Day("weekday", "08:00,18:00,200").Year(2027, "days: {weekday: weekday}");
        using var stop = new CancellationTokenSource();
        var options = new YearOptions
        {
            Blocks = true,
            Set = [Uncertain],
            Threads = 1,
            Cancellation = stop.Token,
            Progress = new StopsAt("Living through the year", stop),
        };
        var result = Study.Year(year.Folder, options);

        Assert.Equal(2, result.Years);
        Assert.Contains("stopped early", result.ToString(), StringComparison.Ordinal);
    }

    public void Dispose() => year.Dispose();

    private string[] Repeatable => ["--iteration-limit", "0", "--threads", "1", "--json", "--out", year.Scratch["out"]];

    private sealed class StopsAt(string stage, CancellationTokenSource stop) : IProgress<StageProgress>
    {
        public void Report(StageProgress value)
        {
            if (value.Stage == stage)
                stop.Cancel();
        }
    }
}
