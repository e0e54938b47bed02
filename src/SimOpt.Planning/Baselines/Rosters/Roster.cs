using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Baselines.Rosters;

/// <summary>
/// Builds and prices a whole day from seats handed out in order of departure. It allocates nothing unless it records,
/// since the baselines price a roster for every individual; the checker has the last word on the recorded ones. Not
/// thread-safe.
/// </summary>
internal sealed class Roster
{
    private readonly List<RosterVehicle> pool = [];
    private ChargerMinutes[] chargers = [];
    private int[] fleetSizes = [];
    private long[] homeOrder = [];
    private Layout layout = null!;
    private bool records;
    private bool sizesChargers;
    private double cost;

    public int Count { get; private set; }

    /// <summary>The seats left empty, and the vehicles that the night cannot refill.</summary>
    public int Faults { get; set; }

    public MoveFinder Moves => new(layout, chargers);

    public RosterVehicle this[int number] => pool[number];

    /// <summary>Starts a new day.</summary>
    /// <param name="tables">The problem.</param>
    /// <param name="chargersEach">
    /// The chargers at every site, as far as it allows; null to buy those that turn out to be needed.
    /// </param>
    /// <param name="recording">Whether to keep the rows, for <see cref="ToSchedule"/>.</param>
    public void Reset(Layout tables, int? chargersEach, bool recording)
    {
        var instance = tables.Instance;
        (layout, records, sizesChargers, Count, Faults, cost) = (
            tables,
            recording,
            chargersEach is null,
            0,
            0,
            instance.Design.CarCost
        );
        if (chargers.Length != instance.Sites.Length)
            (chargers, fleetSizes) = (
                Array.ConvertAll(instance.Sites, _ => new ChargerMinutes()),
                new int[instance.Fleets.Length]
            );
        Array.Clear(fleetSizes);
        foreach (var station in instance.Sites)
        {
            var wanted =
                station.PerCharger > 0 && chargersEach is { } each ? Math.Max(each, station.MinChargers) : int.MaxValue;
            chargers[station.Place]
                .Reset(tables.Closures[station.Place], Math.Min(wanted, ChargerMinutes.Lanes(station)));
        }
    }

    public int PlatoonSize(TimedTrip trip, Fleet fleet) => layout.Platoon(trip, fleet)!.Length;

    /// <summary>Whether a vehicle can fill a vacancy, and how. It changes nothing.</summary>
    public bool CanTake(RosterVehicle vehicle, in Vacancy vacancy, bool mayAddCharge, out Move move)
    {
        move = default;
        return vehicle.Ready <= vacancy.Trip.Departure
            && SeatsFor(vehicle.Fleet, vacancy.Trip, vacancy.Platoon) is { } seats
            && Moves.Try(vehicle, seats[vacancy.Position], mayAddCharge, out move);
    }

    /// <summary>Lets a vehicle fill a vacancy if it can, and says whether it did.</summary>
    public bool TryTake(RosterVehicle vehicle, in Vacancy vacancy, bool mayAddCharge)
    {
        if (!CanTake(vehicle, vacancy, mayAddCharge, out var move))
            return false;
        Take(vehicle, move);
        return true;
    }

    /// <summary>
    /// Puts a new vehicle on a trip, of the cheapest type with any left and from the nearest depot; null if none can
    /// run it.
    /// </summary>
    public RosterVehicle? Open(in Vacancy vacancy)
    {
        var (trip, position, platoon) = vacancy;
        if (Count == pool.Count)
            pool.Add(new RosterVehicle(Count));
        var vehicle = pool[Count];
        (Move Move, int Depot, double Cost) best = (default, -1, double.PositiveInfinity);
        foreach (var fleet in layout.Instance.Fleets)
        {
            if (
                SeatsFor(fleet, trip, platoon) is { } seats
                && !(fleetSizes[fleet.Number] >= fleet.Type.MaxCount)
                && seats.Length * fleet.PerDay < best.Cost
                && PullOut(vehicle, seats[position]) is { } move
            )
            {
                best = (move, vehicle.Depot, seats.Length * fleet.PerDay);
            }
        }

        if (best.Depot < 0)
            return null;
        (vehicle.Fleet, vehicle.Depot, vehicle.Start) = (best.Move.Seat.Fleet, best.Depot, best.Move.Leaves);
        vehicle.Steps.Clear();
        vehicle.Charges.Clear();
        fleetSizes[vehicle.Fleet.Number]++;
        Count++;
        Take(vehicle, best.Move);
        return vehicle;
    }

