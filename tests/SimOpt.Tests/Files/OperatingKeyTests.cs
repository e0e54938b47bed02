using SimOpt.Files;

namespace SimOpt.Tests.Files;

/// <summary>Reading the operating rules, fuel, tariff tables and links.</summary>
public sealed class OperatingKeyTests : IDisposable
{
    private const string LinkHeader = "trip_id,from,to,departure,arrival,distance_km,next_trip_id,through_passengers\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sites.A.efficiency=92", "0.92 for 92%")]
    [InlineData("sites.A.efficiency=0", "above 0")]
    [InlineData("sites.A.changeover_minutes=-1", "negative")]
    [InlineData("sites.A.max_vehicles=-1", "negative")]
    [InlineData("sites.A.site_per_day=-1", "negative")]
    [InlineData("sites.A.types=[buss]", "Did you mean 'bus'?")]
    [InlineData("sites.A.demand_window_minutes=25", "divides the day")]
    [InlineData("sites.A.demand_charges=[{from: '1:00', to: '26:00', per_kw_day: 1}]", "more than a day")]
    [InlineData("sites.A.demand_charges=[{from: '1:00', to: '2:00', per_kw_day: -1}]", "negative")]
    [InlineData("sites.A.tariff=0,25 EUR", "where a number is needed")]
    [InlineData("sites.A.tariff=prices.csv", "does not exist")]
    [InlineData("sites=[{id: A, depot: true}, {id: B, max_vehicles: 3}]", "not a depot")]
    [InlineData("rules.first_turn_minutes=-1", "negative")]
    [InlineData("rules.max_plug_ins=0", "above 0")]
    [InlineData("grid_co2_kg_per_kwh=-1", "negative")]
    [InlineData("vehicle_types.bus.costs.per_plug_in=-1", "costs.per_plug_in")]
    [InlineData("vehicle_types.bus.auxiliary_kw=-1", "auxiliary_kw of vehicle type 'bus' is -1")]
    [InlineData("vehicle_types.bus.auxiliary_kw=[{celsius: 0, kw: 9}, {celsius: 9, kw: 1}]", "needs temperature_c")]
    [InlineData("vehicle_types.bus={id: bus, fuel: {per_km: 1}, battery_kwh: 9}", "both fuel and battery_kwh")]
    [InlineData("vehicle_types.bus={id: bus, fuel: {price: 1}}", "has no per_km")]
    [InlineData("vehicle_types.bus={id: bus, fuel: {per_km: 1, co2_kg: -1}}", "fuel.co2_kg of vehicle type 'bus'")]
    [InlineData("vehicle_types.bus={id: bus, fule: {per_km: 1}}", "Did you mean 'fuel'?")]
    public void A_malformed_value_is_named(string setting, string expected) =>
        Assert.Contains(expected, scratch.Problems(overrides: setting)[0].ToString());

    [Fact]
    public void Auxiliary_points_rise_in_temperature()
    {
        var setting = "vehicle_types.bus.auxiliary_kw=[{celsius: 9, kw: 9}, {celsius: 9, kw: 1}]";
        var problem = Assert.Single(scratch.Problems(overrides: [setting, "temperature_c=5"]));
        Assert.Contains("coldest to the warmest", problem.Remedy);
    }

    [Fact]
    public void A_file_laid_over_the_scenario_turns_a_type_to_fuel_and_names_its_own_table()
    {
        scratch.Read();
        scratch.Write("more/night.csv", "from,price\n22:00,-0.1\n6:00,0.3\n");
        var overlay = scratch.Write(
            "more/diesel.yaml",
            """
            vehicle_types: [{id: bus, battery_kwh: null, soc: null, energy: null, fuel: {per_km: 0.4, price: 2}}]
            sites: [{id: A, tariff: night.csv, demand_charges: [{from: "16:00", to: "21:00", per_kw_day: 1}]}]
            """
        );

        var scenario = ScenarioReader.Read(scratch.Folder, ["sites.A.demand_charges.16:00.per_kw_day=3"], [overlay]);

        Assert.Equal(new FuelUse(0.4, 2), scenario.VehicleTypes[0].Fuel);
        Assert.Equal(-0.1, scenario.Sites[0].Tariff!.At(Sketch.At("02:00")));
        Assert.Equal(3, Assert.Single(scenario.Sites[0].DemandCharges).PerKwDay);
        Assert.Contains(Path.GetFullPath(scratch["more/night.csv"]), scenario.Source!.Files);
    }

    [Theory]
    [InlineData("from,price\n00:00,0.09\n12:00,-0.02\n")]
    [InlineData("Time;Price per kWh\n12:00 PM;-0,02\n0:00;0,09\n")]
    public void A_tariff_may_be_a_table(string table)
    {
        scratch.Write("prices.csv", table);
        Assert.Equal(
            [new DailyStep(Sketch.At("0:00"), 0.09), new DailyStep(Sketch.At("12:00"), -0.02)],
            scratch.Read(overrides: "tariff=prices.csv").Tariff.Steps
        );
    }

    [Theory]
    [InlineData("from,price\n0:00,1\n6:00,2\n24:00,3\n", 4, "Two steps")]
    [InlineData("from,price\n0:00,1\n6:00,dear\n", 3, "not a number")]
    [InlineData("from,cost\n0:00,1\n", 1, "price")]
    public void A_fault_in_a_tariff_table_has_its_line(string table, int line, string words)
    {
        var path = scratch.Write("prices.csv", table);
        var problem = Assert.Single(scratch.Problems(overrides: "tariff=prices.csv"));

        Assert.Equal((path, line), (problem.File, problem.Line));
        Assert.Contains(words, problem.Cause);
    }

    [Theory]
    [InlineData("9,", ",", ",", 2, "is '9', which is not a trip")]
    [InlineData("1,", ",", ",", 2, "loop: '1', '1'")]
    [InlineData("2,", "3,", "2,", 3, "loop: '2', '3', '2'")]
    [InlineData(",", "1,", ",", 3, "leaves at 06:00, before this trip arrives at 08:00")]
    [InlineData("3,", "3,", ",", 3, "Trips '1' and '2' both have '3'")]
    [InlineData(",", ",12", ",", 3, "has no next_trip_id")]
    [InlineData("2,-1", ",", ",", 2, "negative")]
    public void A_malformed_link_has_its_line(string first, string second, string third, int line, string words)
    {
        var problem = Assert.Single(scratch.Problems(trips: Linked(first, second, third)));

        Assert.Equal((scratch["trips.csv"], line), (problem.File, problem.Line));
        Assert.Contains(words, problem.ToString());
    }

    [Fact]
    public void Platoons_may_join_for_one_trip_and_a_data_frame_s_ids_are_matched()
    {
        var scenario = scratch.Read(
            trips: Linked("3.0,5", "3.0,", ","),
            overrides: "vehicle_types.bus.coupling=self-powered"
        );

        Assert.Equal(["3", "3", null], scenario.Trips.Select(trip => trip.NextTripId));
        Assert.Equal([5, 0, 0], scenario.Trips.Select(trip => trip.ThroughPassengers));
    }

    [Fact]
    public void A_link_to_a_faulty_row_is_no_second_fault() =>
        Assert.Single(scratch.Problems(trips: Linked("2,", ",", ",").Replace("8:00,1", "8:00,far")));

    [Fact]
    public void A_link_out_of_the_chosen_day_is_passed_over_with_a_note()
    {
        var trips =
            LinkHeader + "1,A,A,2025-03-07 22:00,2025-03-07 23:00,1,2,5\n2,A,A,2025-03-08 05:00,2025-03-08 06:00,1,,\n";

        var scenario = scratch.Read(trips: trips, overrides: "service_day=2025-03-07");

        Assert.Null(Assert.Single(scenario.Trips).NextTripId);
        Assert.Contains(scenario.Source!.Notes, note => note.Contains("links are passed over: '1'"));
    }

    private static string Linked(string first, string second, string third) =>
        $"{LinkHeader}1,A,A,6:00,7:00,1,{first}\n2,A,A,7:00,8:00,1,{second}\n3,A,A,8:00,9:00,1,{third}\n";
}
