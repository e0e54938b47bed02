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

        void Grant(ReserveRequest request, Func<ChargedDuty, ChargedDuty, bool> accepts)
        {
            var old = raised[request.Vehicle];
            var instance = request.Banks ? Bare : schedule.Instance;
            if (cancellation.IsCancellationRequested || old.Itinerary.In(instance) is not { } itinerary)
                return;

            bookings.Release(old.Charges);
            var placer = new ChargePlacer(instance, bookings)
            {
                HoldsToSaveWages = true,
                Reluctance = ChargingTuning.Default.ReluctanceShare * Math.Abs(old.Cost),
            };
            var shares = double.IsFinite(request.KeepKwh) ? ChargingTuning.Default.ReserveShares : [1];
            var tries = shares.Select(share => placer.Place(itinerary, share * request.KeepKwh));
            if (tries.FirstOrDefault(tried => tried is not null) is { } duty && accepts(old, duty))
                raised[request.Vehicle] = duty;
            bookings.Book(raised[request.Vehicle].Charges);
        }

        foreach (var request in requests)
            Grant(request, accepts: (_, _) => true);

        // Where more costs nothing, as in a slot that is paid for anyway, there is no reason to stop at the request.
        foreach (var request in requests)
            Grant(request with { KeepKwh = double.PositiveInfinity }, IsFree);

        var reluctance = ChargingTuning.Default.ReluctanceShare * raised.Average(duty => Math.Abs(duty.Cost));
        var whole = Repacker.Run(raised, bookings, reluctance, new Budget(null, cancellation));
        return new Schedule(schedule.Instance, PlugInAtOnce(whole, bookings)).ToPlan();
    }

    /// <summary>Whether a duty takes neither more money nor more plug-ins than the one that it would replace.</summary>
    private static bool IsFree(ChargedDuty old, ChargedDuty duty) =>
        duty.Cost <= old.Cost + Epsilon.Cost && PlugIns.In(duty.Charges).Count() <= PlugIns.In(old.Charges).Count();

    /// <summary>
    /// Moves each plug-in forward by the wait that it was planned with. Before a charge that time covers only a late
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
            from plugIn in PlugIns.In(duty.Charges)
            let first = duty.Charges[plugIn.Start]
            where first.Step == at.Step && first.Site.QueueWait > 0
            orderby first.From
            select (vehicle, plugIn);

        foreach (var (vehicle, plugIn) in delayed)
            MoveForward(charges[vehicle], plugIn, bookings);
        return [.. planned.Select((duty, vehicle) => new ChargedDuty(duty.Instance, duty.Itinerary, charges[vehicle]))];
    }

    /// <summary>Moves one plug-in among a vehicle's charges, if there is room and it costs no more.</summary>
    private static void MoveForward(Charge[] charges, Range plugIn, Bookings bookings)
    {
        var rows = charges[plugIn];
        var site = rows[0].Site;
        var sooner = Array.ConvertAll(rows, row =>
            row with
            {
                From = row.From - site.QueueWait,
                To = row.To - site.QueueWait,
            }
        );
        var position = plugIn.Start.Value;
        var followsLast = position == 0 || charges[position - 1].To < sooner[0].From;
        var isNoDearer = sooner.Sum(row => row.Premium) <= rows.Sum(row => row.Premium) + Epsilon.Cost;

        bookings.Release(rows);
        if (followsLast && isNoDearer && Array.TrueForAll(sooner, bookings[site].HasRoomFor))
            sooner.CopyTo(charges, position);
        bookings.Book(charges[plugIn]);
    }
}
