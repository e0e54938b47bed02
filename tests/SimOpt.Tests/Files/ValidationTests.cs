using SimOpt.Files;

namespace SimOpt.Tests.Files;

public sealed class ValidationTests : IDisposable
{
    private const string Cars =
        "sites.A.cars={power_kw: 30, windows: [{from: '5:00', to: '9:00', per_hour: 1, kwh_mean: 9}, ";
    private const string StopsHeader = "name,km,boardings_per_hour,alightings_per_hour\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("vehicle_types.bus.battery_kwh=0", "battery_kwh of vehicle type 'bus' is 0")]
    [InlineData("vehicle_types.bus.soc={min: 20, max: 0.9}", "soc.min of vehicle type 'bus' is 20")]
    [InlineData("vehicle_types.bus.soc={min: 0.9, max: 0.9}", "min less than max")]
    [InlineData("vehicle_types.bus.costs.per_charge=-1", "costs.per_charge")]
    [InlineData("vehicle_types.bus.charging_curve=[{soc: 0.8, power_kw: 9}, {soc: 0.5, power_kw: 9}]", "rising order")]
    [InlineData("vehicle_types=[]", "no vehicle_types")]
    [InlineData("sites.A.depot=false", "No site is a depot")]
    [InlineData("sites.A.chargers=1.5", "whole number")]
    [InlineData("sites.A.power_kw=null", "no power")]
    [InlineData("sites.A.id=a", "some touch 'A'")]
    [InlineData("sites=[{id: A, depot: true}, {id: A}]", "already a site 'A'")]
    [InlineData(Cars + "{from: '8:00', to: '10:00', per_hour: 1, kwh_mean: 9}]}", "without overlap")]
    [InlineData(Cars + "{from: '22:00', to: '2:00', per_hour: 1, kwh_mean: 9}]}", "26:00")]
    [InlineData(Cars + "{from: '22:00', to: '30:00', per_hour: 1, kwh_mean: 9}]}", "next day's")]
    [InlineData(Cars + "{from: '10:00', to: '11:00', per_hour: 1}]}", "has no kwh_mean")]
    [InlineData("tariff=-1e13", "Give a number from")]
    [InlineData("temperature_c=285", "°C")]
    [InlineData("rules.charge_slots={minutes: 20, every_minutes: 0}", "rules.charge_slots.every_minutes is 0")]
    [InlineData("padding.energy_reserve_share=1", "under 1")]
    [InlineData("weights.vehicles=-1", "weights.vehicles is -1")]
    [InlineData("uncertainty.energy.cv=14", "0.06 for 6%")]
    [InlineData("uncertainty.travel_time.mean=105", "1.05 for runs")]
    [InlineData("uncertainty.departure_lag_minutes=[0, 3, 2]", "departure_lag_minutes[2] is 2, below the 3")]
    [InlineData("uncertainty.cars.day_cv=-1", "uncertainty.cars.day_cv is -1")]
    [InlineData("reliability.on_time_share=95", "share from 0 to 1")]
    [InlineData("trips=null", "no trips")]
    public void A_malformed_value_is_named(string setting, string expected) =>
        Assert.Contains(expected, Assert.Single(scratch.Problems(overrides: setting)).ToString());

