using System.Runtime.CompilerServices;
using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// Builds and prices all duties from seats handed out in order of departure. It keeps no steps unless it records, since
/// the baselines price a roster for every individual; the checker has the last word on the recorded ones. Not
/// thread-safe.
/// </summary>
internal sealed class Roster
{
    /// <summary>A fault costs as much as this many of the dearest duties.</summary>
    private const double DutiesPerFault = 2;

    /// <summary>The vehicles in use, and after them those that earlier rosters have left.</summary>
    private readonly List<RosterVehicle> pool = [];
    private readonly List<(int Rank, int Number)> nightOrder = [];
    private readonly RosterCharging charging = new();
    private Layout layout = null!;
    private PlacementFinder finder = null!;
    private int[] fleetSizes = [];
    private bool records;
    private double cost;

    public int Count { get; private set; }

    /// <summary>The seats left empty, and the vehicles that the night cannot refill.</summary>
    public int Faults { get; set; }

    public RosterVehicle this[int number] => pool[number];

    /// <summary>Starts a new roster.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="chargersEach">
    /// The chargers at every site, as far as it allows; null to buy those that turn out to be needed.
    /// </param>
    /// <param name="recording">Whether to keep the steps and charges, for <see cref="ToSchedule"/>.</param>
    public void Reset(Layout problem, int? chargersEach, bool recording)
    {
        layout = problem;
        records = recording;
        charging.Reset(layout.Instance.Sites, chargersEach);
        finder = new PlacementFinder(layout, charging);
        fleetSizes = new int[layout.Fleets.Length];
        cost = layout.Instance.Design.CarCost;
        Count = 0;
        Faults = 0;
    }

    public int PlatoonSize(TimedTrip trip, Fleet fleet) => layout.Fleets[fleet.Number].Platoon(trip).Length;

    /// <summary>Whether a vehicle can fill a vacancy, and how. It changes nothing.</summary>
    public bool CanTake(RosterVehicle vehicle, in Vacancy vacancy, bool mayAddCharge, out Placement placement)
    {
        if (IsFreeFor(vehicle, vacancy.Trip) && SeatOf(vehicle.Tables, vacancy) is { } seat)
            return finder.TryAfterTrip(vehicle, seat, mayAddCharge, out placement);

        placement = default;
        return false;
    }

    /// <summary>Lets a vehicle fill a vacancy if it can, and says whether it did.</summary>
    public bool TryTake(RosterVehicle vehicle, in Vacancy vacancy, bool mayAddCharge)
    {
        if (!CanTake(vehicle, vacancy, mayAddCharge, out var placement))
            return false;
        Take(vehicle, placement);
        return true;
    }

    /// <summary>
    /// Fills a vacancy with a new vehicle, of the cheapest type with any left and from the nearest depot; null if none
    /// can run the trip.
    /// </summary>
    public RosterVehicle? Open(in Vacancy vacancy)
    {
        if (Count == pool.Count)
            pool.Add(new RosterVehicle(Count));
        var vehicle = pool[Count];
        foreach (var tables in layout.FleetsByCost(vacancy.Trip))
        {
            if (VehiclesLeft(tables.Fleet) <= 0 || SeatOf(tables, vacancy) is not { } seat)
                continue;
            if (!finder.TryFromDepot(vehicle, seat, out var placement))
                continue;

            vehicle.Steps.Clear();
            vehicle.Charges.Clear();
            fleetSizes[tables.Fleet.Number]++;
            Count++;
            cost += tables.Fleet.PerDay;
            Take(vehicle, placement);
            return vehicle;
        }

        return null;
    }

    public void Take(RosterVehicle vehicle, in Placement placement)
    {
        var seat = placement.Seat;
        var connection = placement.Connection;
        if (records)
            vehicle.Steps.AddRange(connection.StepsThere);
        if (placement.Charges)
        {
            var (from, to) = placement.Charging;
            var time = new Stay(vehicle.Steps.Count - 1, connection.Way.Via!, from, to, ByDay: true);
            var onArrival = vehicle.Level - connection.KwhThere;
            cost += charging.Book(vehicle, time, onArrival, records);
        }

        if (records)
            vehicle.Steps.AddRange([.. connection.StepsOnward, Step.Of(seat)]);
        cost += placement.Cost + vehicle.Fleet.Cost(seat.Trip, seat.NominalKwh);
        vehicle.Last = seat.Trip;
        vehicle.Ready = seat.Trip.FreeAgain;
        vehicle.Level = placement.Level;
        vehicle.PreferredSite = Layout.NoSite;
    }

