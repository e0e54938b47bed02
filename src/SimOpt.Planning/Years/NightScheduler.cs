using System.Globalization;
using SimOpt.Planning.Charging;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Designs;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Years;

/// <summary>
/// Times the charging of one night at least cost, for stays that need not repeat the next day. The charge scheduler
/// knows only duties that do, so each vehicle is given a stand-in: one trip from its depot and back, which uses the
/// night's energy, ends when the stay begins, and leaves 24 hours before the stay ends.
/// </summary>
internal static class NightScheduler
{
    /// <summary>For each night its charges, in order; null for one that finds no room.</summary>
    /// <param name="scenario">The sites, with this night's prices.</param>
    /// <param name="design">The batteries, chargers and cars' windows.</param>
    /// <param name="nights">The stays, each with some energy to take.</param>
    /// <param name="byDay">The charges that stay as they are, for each vehicle that has any.</param>
    /// <param name="cancellation">Ends the work.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static List<Activity>?[] Run(
        Scenario scenario,
        Design design,
        IReadOnlyList<Night> nights,
        IEnumerable<IReadOnlyList<Activity>> byDay,
        CancellationToken cancellation
    )
    {
        var instance = StandIns(scenario, design, nights);
        var seats = instance.Seats.ToDictionary(roles => roles[0].Trip.Trip.Id, roles => roles[0]);
        List<Itinerary> itineraries =
        [
            .. nights
                .Select((_, number) => seats[Name(number)])
                .Select(seat => new Itinerary(seat.Fleet, [Step.Of(seat)])),
        ];

        // Only the bookings of these duties count, so any itinerary may carry them.
        var sites = instance.Sites.ToDictionary(site => site.Definition.Id);
        Charge Booked(Activity row) =>
            new(Step: -1, sites[row.From], row.Start.Seconds, row.End.Seconds, row.EnergyKwh);
        List<ChargedDuty> kept =
        [
            .. byDay
                .Select(rows => rows.Where(row => sites.ContainsKey(row.From)).Select(Booked).ToList())
                .Where(charges => charges.Count > 0)
                .Select(charges => new ChargedDuty(instance, itineraries[0], charges)),
        ];

        var budget = new Budget(null, cancellation);
        var chargers = Array.ConvertAll(instance.Sites, site => site.MaxChargers);
        var (schedule, failed) = ChargeScheduler.Run(instance, kept, itineraries, chargers, budget);
        budget.ThrowIfSpent();

        var charged = schedule.Duties.Skip(kept.Count).ToDictionary(duty => duty.Itinerary.Seats[0]);
        List<Activity>? Rows(Itinerary itinerary) =>
            failed.Contains(itinerary)
                ? null
                : [.. charged[itinerary.Seats[0]].Duty.Activities.Where(row => row.Kind == ActivityKind.Charge)];
        return [.. itineraries.Select(Rows)];
    }

    private static string Name(int night) => night.ToString(CultureInfo.InvariantCulture);

    private static Instance StandIns(Scenario scenario, Design design, IReadOnlyList<Night> nights)
    {
        var types = scenario.VehicleTypes.Where(type => nights.Any(night => night.Type == type.Id));
        var depots = scenario.Sites.Where(site => nights.Any(night => night.Site == site.Id));
        var plugInsLeft = scenario.Rules.MaxPlugIns - nights.Max(night => night.PlugInsByDay);
        var reduced = scenario with
        {
            Trips = [.. nights.Select(StandIn)],
            Deadheads = [],
            VehicleTypes = [.. types.Select(type => StandIn(type, design))],
            Sites = [.. depots.Select(site => AsBuilt(site, design))],
            Rules = new Rules
            {
                MinChargeMinutes = scenario.Rules.MinChargeMinutes,
                MaxPlugIns = plugInsLeft < 1 ? 1 : plugInsLeft,
            },
            Padding = new Padding(),
        };

        var timetable = new Timetable(reduced);
        var windows = reduced
            .Sites.Index()
            .Where(site => site.Item.Cars is not null)
            .Select(site => (site.Index, CarWindowChoices.KindestToBuses(timetable, site.Item)!));
        double[] batteries = [.. reduced.VehicleTypes.Select(type => type.BatteryKwh.Max)];
        return new Instance(timetable, CarWindowChoice.Compose(reduced, batteries, windows));
    }

    private static Trip StandIn(Night night, int number) =>
        new()
        {
            Id = Name(number),
            From = night.Site,
            To = night.Site,
            Departure = new ClockTime(night.Stay.To.Seconds - ClockTime.SecondsPerDay),
            Arrival = night.Stay.From,
            DistanceKm = night.Kwh,
            VehicleType = night.Type,
        };

    /// <summary>A type that uses one kWh on each km, and may use all that lies below its full level.</summary>
    private static VehicleType StandIn(VehicleType type, Design design) =>
        new()
        {
            Id = type.Id,
            BatteryKwh = design.BatteryOf(type),
            Soc = new SocRange(0, type.Soc.Max),
            Energy = new PerKmEnergy(1),
            ChargingCurve = type.ChargingCurve,
            Costs = new VehicleCosts { PerPlugIn = type.Costs.PerPlugIn },
        };

    private static Site AsBuilt(Site site, Design design)
    {
        var built = site with { Chargers = design.ChargersAt(site.Id), MaxVehicles = null };
        if (site.Cars is not { } cars)
            return built;
        var givenToCars = cars.GivenToCars(design.CarWindowsAt(site.Id));
        var windows = cars.Windows.Zip(givenToCars, (window, toCars) =>
            window with
            {
                Use = toCars ? WindowUse.Cars : WindowUse.Buses,
            }
        );
        return built with { Cars = cars with { Windows = [.. windows] } };
    }
}
