using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Model;

/// <summary>Links and depot limits that leave no plan are named with their rows.</summary>
public sealed class ConflictTests : IDisposable
{
    private readonly MixedDepot depot = new();

    public void Dispose() => depot.Dispose();

    [Fact]
    public void Limits_that_can_just_be_kept_are_no_conflict()
    {
        depot.Edit("trips.csv", "08:00,10,,,", "08:00,10,,5,");
        Assert.Null(Record.Exception(() => Conflicts.RequireNone(depot.Load("rules.min_turn_minutes=108"))));
    }

    [Fact]
    public void A_type_that_no_depot_admits_is_named_unless_it_may_have_no_vehicles()
    {
        Assert.Equal(
            "No depot admits vehicle type 'diesel' (scenario.yaml:13). "
                + "Add it to the types of one of 'D' (scenario.yaml:17), or give it max_count: 0.",
            Cause("sites.D.types=[electric]")
        );
        Conflicts.RequireNone(depot.Load("sites.D.types=[electric]", "vehicle_types.diesel.max_count=0"));
    }

    [Fact]
    public void Depots_too_small_for_the_peak_are_named_with_its_trips() =>
        Assert.Equal(
            "The depots are too small. At 07:00 the timetable needs 3 of their vehicles, for trips '1' (trips.csv:2), "
                + "'3' (trips.csv:4), '4' (trips.csv:5), and max_vehicles allows 2 at 'D' (scenario.yaml:17). "
                + "Raise max_vehicles, or add a depot.",
            Cause("sites.D.max_vehicles=2")
        );

    [Fact]
    public void Room_at_a_depot_for_other_types_does_not_help()
    {
        var trip = Trip("1", "06:00", "07:00", 9) with { VehicleType = "bus" };
        var scenario = Scenario(trip, trip with { Id = "2" }) with
        {
            VehicleTypes = [Bus, Bus with { Id = "midi" }],
            Sites = [Depot with { MaxVehicles = 1 }, Depot with { Id = "B", Types = ["midi"] }],
        };

        var failure = Assert.Throws<NoPlanException>(() => Conflicts.RequireNone(scenario));
        Assert.Contains("for trips '1', '2', and max_vehicles allows 1 at 'A'.", failure.Message);
        Conflicts.RequireNone(scenario with { Trips = [trip, trip with { Id = "2", VehicleType = null }] });
    }

    [Theory]
    [InlineData("08:00,10,,5,", "rules.min_turn_minutes=109", "120 min between them, the drive from D to A takes 12")]
    [InlineData("08:00,10,,5,", "deadheads=null", "no deadhead leads from D to A")]
    [InlineData("08:00,10,,5,41", "vehicle_types.diesel.capacity=40", "no vehicle type may run all of these trips")]
    public void A_link_that_cannot_be_met_is_named(string row, string setting, string words)
    {
        depot.Edit("trips.csv", "08:00,10,,,", row);
        var cause = Cause(setting);

        Assert.StartsWith("The link from trip '3' (trips.csv:4) to '5' (trips.csv:6) cannot be met", cause);
        Assert.Contains(words, cause);
    }

    [Theory]
    [InlineData("09:59", false)]
    [InlineData("10:00", true)]
    public void A_linked_vehicle_that_may_not_wait_needs_time_to_reach_the_depot(string departure, bool isMet)
    {
        var outward = Trip("1", "08:00", "09:00", 9, "A", "B") with { NextTripId = "2" };
        var scenario = Scenario(outward, Trip("2", departure, "11:00", 9, "B", "A")) with
        {
            Deadheads = [new("A", "B", 30, 5)],
            Rules = new Rules { MaxWaitMinutes = 20 },
        };

        Assert.Equal(isMet, Record.Exception(() => Conflicts.RequireNone(scenario)) is null);
    }

    [Fact]
    public void A_chain_of_links_cannot_change_its_type_on_the_way()
    {
        var scenario = Scenario(
            Trip("1", "06:00", "07:00", 9) with
            {
                NextTripId = "2",
                VehicleType = "bus",
            },
            Trip("2", "08:00", "09:00", 9) with
            {
                NextTripId = "3",
            },
            Trip("3", "10:00", "11:00", 9) with
            {
                VehicleType = "midi",
            }
        ) with
        {
            VehicleTypes = [Bus, Bus with { Id = "midi" }],
        };

        var failure = Assert.Throws<NoPlanException>(() => Study.Plan(scenario));

        Assert.StartsWith("The links from trip '1' to '3' cannot be met", failure.Message);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Through_passengers_need_enough_units_to_exist(int maxCount, bool isMet)
    {
        var first = Trip("1", "06:00", "07:00", 9) with { NextTripId = "2", ThroughPassengers = 50 };
        var scenario = Scenario(first, Trip("2", "07:00", "08:00", 9)) with
        {
            VehicleTypes = [Bus with { Capacity = 20, Coupling = Coupling.SelfPowered, MaxCount = maxCount }],
        };

        Assert.Equal(isMet, Record.Exception(() => Conflicts.RequireNone(scenario)) is null);
    }

    private string Cause(string setting) =>
        Assert
            .Throws<NoPlanException>(() => Conflicts.RequireNone(depot.Load(setting)))
            .Message.Replace(depot.Folder + Path.DirectorySeparatorChar, "");
}
