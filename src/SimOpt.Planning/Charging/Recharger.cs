using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Gives single vehicles of a finished schedule more energy in hand, from the time that its chargers stand idle. No
/// trip moves, and no charger or peak power is added, so this costs only what charging by day does. Vehicles are
/// numbered as in the schedule's plan.
/// </summary>
internal sealed class Recharger(Schedule schedule)
{
    private const double CostSlack = 1e-6;

    private readonly ChargedDuty[] duties = [.. schedule.InPlanOrder];

    /// <summary>The same design with no margins but the scenario's padding.</summary>
    private Instance Bare =>
        field ??= new Instance(new Timetable(schedule.Instance.Timetable.Scenario), schedule.Instance.Design);

    public double UsableKwh(int vehicle) => Bare.Fleets[duties[vehicle].Itinerary.Fleet.Number].Usable;

    /// <summary>The least that a vehicle's battery holds beyond the margins that it was planned with, in kWh.</summary>
    public double SpareKwh(int vehicle)
    {
        var duty = duties[vehicle];
        var (level, lowest) = (duty.Itinerary.Fleet.Usable, duty.Itinerary.Fleet.Usable);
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
    /// </summary>
    public Plan Raise(IReadOnlyList<ReserveRequest> requests)
    {
        var (instance, raised) = (schedule.Instance, duties.ToArray());
        var bookings = Bookings.Within(schedule);
        void Replace(ReserveRequest request, double mostCost)
        {
            var (old, problem) = (raised[request.Vehicle], request.Banks ? Bare : instance);
            bookings.Release(old.Charges);
            if (
                old.Itinerary.In(problem) is { } day
                && new ChargePlacer(problem, bookings).Place(day, request.KeepKwh) is { } duty
                && duty.Cost <= mostCost
            )
                raised[request.Vehicle] = duty;
            bookings.Book(raised[request.Vehicle].Charges);
        }

        foreach (var request in requests)
            Replace(request, double.PositiveInfinity);

        // Where more costs nothing, as in a slot that is paid for anyway, there is no reason to stop at the request.
        foreach (var request in requests)
            Replace(request with { KeepKwh = double.PositiveInfinity }, raised[request.Vehicle].Cost + CostSlack);
        return new Schedule(instance, PlugInAtOnce(raised, bookings)).ToPlan();
    }

    /// <summary>
    /// Moves each charge forward by the wait that it was planned with. Before a charge that time covers only a late
    /// arrival; after it, a vehicle can use it to make up for anything.
    /// </summary>
    private ChargedDuty[] PlugInAtOnce(ChargedDuty[] planned, Bookings bookings)
    {
        var (instance, charges) = (schedule.Instance, Array.ConvertAll(planned, duty => duty.Charges.ToArray()));
        var waiting =
            from vehicle in Enumerable.Range(0, planned.Length)
            from stay in planned[vehicle].Itinerary.Stays(planned[vehicle].Instance)
            where
                stay is { ByDay: true, Site.QueueWait: > 0 }
                && (stay.Site.Definition.Depot || instance.Timetable.MaxWait is null)
            from row in planned[vehicle].Charges.Index()
            where row.Item.Step == stay.Step
            orderby row.Item.From
            select (vehicle, row.Index, Charge: row.Item);
        foreach (var (vehicle, row, charge) in waiting)
        {
            var (wait, tariff) = (charge.Site.QueueWait, instance.Timetable.Scenario.Tariff);
            var sooner = charge with { From = charge.From - wait, To = charge.To - wait };
            bookings.Release([charge]);
            var isFree =
                bookings[charge.Site]
                    .Free(sooner.From, sooner.To)
                    .Where(block => block.Kw >= sooner.Kw - Tolerance.Kw / 2)
                    .Sum(block => block.Seconds)
                == sooner.To - sooner.From;
            var follows = row == 0 || charges[vehicle][row - 1].To <= sooner.From;
            if (
                isFree
                && follows
                && tariff.Mean(sooner.From, sooner.To) <= tariff.Mean(charge.From, charge.To) + CostSlack
            )
                charges[vehicle][row] = sooner;
            bookings.Book([charges[vehicle][row]]);
        }

        return [.. planned.Select((duty, vehicle) => new ChargedDuty(duty.Instance, duty.Itinerary, charges[vehicle]))];
    }
}
