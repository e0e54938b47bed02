namespace SimOpt.Tests.Gtfs;

/// <summary>The scenario of an import must be fit to plan as it is.</summary>
public sealed class ImportedScenarioTests : IDisposable
{
    private const string Transfers = "from_trip_id,to_trip_id,transfer_type\n";

    private readonly MeridianFeed feed = new();

    public void Dispose() => feed.Dispose();

    [Fact]
    public void What_a_depot_needs_is_there_and_marked_as_assumed()
    {
        feed.Trip("out", "0@8:00 10@8:30");
        var scenario = feed.Import().Scenario;
        string[] keys =
        [
            "vehicle_types[].auxiliary_kw",
            "vehicle_types[].costs",
            "sites[].efficiency",
            "sites[].changeover_minutes",
            "rules.min_charge_minutes",
            "rules.max_plug_ins",
            "temperature_c",
            "reliability",
        ];
        Assert.Empty(keys.Except(scenario.Source!.Assumed));
        Assert.True(Assert.Single(scenario.VehicleTypes).Costs is { PerPlugIn: > 0, PerLineChange: > 0 });
        Assert.Equal((0.95, 0.95), (scenario.Reliability.OnTimeShare, scenario.Reliability.CleanDayShare));
    }

    [Theory]
    [InlineData(50, "0 10")]
    [InlineData(95, "0 10 95")]
    public void A_terminal_from_which_no_bus_gets_home_in_a_frost_is_proposed_for_charging(int km, string sites)
    {
        for (var hour = 6; hour < 10; hour++)
            feed.Trip($"town{hour}", $"0@{hour}:00 10@{hour}:30");
        feed.Trip("far", $"0@8:00 {km}@10:00");
        var scenario = feed.Import(new() { Depots = ["0"] }).Scenario;
        Assert.Equal(sites, string.Join(' ', scenario.Sites.Select(site => site.Id)));
    }

    [Theory]
    [InlineData("8:40", "out")]
    [InlineData("8:31", null)]
    public void A_link_gets_the_deadhead_that_it_needs_unless_no_bus_is_that_fast(string leaves, string? next)
    {
        feed.Trip("in", "0@8:00 10@8:30");
        feed.Trip("out", $"20@{leaves} 0@9:30");
        feed.Files["transfers.txt"] = Transfers + "in,out,5\n";
        var import = feed.Import();

        Assert.Equal(next, import.Scenario.Trips[0].NextTripId);
        Assert.Equal(next is null, import.ToString().Contains("leave no time"));
        Assert.Equal("linked-in: in out", MeridianFeed.BlocksOf(import));
    }

    [Fact]
    public void The_diesel_bus_is_planned_only_when_asked_for_and_its_blocks_are_exported_with_their_links()
    {
        feed.Trip("in1", "0@8:00 10@8:30");
        feed.Trip("in2", "0@8:02 10@8:32");
        feed.Trip("out1", "10@8:35 0@9:05");
        feed.Trip("out2", "10@8:37 0@9:07");
        feed.Files["transfers.txt"] = Transfers + "in1,out2,4\nin2,out1,4\n";
        var scratch = feed.Files.Scratch;
        feed.Import().Save(scratch["city"]);
        Assert.Equal("bus", Assert.Single(Study.Load(scratch["city"]).VehicleTypes).Id);

        var mixed = Study.LoadWith(scratch["city"], [scratch["city/diesel.yaml"]], "vehicle_types.diesel.max_count=1");
        var plan = Study.Plan(mixed, new PlanOptions { IterationLimit = 0, Threads = 1 }).Plan;
        Assert.Equal(["bus", "diesel"], plan.Duties.Select(duty => duty.Type).Order());

        Study.ExportGtfs(feed.Files.Zip(), plan).Save(scratch["new.zip"]);
        var again = Study.ImportGtfs(scratch["new.zip"]);
        Assert.Equal(["out2", "out1", null, null], again.Scenario.Trips.Select(trip => trip.NextTripId));
        Assert.Matches(@"^\w+: in1 out2; \w+: in2 out1$", MeridianFeed.BlocksOf(again));
    }

    [Theory]
    [InlineData("9:05", 4)]
    [InlineData("10:55", 5)]
    public void A_chain_beyond_the_battery_is_cut_at_its_longest_wait_unless_it_can_charge_there(
        string leaves,
        int links
    )
    {
        // Six trips of 60 km need 432 kWh. The wait after the fourth is at the depot.
        string[] calls =
        [
            "0@5:00 60@6:00",
            "60@6:00 0@7:00",
            "0@7:00 60@8:00",
            "60@8:00 0@9:00",
            $"0@{leaves} 60@12:00",
            "60@12:00 0@13:00",
        ];
        foreach (var (index, call) in calls.Index())
            feed.Trip($"t{index}", call);
        feed.Files["transfers.txt"] =
            Transfers + string.Concat(Enumerable.Range(0, 5).Select(i => $"t{i},t{i + 1},4\n"));
        var scenario = feed.Import(new() { Depots = ["0"], ChargingSites = [] }).Scenario;

        Assert.Equal(450, scenario.VehicleTypes[0].BatteryKwh.Max);
        Assert.Equal(links, scenario.Trips.Count(trip => trip.NextTripId is not null));
        Assert.Equal(links == 5 ? "t4" : null, scenario.Trips[3].NextTripId);
    }
}
