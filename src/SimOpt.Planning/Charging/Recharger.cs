using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Gives single vehicles of a finished schedule more energy in hand, from the time that its chargers stand idle. No
/// trip moves, and no charger or peak power is added, so this costs only what charging by day does. Vehicles are
/// numbered as in the schedule's plan.
/// </summary>
internal sealed class Recharger(Schedule schedule, CancellationToken cancellation)
{
    private readonly ChargedDuty[] duties = [.. schedule.InPlanOrder];

    /// <summary>The same design with no margins but the scenario's padding.</summary>
    private Instance Bare =>
        field ??= new Instance(schedule.Instance.Timetable.WithoutEstimates(), schedule.Instance.Design);

    public double UsableKwh(int vehicle) => Bare.Fleets[duties[vehicle].Itinerary.Fleet.Number].Usable;

    /// <summary>The least that a vehicle's battery holds beyond the margins that it was planned with, in kWh.</summary>
    public double SpareKwh(int vehicle)
    {
        var duty = duties[vehicle];
        var level = duty.Itinerary.Fleet.Usable;
        var lowest = level;
        foreach (var (number, step) in duty.Itinerary.Steps.Index())
        {
            level -= duty.Itinerary.Kwh(step);
            lowest = Math.Min(lowest, level);
            level += duty.Charges.Where(charge => charge.Step == number).Sum(charge => charge.Kwh);
        }
        return Math.Max(0, lowest);
    }

    /// <summary>
    /// The plan that grants some requests as far as it can. Those that come first get the first pick of the chargers.
    /// Once cancelled, it grants no more.
    /// </summary>
    public Plan Raise(IReadOnlyList<ReserveRequest> requests)
    {
        var raised = duties.ToArray();
        var bookings = Schedule.BookingsOf(schedule.Instance, schedule.Duties);
        bookings.AllowNoMoreCost();

        void Grant(ReserveRequest request, double mostCost)
        {
            var old = raised[request.Vehicle];
            var instance = request.Banks ? Bare : schedule.Instance;
            if (cancellation.IsCancellationRequested || old.Itinerary.In(instance) is not { } itinerary)
                return;

            bookings.Release(old.Charges);
            var placer = new ChargePlacer(instance, bookings) { HoldsToSaveWages = true };
            if (placer.Place(itinerary, request.KeepKwh) is { } duty && duty.Cost <= mostCost)
                raised[request.Vehicle] = duty;
            bookings.Book(raised[request.Vehicle].Charges);
        }

        foreach (var request in requests)
            Grant(request, double.PositiveInfinity);

        // Where more costs nothing, as in a slot that is paid for anyway, there is no reason to stop at the request.
        foreach (var request in requests)
            Grant(request with { KeepKwh = double.PositiveInfinity }, raised[request.Vehicle].Cost + Epsilon.Cost);
        return new Schedule(schedule.Instance, PlugInAtOnce(raised, bookings)).ToPlan();
    }

    /// <summary>
    /// Moves each charge forward by the wait that it was planned with. Before a charge that time covers only a late
    /// arrival; after it, a vehicle can use it to make up for anything.
    /// </summary>
    private static ChargedDuty[] PlugInAtOnce(ChargedDuty[] planned, Bookings bookings)
    {
        var charges = Array.ConvertAll(planned, duty => duty.Charges.ToArray());
        var delayed =
            from vehicle in Enumerable.Range(0, planned.Length)
            let duty = planned[vehicle]
            from at in duty.Itinerary.Stops(duty.Instance)
            where at.Stop.ByDay && !at.Stop.IsOverlong
            from row in duty.Charges.Index()
            where row.Item.Step == at.Step && row.Item.Site.QueueWait > 0
            orderby row.Item.From
            select (vehicle, row.Index, Charge: row.Item);

        foreach (var (vehicle, row, charge) in delayed)
        {
            var wait = charge.Site.QueueWait;
            var sooner = charge with { From = charge.From - wait, To = charge.To - wait };
            var followsLast = row == 0 || charges[vehicle][row - 1].To <= sooner.From;
            bookings.Release([charge]);
            if (
                followsLast
                && sooner.Premium <= charge.Premium + Epsilon.Cost
                && bookings[charge.Site].HasRoomFor(sooner)
            )
                charges[vehicle][row] = sooner;
            bookings.Book([charges[vehicle][row]]);
        }
        return [.. planned.Select((duty, vehicle) => new ChargedDuty(duty.Instance, duty.Itinerary, charges[vehicle]))];
    }
}
