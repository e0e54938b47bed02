using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;
using static SimOpt.Tests.Sketch;

namespace SimOpt.Tests.Planning;

/// <summary>How the scheduler plugs vehicles in: seldom, never for next to nothing, and with changeovers.</summary>
public class PlugInTests
{
    private static readonly Site Terminus = new()
    {
        Id = "T",
        Chargers = 1,
        PowerKw = 60,
    };

    /// <summary>The 60 kWh fit into two free half hours, with two dear hours between them.</summary>
    private static readonly Scenario TwoFreeSpells = Scenario(Trip("1", "06:00", "09:00", 60)) with
    {
        Tariff = Steps(("12:00", 0), ("12:30", 1), ("14:30", 0), ("15:00", 1)),
    };

    [Fact]
    public void A_bus_stays_plugged_in_through_dear_hours_to_save_a_fee()
    {
        var duty = Charged(With(TwoFreeSpells, new VehicleCosts { PerPlugIn = 2 }));

        Assert.Equal([60], PlugIns.Amounts(duty.Charges));
        Assert.Equal(2, duty.Cost, 1e-6);
    }

    [Theory]
    [InlineData(0.5, 1, 2 * 3 + 3 * 0.5)]
    [InlineData(2, 2, 3 * 3 + 1 * 2)]
    public void By_day_it_weighs_that_fee_against_the_wage(double wage, int plugInsByDay, double cost)
    {
        var scenario = TwoFreeSpells with
        {
            Trips = [Trip("1", "06:00", "09:00", 100), Trip("2", "16:00", "18:00", 60)],
            Tariff = Steps(("12:00", 0), ("12:30", 1), ("14:30", 0), ("15:00", 1), ("22:00", 0), ("02:00", 1)),
        };

        var duty = Charged(With(scenario, new VehicleCosts { PerPlugIn = 3, ChargingPerHour = wage }));

        Assert.Equal(plugInsByDay + 1, PlugIns.In(duty.Charges).Count());
        Assert.Equal(cost, duty.Cost, 1e-6);
    }

    [Fact]
    public void A_bus_stays_plugged_in_while_another_has_all_the_power()
    {
        var scenario = Scenario(Trip("1", "06:00", "09:00", 60)) with
        {
            Sites = [Depot with { Chargers = 2, GridLimitKw = 60 }],
            Tariff = Steps(("12:00", 0), ("14:00", 1)),
        };
        var instance = PlannerInstances.Of(With(scenario, new VehicleCosts { PerPlugIn = 2 }));
        var bookings = new Bookings(instance.Sites);
        bookings.Book([new Charge(0, instance.Sites[0], At("12:30").Seconds, At("13:30").Seconds, 60)]);

        var duty = new ChargePlacer(instance, bookings).Place(AllTrips(instance))!;

        Assert.Equal([30, 0, 30], duty.Charges.Select(charge => charge.Kwh));
        Assert.Equal(2, duty.Cost, 1e-6);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(10, 10)]
    public void A_changeover_takes_its_time_out_of_the_cheap_hours(double minutes, double dearKwh)
    {
        var scenario = Scenario(Trip("1", "06:00", "09:00", 60), Trip("2", "06:00", "09:00", 60)) with
        {
            Sites = [Depot with { ChangeoverMinutes = minutes }],
            Tariff = Steps(("12:00", 0), ("14:00", 1)),
        };
        var instance = PlannerInstances.Of(scenario);
        Itinerary[] buses = [.. instance.Seats.Select(seats => new Itinerary(seats[0].Fleet, [Step.Of(seats[0])]))];

        var (schedule, _) = ChargeScheduler.Run(instance, [], buses, [1], budget: null);

        Assert.Equal(200 + dearKwh, schedule.Cost, 1e-6);
        Assert.Empty(PlanChecker.Check(instance.Timetable.Index, schedule.ToPlan()));
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(2, 3)]
    public void A_limit_on_plug_ins_is_kept_at_the_least_cost(int most, double cost)
    {
        // Three free breaks of 10 minutes give the 30 kWh that the bus lacks. So does one dear break of an hour.
        var scenario = Scenario(
            Trip("1", "06:00", "07:00", 40),
            Trip("2", "07:10", "08:00", 10),
            Trip("3", "08:10", "09:00", 10),
            Trip("4", "09:10", "10:00", 10),
            Trip("5", "11:00", "12:00", 60)
        ) with
        {
            Tariff = Steps(("10:00", 0.1), ("11:00", 0)),
            Rules = new Rules { MaxPlugIns = most },
        };

        var duty = Charged(With(scenario, new VehicleCosts()));

        Assert.Equal(most, PlugIns.In(duty.Charges).Count());
        Assert.Equal(cost, duty.Cost, 1e-6);
    }