    [Fact]
    public void Faults_of_every_file_come_at_once_with_their_lines()
    {
        scratch.Write("d.csv", "from,to,minutes,distance_km\nA,B,5,1\nA,B,5,1\nA,B,6,1\nB,C,-5,1\n");
        var trips =
            Scratch.Header.Replace("\n", ",vehicle_type\n")
            + "1,A,B,6:00,7:00,NaN,\n\n2,A,B,6:00,7:00,-1,\n2,A,B,6:00,7:00,1,\n3,A,B,9:00,8:00,1,\n4,A,B,6:00,7:00,1,buss\n";
        var problems = scratch.Problems(Scratch.Yaml.Replace("100", "-100") + "deadheads: d.csv\nnmae: x\n", trips);

        Assert.Equal(
            [
                "d.csv:4",
                "d.csv:5",
                "scenario.yaml:11",
                "scenario.yaml:5",
                "trips.csv:2",
                "trips.csv:4",
                "trips.csv:5",
                "trips.csv:6",
                "trips.csv:7",
            ],
            problems.Select(problem => $"{Path.GetFileName(problem.File)}:{problem.Line}").Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_flood_of_problems_is_capped_and_counted()
    {
        var problems = scratch.Problems(
            trips: Scratch.Header + string.Concat(Enumerable.Range(0, 500).Select(i => $"{i},A,B,x,7:00,1\n"))
        );
        Assert.Equal(ProblemList.MostShown + 1, problems.Count);
        Assert.StartsWith("480 more", problems[^1].Cause);
    }

    [Fact]
    public void A_scenario_built_in_code_is_guarded_too()
    {
        var sound = ScenarioReader.Read(Repository.Scenario("shared-chargers"), []);
        ScenarioValidator.Require(sound);
        var broken = sound with
        {
            TemperatureC = null,
            Trips = [sound.Trips[0] with { DistanceKm = double.NaN, To = "depot " }],
            Dispatch = (Dispatch)7,
        };
        Assert.Collection(
            Assert
                .Throws<InputException>(() => ScenarioValidator.Require(broken))
                .Problems.Select(problem => problem.Cause),
            cause => Assert.Equal("to of trip '1' is 'depot '.", cause),
            cause => Assert.Equal("distance_km of trip '1' is NaN.", cause),
            cause => Assert.Contains("needs temperature_c", cause),
            cause => Assert.Equal("dispatch is 7.", cause)
        );
    }

    [Fact]
    public void Cars_alone_can_be_read_but_not_planned()
    {
        scratch.Write("kwh.csv", "kwh\n10\n30\n");
        var scenario = scratch.Read(
            "sites: [{id: A, chargers: 1, cars: {power_kw: 9, amounts_table: kwh.csv, windows: [{from: '5:00', to: '9:00', per_hour: 1}]}}]"
        );
        Assert.Equal(
            (CarAmounts.Table, 20),
            (scenario.Sites[0].Cars!.Amounts, scenario.Sites[0].Cars!.Windows[0].KwhMean)
        );
        Assert.Contains("no trips", Assert.Throws<InputException>(() => ScenarioValidator.Require(scenario)).Message);
    }

    [Theory]
    [InlineData("a,0,9,0\nb,2,0,0\nc,1,0,9\n", 4, "not beyond")]
    [InlineData("a,0,9,0\nb,1,-1,0\nc,2,0,8\n", 3, "negative")]
    [InlineData("a,0,5,0\nb,1,0,9\nc,2,9,0\nd,3,0,5\n", 3, "load after stop 'b' is -4")]
    [InlineData("a,0,100,0\nb,1,0,80\n", null, "100 boardings an hour and 80 alightings")]
    [InlineData("a,0,0,0\n", null, "one stop")]
    public void A_corridor_names_the_row_or_the_totals(string rows, int? line, string expected)
    {
        var stops = scratch.Write("stops.csv", StopsHeader + rows);
        var problem = Assert.Single(scratch.Problems(File.ReadAllText(Repository.Scenario("corridor/scenario.yaml"))));
        Assert.Equal((stops, line), (problem.File, problem.Line));
        Assert.Contains(expected, problem.ToString());
    }

    [Fact]
    public void Fixed_stops_may_be_todays_and_must_hold_the_terminals()
    {
        Corridor Read(string stops) =>
            ScenarioReader.Read(Repository.Scenario("corridor"), [$"corridor.stops_km={stops}"]).Corridor!;
        Assert.Equal(Read("today").Stops.Select(stop => stop.Km), Read("today").StopsKm);
        Assert.Contains("lacks a terminal", Assert.Throws<InputException>(() => Read("[0, 5]")).Message);
        Assert.Contains("4 after 5", Assert.Throws<InputException>(() => Read("[0, 5, 4, 14.7]")).Message);
    }
}