    public void Take(RosterVehicle vehicle, in Move move)
    {
        var (trip, plugging) = (move.Seat.Trip, move.Plugging);
        if (records)
            Record(vehicle, move);
        if (plugging.Minutes > 0)
            chargers[plugging.Site].Book(plugging.Start, plugging.Minutes);
        (vehicle.Last, vehicle.Level, vehicle.Ready, vehicle.PreferredSite) = (
            trip,
            move.Level,
            trip.Arrival + trip.Recovery + layout.Timetable.Turn,
            -1
        );
        cost += move.Cost + vehicle.Fleet.PerServiceSecond * (trip.Arrival - trip.Departure);
    }

    /// <summary>
    /// Sends the vehicles home and charges them, the last to arrive first (Li 2020, step 2). Returns the objective,
    /// with a penalty for each fault.
    /// </summary>
    public double Close()
    {
        const int NumberBits = 32;
        if (homeOrder.Length < Count)
            homeOrder = new long[2 * Count];
        for (var number = 0; number < Count; number++)
            homeOrder[number] = ((long)-DriveHome(pool[number]) << NumberBits) + number;
        Array.Sort(homeOrder, 0, Count);

        var stations = layout.Instance.Sites;
        foreach (var station in stations)
        {
            if (sizesChargers && station.PerCharger > 0)
                chargers[station.Place].Limit = Math.Min(
                    chargers[station.Place].Limit,
                    Math.Max(chargers[station.Place].Peak, station.MinChargers)
                );
        }

        foreach (var key in homeOrder.AsSpan(0, layout.Timetable.Repeats ? Count : 0))
            ChargeAtNight(pool[(int)key], (int)-(key >> NumberBits));
        foreach (var station in stations)
        {
            var peak = chargers[station.Place].Peak;
            cost +=
                station.PerCharger * Math.Max(peak, station.MinChargers) + station.PerPeakKw * station.PowerKw * peak;
        }

        return cost + Faults * 2 * layout.Instance.DearestDuty;
    }

    public Schedule ToSchedule() =>
        new(
            layout.Instance,
            [
                .. pool.Take(Count)
                    .Select(vehicle => new ChargedDuty(
                        layout.Instance,
                        new Itinerary(vehicle.Fleet, [.. vehicle.Steps]),
                        [.. vehicle.Charges]
                    )),
            ]
        );

    /// <summary>
    /// A fleet's seats on a trip. It does not start a platoon that its <c>max_count</c> would leave short.
    /// </summary>
    private Seat[]? SeatsFor(Fleet fleet, TimedTrip trip, Fleet? platoon)
    {
        var seats = (platoon ?? fleet) == fleet ? layout.Platoon(trip, fleet) : null;
        if (platoon is not null || seats is not { Length: > 1 } || fleet.Type.MaxCount is not { } most)
            return seats;
        var missing = seats.Length - (most - fleetSizes[fleet.Number]);
        for (var number = 0; number < Count && missing > 0; number++)
            missing -=
                pool[number].Fleet == fleet && Moves.Try(pool[number], seats[^1], mayAddCharge: true, out _) ? 1 : 0;
        return missing > 0 ? null : seats;
    }