    /// <summary>
    /// Sends the vehicles home and charges them. Returns the objective, with a penalty for each fault.
    /// </summary>
    public double Close()
    {
        for (var number = 0; number < Count; number++)
            DriveHome(pool[number]);
        if (layout.Instance.Timetable.Repeats)
            ChargeAtNight();
        return cost + charging.SiteCost() + Faults * DutiesPerFault * layout.Instance.DearestDuty;
    }

    public Schedule ToSchedule()
    {
        ChargedDuty DutyOf(RosterVehicle vehicle) =>
            new(layout.Instance, new Itinerary(vehicle.Fleet, [.. vehicle.Steps]), [.. vehicle.Charges]);

        return new Schedule(layout.Instance, [.. pool.Take(Count).Select(DutyOf)]);
    }

    /// <summary>A trip of no time would otherwise leave its own vehicle free for a second seat on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFreeFor(RosterVehicle vehicle, TimedTrip trip) =>
        vehicle.Ready <= trip.Departure && vehicle.Last.Index != trip.Index;

    private int VehiclesLeft(Fleet fleet) => (fleet.Type.MaxCount ?? int.MaxValue) - fleetSizes[fleet.Number];

    /// <summary>
    /// The seat that a vacancy is for a fleet; null if the fleet cannot join or complete the platoon.
    /// </summary>
    private Seat? SeatOf(FleetTables tables, in Vacancy vacancy)
    {
        var seats = tables.Platoon(vacancy.Trip);
        if (vacancy.Platoon is not null)
            return vacancy.Platoon == tables.Fleet ? seats[vacancy.Position] : null;
        if (seats.Length == 0)
            return null;

        var mayRunShort = seats.Length > 1 && tables.Fleet.Type.MaxCount is not null;
        return mayRunShort && !HasVehiclesFor(seats) ? null : seats[vacancy.Position];
    }

    /// <summary>
    /// Whether a fleet's <c>max_count</c> leaves enough vehicles for a platoon, new ones or those in use.
    /// </summary>
    private bool HasVehiclesFor(Seat[] platoon)
    {
        var seat = platoon[^1];
        var missing = platoon.Length - VehiclesLeft(seat.Fleet);
        for (var number = 0; number < Count && missing > 0; number++)
        {
            var vehicle = pool[number];
            var isFree = vehicle.Fleet == seat.Fleet && IsFreeFor(vehicle, seat.Trip);
            if (isFree && finder.TryAfterTrip(vehicle, seat, mayAddCharge: true, out _))
                missing--;
        }

        return missing <= 0;
    }

    private void DriveHome(RosterVehicle vehicle)
    {
        var home = vehicle.Tables.Straight(vehicle.Last.To, vehicle.Depot.Place)!;
        var pullIn = ConnectionCatalogue.PullIn(vehicle.Last, home);
        var kwh = pullIn.KwhThere;
        vehicle.Level -= kwh;
        cost += vehicle.Tables.Connections.Cost(pullIn, kwh);
        if (records)
            vehicle.Steps.AddRange(pullIn.Steps);
        vehicle.Night = vehicle.NightAfter(vehicle.Last, home);
    }

    /// <summary>Refills the vehicles, the last to arrive first (Li 2020, step 2).</summary>
    private void ChargeAtNight()
    {
        nightOrder.Clear();
        for (var number = 0; number < Count; number++)
            nightOrder.Add((-pool[number].Night.From, number));
        nightOrder.Sort();

        charging.StartNight();
        foreach (var (_, number) in nightOrder)
        {
            var vehicle = pool[number];
            if (vehicle.Level >= vehicle.Fleet.Usable - Epsilon.Kwh)
                continue;
            if (charging.FindRefill(vehicle, vehicle.Night) is { } time)
                cost += charging.Book(vehicle, time, vehicle.Level, records);
            else
                Faults++;
        }
    }
}