    [Fact]
    public void A_plug_in_that_is_paid_for_gives_at_least_a_kwh()
    {
        var scenario = Scenario(Trip("1", "06:00", "09:00", 60), Trip("2", "10:00", "12:00", 40.2)) with
        {
            Tariff = Steps(("06:00", 0.2), ("22:00", 0.1)),
        };

        var duty = Charged(With(scenario, new VehicleCosts { PerPlugIn = 1 }));

        var amounts = PlugIns.Amounts(duty.Charges).ToList();
        Assert.InRange(amounts[0], 1, 1.01);
        Assert.Equal(100.2, amounts.Sum(), 1e-6);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(20, 2)]
    public void A_bus_does_not_hold_a_charger_for_nothing_to_save_wages(double kmThere, int plugIns)
    {
        var scenario = Scenario(
            Trip("1", "08:00", "09:00", kmThere, "A", "T"),
            Trip("2", "11:00", "12:00", 20, "T")
        ) with
        {
            Sites = [Depot, Terminus],
        };

        var duty = Charged(With(scenario, new VehicleCosts { WaitingPerHour = 10 }));

        Assert.Equal(plugIns, PlugIns.In(duty.Charges).Count());
        Assert.All(PlugIns.Amounts(duty.Charges), kwh => Assert.InRange(kwh, 1, 40));
    }

    [Fact]
    public void A_full_bus_makes_no_detour_to_put_back_what_the_detour_used()
    {
        var scenario = Scenario(Trip("1", "08:00", "09:00", 30, "X")) with
        {
            Sites = [Depot, Terminus],
            Deadheads = [new Deadhead("A", "X", 10, 5), new Deadhead("A", "T", 10, 5), new Deadhead("T", "X", 10, 5)],
        };
        var instance = PlannerInstances.Of(scenario);
        var seat = instance.Seats[0][0];
        var catalogue = instance.Connections(seat.Fleet);
        var detour = catalogue.PullOut(
            catalogue.Ways.Via(0, instance.Sites[1], seat.Trip.From).First(),
            seat.Trip,
            600
        );
        var itinerary = new Itinerary(seat.Fleet, [.. detour.Steps, Step.Of(seat)]);

        var duty = new ChargePlacer(instance, new Bookings(instance.Sites)).Place(itinerary)!;

        Assert.Equal([35], PlugIns.Amounts(duty.Charges));
        Assert.Equal(2, duty.Itinerary.Steps.Length);
    }

    [Fact]
    public void Tidying_joins_plug_ins_that_have_no_price()
    {
        var duty = Charged(TwoFreeSpells);

        var tidy = Consolidator.Run(new Schedule(duty.Instance, [duty]), slack: 1e-6, Budget.Unlimited);

        Assert.Equal([30, 30], PlugIns.Amounts(duty.Charges));
        Assert.Equal([60], PlugIns.Amounts(tidy.Duties[0].Charges));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_allowance_leaves_no_row_empty_and_none_above_its_curve(bool tapers)
    {
        // With a fifth more, the bus lacks 8 kWh by day. The allowance of its first trip alone is 10.
        var scenario = Scenario(Trip("1", "06:00", "09:00", 50), Trip("2", "10:00", "12:00", 40)) with
        {
            VehicleTypes = [Bus with { ChargingCurve = tapers ? [new ChargingStep(0.8, 20)] : [] }],
            Tariff = Steps(("06:00", 0.2), ("22:00", 0.1), ("22:30", 0.11), ("23:20", 0.12)),
        };
        var estimates = new Estimates
        {
            Trips = [.. scenario.Trips.Select(trip => new TripAllowance { TripId = trip.Id, EnergyShare = 0.2 })],
        };
        var instance = new Instance(new Timetable(scenario, estimates), PlannerInstances.Of(scenario).Design);

        var duty = new ChargePlacer(instance, new Bookings(instance.Sites)).Place(AllTrips(instance))!;

        var plan = new Schedule(instance, [duty]).ToPlan();
        var charges = plan.Duties[0].Activities.Where(row => row.Kind == ActivityKind.Charge).ToList();
        Assert.Empty(PlanChecker.Check(instance.Timetable.Index, plan));
        Assert.All(charges, row => Assert.InRange(row.EnergyKwh, 0.01, 90));
        Assert.InRange(charges[0].EnergyKwh, 1, 8);
    }

    [Fact]
    public void More_energy_in_hand_does_not_break_up_the_night()
    {
        var duty = Charged(TwoFreeSpells);
        var schedule = new Schedule(duty.Instance, [duty]);

        var plan = new Recharger(schedule, default).Raise([new ReserveRequest(0, KeepKwh: 10, Banks: false)]);

        var rows = plan.Duties[0].Activities.Where(row => row.Kind == ActivityKind.Charge).ToList();
        Assert.All(rows.Zip(rows.Skip(1)), pair => Assert.Equal(pair.First.End, pair.Second.Start));
    }

    private static Scenario With(Scenario scenario, VehicleCosts costs) =>
        scenario with
        {
            VehicleTypes = [Bus with { Costs = costs }],
        };

    private static Itinerary AllTrips(Instance instance) =>
        new(instance.Fleets[0], [.. instance.Seats.Select(seats => Step.Of(seats[0]))]);

    /// <summary>The duty of one bus that runs every trip, and has the chargers to itself.</summary>
    private static ChargedDuty Charged(Scenario scenario)
    {
        var instance = PlannerInstances.Of(scenario);
        var placer = new ChargePlacer(instance, new Bookings(instance.Sites)) { HoldsToSaveWages = true };
        return placer.Place(AllTrips(instance))!;
    }
}