    private Move? PullOut(RosterVehicle vehicle, Seat seat)
    {
        var (fleet, trip) = (seat.Fleet, seat.Trip);
        foreach (var depot in layout.DepotsNear(trip.From))
        {
            if (layout.Between(fleet, depot, trip.From) is not { } hop)
                continue;
            (vehicle.Fleet, vehicle.Depot, vehicle.Start) = (fleet, depot, trip.Departure - hop.Seconds);
            if (fleet.Usable - hop.Kwh(vehicle.Start) - seat.Kwh is var level && Moves.CanGoHome(vehicle, trip, level))
                return new Move(seat, null, default, hop, vehicle.Start, level, fleet.PerDay + hop.Cost);
        }

        return null;
    }

    private void Record(RosterVehicle vehicle, in Move move)
    {
        if (move.There is { } there)
            vehicle.Steps.AddRange(Step.Of(there.Route, vehicle.Last.Arrival));
        if (move.Plugging is { Minutes: > 0 } plugging)
        {
            var level = vehicle.Level - move.There!.Kwh(vehicle.Last.Arrival);
            Plugging.Of(
                layout,
                vehicle.Fleet,
                plugging.Site,
                (plugging.Start, plugging.Minutes),
                level,
                byDay: true,
                vehicle
            );
        }

        vehicle.Steps.AddRange(Step.Of(move.Onward.Route, move.Leaves));
        vehicle.Steps.Add(Step.Of(move.Seat));
    }

    /// <summary>Returns the first minute in which the vehicle can charge at its depot.</summary>
    private int DriveHome(RosterVehicle vehicle)
    {
        var (last, home) = (vehicle.Last, layout.Between(vehicle.Fleet, vehicle.Last.To, vehicle.Depot)!);
        vehicle.Level -= home.Kwh(last.Arrival);
        cost += home.Cost;
        if (records)
            vehicle.Steps.AddRange(Step.Of(home.Route, last.Arrival));
        return MinutePrices.After(last.Arrival + Math.Max(home.Seconds, last.Recovery));
    }

    /// <summary>Books the cheapest stretch that is free, on one more charger if there is none.</summary>
    private void ChargeAtNight(RosterVehicle vehicle, int arrives)
    {
        var (fleet, site, until) = (vehicle.Fleet, vehicle.Depot, MinutePrices.Before(vehicle.Start + Timetable.Day));
        if (vehicle.Level > fleet.Usable - Plugging.LeastKwh)
            return;
        var whole = Plugging.Of(
            layout,
            fleet,
            site,
            (arrives, Math.Min(until - arrives, MinutePrices.Day)),
            vehicle.Level,
            byDay: false
        );
        var fills = vehicle.Level + whole.Kwh > fleet.Usable - 2 * Plugging.LeastKwh;
        var start = fills ? CheapestStart(site, arrives, until, whole.Minutes) : null;
        if (
            fills
            && start is null
            && sizesChargers
            && chargers[site].Limit < ChargerMinutes.Lanes(layout.Instance.Sites[site])
        )
        {
            chargers[site].Limit++;
            start = CheapestStart(site, arrives, until, whole.Minutes);
        }

        if (start is null)
        {
            Faults++;
            return;
        }

        chargers[site].Book(start.Value, whole.Minutes);
        cost += Plugging
            .Of(
                layout,
                fleet,
                site,
                (start.Value, whole.Minutes),
                vehicle.Level,
                byDay: false,
                records ? vehicle : null
            )
            .Cost;
    }

    private int? CheapestStart(int site, int from, int until, int minutes)
    {
        (int? Start, double Price) best = (null, double.PositiveInfinity);
        while (from < until)
        {
            (var start, from) = chargers[site].NextFree(from, until);
            if (
                from - start >= minutes
                && layout.Prices.Cheapest(start, from, minutes) is var found
                && found.Price < best.Price - 1e-9
            )
                best = found;
        }

        return best.Start;
    }
}
