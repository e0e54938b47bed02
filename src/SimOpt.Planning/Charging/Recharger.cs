namespace SimOpt.Planning;

/// <summary>
/// Gives single vehicles of a finished schedule more energy in hand, from the time that its chargers stand idle. No
/// trip moves, and no charger or peak power is added, so this costs only what charging by day does. Vehicles are
/// numbered as in the schedule's plan.
/// </summary>
internal sealed class Recharger(Schedule schedule)
{
    private const double CostSlack = 1e-6;

    private readonly Tour[] tours = [.. schedule.InPlanOrder];

    /// <summary>The same design with no margins but the scenario's padding.</summary>
    private Instance Bare =>
        field ??= new Instance(new Timetable(schedule.Instance.Timetable.Scenario), schedule.Instance.Design);

    public double UsableKwh(int vehicle) => Bare.Fleets[tours[vehicle].Itinerary.Fleet.Number].Usable;

    /// <summary>The least that a vehicle's battery holds beyond the margins that it was planned with, in kWh.</summary>
    public double SpareKwh(int vehicle)
    {
        var tour = tours[vehicle];
        var (level, lowest) = (tour.Itinerary.Fleet.Usable, tour.Itinerary.Fleet.Usable);
        foreach (var (number, step) in tour.Itinerary.Steps.Index())
        {
            level -= tour.Itinerary.Kwh(step);
            lowest = Math.Min(lowest, level);
            level += tour.Charges.Where(charge => charge.Step == number).Sum(charge => charge.Kwh);
        }

        return Math.Max(0, lowest);
    }

    /// <summary>
    /// The plan that grants some wishes as far as it can. Those that come first get the first pick of the chargers.
    /// </summary>
    public Plan Raise(IReadOnlyList<Wish> wishes)
    {
        var (instance, raised) = (schedule.Instance, tours.ToArray());
        var calendar = Calendar.Within(schedule);
        void Replace(Wish wish, double mostCost)
        {
            var (old, problem) = (raised[wish.Vehicle], wish.Banks ? Bare : instance);
            calendar.Release(old.Charges);
            if (
                Experience.Carry(old.Itinerary, problem) is { } day
                && new ChargePlacer(problem, calendar).Place(day, wish.KeepKwh) is { } tour
                && tour.Cost <= mostCost
            )
                raised[wish.Vehicle] = tour;
            calendar.Book(raised[wish.Vehicle].Charges);
        }

        foreach (var wish in wishes)
            Replace(wish, double.PositiveInfinity);

        // Where more costs nothing, as in a slot that is paid for anyway, there is no reason to stop at the wish.
        foreach (var wish in wishes)
            Replace(wish with { KeepKwh = double.PositiveInfinity }, raised[wish.Vehicle].Cost + CostSlack);
        return new Schedule(instance, PlugInAtOnce(raised, calendar)).ToPlan();
    }

    /// <summary>
    /// Moves each charge forward by the wait that it was planned with. Before a charge that time covers only a late
    /// arrival; after it, a vehicle can use it to make up for anything.
    /// </summary>
    private Tour[] PlugInAtOnce(Tour[] planned, Calendar calendar)
    {
        var (instance, charges) = (schedule.Instance, Array.ConvertAll(planned, tour => tour.Charges.ToArray()));
        var waiting =
            from vehicle in Enumerable.Range(0, planned.Length)
            from stay in planned[vehicle].Itinerary.Stays(planned[vehicle].Instance)
            where
                stay is { ByDay: true, Station.QueueWait: > 0 }
                && (stay.Station.Site.Depot || instance.Timetable.MaxWait is null)
            from row in planned[vehicle].Charges.Index()
            where row.Item.Step == stay.Step
            orderby row.Item.From
            select (vehicle, row.Index, Charge: row.Item);
        foreach (var (vehicle, row, charge) in waiting)
        {
            var (wait, tariff) = (charge.Station.QueueWait, instance.Timetable.Scenario.Tariff);
            var sooner = charge with { From = charge.From - wait, To = charge.To - wait };
            calendar.Release([charge]);
            var isFree =
                calendar[charge.Station]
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
            calendar.Book([charges[vehicle][row]]);
        }

        return [.. planned.Select((tour, vehicle) => new Tour(tour.Instance, tour.Itinerary, charges[vehicle]))];
    }
}
