using static SimOpt.Tests.Transitions.Shuttles;
using static SimOpt.TransitionOptions;

namespace SimOpt.Tests.Transitions;

public sealed class TransitionTests : IDisposable
{
    private readonly Shuttles shuttles = new();

    public void Dispose() => shuttles.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_stage_has_the_capital_cost_and_CO2_worked_by_hand(bool blocks)
    {
        var result = shuttles.Run([0, 1, All], Quick with { Blocks = blocks });
        var stages = result.Stages;

        Assert.True(result.Succeeded);
        Assert.Equal([(0, 3), (1, 2), (3, 0)], stages.Select(stage => (stage.ElectricVehicles, stage.FuelVehicles)));
        Assert.Equal(["long"], ElectricTrips(stages[1]));

        // An electric bus costs 415,000 with its battery, and the depot 70,000 with its one charger.
        Assert.Equal([600_000, 885_000, 1_315_000], stages.Select(stage => stage.Capital));
        Assert.Equal([0, 485_000, 830_000], stages.Select(stage => stage.AddedCapital));

        // A km takes half a litre, which costs 1 and emits 1.5 kg; or 1.25 kWh, which cost 0.125 and emit 0.25 kg.
        (double Owning, double FuelKm, double ElectricKm)[] expected =
        [
            (60_000, 170, 0),
            (90_000, 70, 100),
            (136_000, 0, 170),
        ];
        foreach (var (stage, (owning, fuelKm, electricKm)) in stages.Zip(expected))
        {
            Assert.Equal(owning + 365 * (fuelKm + 0.125 * electricKm), stage.YearlyCost.Mean, tolerance: 0.5);
            Assert.Equal(0.365 * (1.5 * fuelKm + 0.25 * electricKm), stage.Co2Tonnes.Mean, tolerance: 0.001);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_block_that_outlasts_the_battery_in_January_stays_on_fuel(bool blocks)
    {
        // In January the long loop needs 180 of the 150 kWh.
        var result = shuttles.Run([1, All], Quick with { Blocks = blocks, Weather = shuttles.Winter() });

        Assert.True(result.Succeeded);
        Assert.Equal([(1, 2), (2, 1)], result.Stages.Select(stage => (stage.ElectricVehicles, stage.FuelVehicles)));
        Assert.Equal(["middle"], ElectricTrips(result.Stages[0]));
        Assert.Contains("1 still burn fuel", result.ToString().ReplaceLineEndings(" ").Replace("   ", " "));
    }

    [Fact]
    public void The_buses_are_bought_even_where_diesel_is_far_cheaper_but_never_more_than_can_be_used()
    {
        var result = shuttles.Run([2, 9], Quick with { Set = ["vehicle_types.diesel.fuel.price=0.01"] });
        Assert.Equal([(2, 1), (3, 0)], result.Stages.Select(stage => (stage.ElectricVehicles, stage.FuelVehicles)));
        Assert.Equal(3, result.FuelOnly.FuelVehicles);
    }

    [Fact]
    public void The_first_stage_buys_the_battery_that_the_last_needs()
    {
        string[] settings =
        [
            "vehicle_types.bus.battery_kwh={min: 10, max: 200}",
            "vehicle_types.diesel.fuel.price=0.01",
        ];
        var result = shuttles.Run([1, All], Quick with { Set = settings });
        Assert.Equal(result.Stages[1].Design.BatteryKwh["bus"], result.Stages[0].Design.BatteryKwh["bus"]);
        Assert.Equal(3, result.Stages[1].ElectricVehicles);
    }

    [Fact]
    public void The_grid_connection_is_no_larger_than_the_chargers_can_draw_however_few_years_are_simulated()
    {
        var result = shuttles.Run(
            [All],
            Quick with
            {
                Years = 1,
                Set = ["uncertainty.energy={cv: 0.02}"],
                Blocks = true,
            }
        );
        var stage = result.Stages[0];
        Assert.InRange(stage.GridKw["depot"], 10, 10 + stage.Design.Chargers["depot"] * 40 / 0.8);
    }

    [Fact]
    public void Each_saved_plan_keeps_the_rules_of_the_scenario_beside_it()
    {
        var options = new TransitionOptions
        {
            Electric = [0, 1, All],
            PurchaseYears = [2027, 2029, 2031],
            Year = Quick,
        };
        var result = shuttles.Run(options);
        result.Save(shuttles.Files["way"]);

        foreach (var (name, stage) in ((string[])["0", "1", "all"]).Zip(result.Stages))
        {
            var folder = shuttles.Files[$"way/electric-{name}/daily"];
            var scenario = Study.Load(folder);
            var check = Study.Check(scenario, Study.LoadPlan(scenario, folder));
            Assert.Empty(check.Violations);
            Assert.Equal(stage.YearlyCost.Mean, 365 * check.Cost.Total, tolerance: 0.5);
        }

        Assert.StartsWith(
            "stage,electric_vehicles,fuel_vehicles,capital,yearly_cost,",
            File.ReadAllText(shuttles.Files["way/per_stage.csv"])
        );
        Assert.Equal((2027, 2041), (result.CashFlow[0].Year, result.CashFlow[^1].Year));
    }

    [Fact]
    public void Without_prices_the_daily_costs_stand_and_the_result_says_so()
    {
        File.Delete(shuttles.Files["transition.yaml"]);
        var result = shuttles.Run([All], Quick with { With = [shuttles.Files["diesel.yaml"]] });

        Assert.Equal(365 * (3 * 100 + 10 + 0.125 * 170), result.Stages[0].YearlyCost.Mean, tolerance: 0.5);
        Assert.Contains("No purchase price was given", result.ToJson());
        Assert.Null(result.PresentValue);
    }

    [Fact]
    public void A_fuel_type_of_the_scenarios_own_wins_over_the_supplied_one()
    {
        var own = shuttles.Files.Write(
            "own.yaml",
            "vehicle_types: [{id: gas, fuel: {per_km: 1, price: 1, co2_kg: 2}}]"
        );
        var result = shuttles.Run([0], Quick with { With = [own] });
        Assert.Equal(0.365 * 170 * 2, result.Stages[0].Co2Tonnes.Mean, tolerance: 0.001);
    }

    [Theory]
    [InlineData("bus", "diesel")]
    [InlineData("diesel", "bus")]
    public void A_type_that_no_depot_admits_is_refused_by_name(string admitted, string homeless)
    {
        var year = Quick with { Blocks = true, Set = [$"sites.depot.types=[{admitted}]"] };
        var refusal = Assert.Throws<InputException>(() => shuttles.Run([0, All], year));
        Assert.Contains($"No depot admits vehicle type '{homeless}'", refusal.Message);
    }

    [Fact]
    public void A_stage_says_why_it_buys_more_than_was_asked_and_shows_the_highest_target_of_any_day_type()
    {
        // Saturday's loops leave before Friday's are back.
        var files = shuttles.Files;
        var trips = File.ReadAllText(files["trips.csv"]);
        files.Write("trips.csv", trips.Replace("8:00,12:00", "21:00,25:00"));
        files.Write("early.csv", trips.Replace("8:00,12:00", "0:30,4:30"));
        var saturday = File.ReadAllText(files["scenario.yaml"]).Replace("trips.csv", "early.csv");
        files.Write("saturday.yaml", saturday + "\nreliability: {clean_day_share: 0.87}");
        files.Write("year.yaml", "year: 2027\ndays: {weekday: scenario.yaml, saturday: saturday.yaml}");

        var result = shuttles.Run([1], Quick with { Blocks = true });
        result.Save(files["way"]);

        Assert.Equal(2, result.Stages[0].ElectricVehicles);
        var report = File.ReadAllText(files["way/report.html"]);
        Assert.Contains("The stage of 1 buys 2 electric vehicles", report);
        Assert.Contains("Clean days (target 87%)", report);
    }

    [Fact]
    public void A_study_that_is_stopped_keeps_its_finished_stages_and_has_no_cash_flow()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Feedback.Listener(report =>
        {
            if (report.Stage.Contains("1 electric") && report.Detail.StartsWith("Living", StringComparison.Ordinal))
                stop.Cancel();
        });
        var year = Quick with { Progress = progress, Cancellation = stop.Token };
        var result = shuttles.Run(
            new TransitionOptions
            {
                Electric = [0, 1, All],
                PurchaseYears = [1, 2, 3],
                Year = year,
            }
        );

        Assert.Equal([0, 1], result.Stages.Select(stage => stage.ElectricVehicles));
        Assert.False(result.Succeeded);
        Assert.Empty(result.CashFlow);
    }

    [Theory]
    [InlineData("discount_rate: 0", "discount_rate: 4", "transition.yaml:2: The discount rate is 4")]
    [InlineData("life_years: 10}", "life_years: 0}", "transition.yaml:5: life_years is 0")]
    [InlineData("price: 200000", "price: -1", "transition.yaml:5: price is -1")]
    [InlineData("id: diesel", "id: bus", "has 'bus' twice")]
    [InlineData("discount_rate: 0", "purchase_years: [2030, 2027]", "transition.yaml:2: The purchase years")]
    [InlineData("discount_rate: 0", "purchase_years: [2030]", "a year for each stage")]
    [InlineData("discount_rate: 0", "years_between_stages: 5\nhorizon_years: 5", "before the last stage")]
    [InlineData("fuel_vehicle: diesel.yaml", "", "no vehicle type that burns fuel")]
    public void Prices_that_cannot_be_used_are_refused_before_any_work(string written, string changed, string message)
    {
        shuttles.Files.Write("transition.yaml", Prices.Replace(written, changed));
        Assert.Contains(message, Assert.Throws<InputException>(() => shuttles.Run([0, All])).Message);
    }

    [Theory]
    [InlineData]
    [InlineData(-1)]
    [InlineData(2, 2)]
    [InlineData(All, 2)]
    public void The_stages_must_rise(params int[] electric) =>
        Assert.Contains("rising order", Assert.Throws<InputException>(() => shuttles.Run(electric)).Message);

    /// <summary>
    /// The trips that electric vehicles run in the stage's first plan, which is its hardest season's.
    /// </summary>
    private static IEnumerable<string?> ElectricTrips(TransitionStage stage) =>
        stage
            .Plans[0]
            .Plan.Duties.Where(duty => duty.Type == "bus")
            .SelectMany(duty => duty.Trips)
            .Select(row => row.TripId);
}
