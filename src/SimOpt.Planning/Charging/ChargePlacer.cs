using SimOpt.Planning.Common;
using SimOpt.Planning.Connections;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// Finds the cheapest charges for one vehicle in what the bookings leave free, to the second and under every rule.
/// Where it is given several layovers between two trips, it chooses among those too. Nothing is booked. Not
/// thread-safe.
/// </summary>
internal sealed class ChargePlacer(Instance instance, Bookings bookings)
{
    private readonly StageGraph graph = new();

    /// <summary>
    /// Whether a vehicle that charges stays plugged in for as long as that is cheaper than standing. That can crowd out
    /// others that need the energy, so a scheduler allows it last.
    /// </summary>
    public bool HoldsToSaveWages { get; set; }

    /// <summary>What each plug-in counts beyond its fee. It is no part of any cost.</summary>
    public double Reluctance { get; set; }

    /// <summary>Whether a vehicle leaves for the night all the charging that costs no more then.</summary>
    public bool IsFrugal { get; init; }

    private StandingCredit Credit => HoldsToSaveWages ? StandingCredit.Full : StandingCredit.UpToFree;

    /// <summary>The itinerary with its charges, or null if the battery cannot last.</summary>
    /// <param name="itinerary">
    /// Where the vehicle drives. Deadheads may move in time to save wages, and needless detours are left out.
    /// </param>
    /// <param name="keepKwh">The level to keep after each drive, or as much of it as can be charged by then.</param>
    public ChargedDuty? Place(Itinerary itinerary, double keepKwh = 0) =>
        Choose(itinerary.Seats, Shortcuts.Choices(instance, itinerary), keepKwh);

    /// <summary>The cheapest duty on some seats, or null if there is none.</summary>
    /// <param name="seats">The seats, in order.</param>
    /// <param name="layovers">
    /// The choices before each seat, and after the last. Those at both ends share a depot.
    /// </param>
    /// <param name="keepKwh">The level to keep after each drive, or as much of it as can be charged by then.</param>
    public ChargedDuty? Choose(Seat[] seats, IReadOnlyList<Layover>[] layovers, double keepKwh = 0)
    {
        var duty = Solve(seats, layovers, keepKwh, Credit);

        // More time at the depot can mean more energy from it, and so a still shorter stay.
        for (var round = 0; round < ChargingTuning.Default.MostRetimings && duty is not null; round++)
        {
            if (Retimed(duty, keepKwh) is not { } other || other.Cost > duty.Cost - Epsilon.Cost)
                break;
            duty = other;
        }
        return duty;
    }

    /// <summary>
    /// The duty with its paid stays cut to the charging that it needs; null if there is nothing to cut.
    /// </summary>
    private ChargedDuty? Retimed(ChargedDuty duty, double keepKwh)
    {
        if (!Retiming.CouldSave(instance, duty.Itinerary))
            return null;
        var seats = duty.Itinerary.Seats;
        var needed = Solve(seats, OnlyChoices(duty.Itinerary), keepKwh, StandingCredit.None);
        var trimmed = needed is null ? null : Retiming.Trimmed(needed);
        return trimmed is null ? null : Solve(seats, OnlyChoices(trimmed), keepKwh, Credit);
    }

    private static Layover[][] OnlyChoices(Itinerary itinerary) =>
        Array.ConvertAll(itinerary.Layovers, layover => new[] { layover });

    private ChargedDuty? Solve(Seat[] seats, IReadOnlyList<Layover>[] layovers, double keepKwh, StandingCredit credit)
    {
        var fleet = seats[0].Fleet;
        var timetable = instance.Timetable;
        var deadline = layovers[0].Min(pullOut => pullOut.Start) + Timetable.Day;
        var request = new Request(
            instance.Connections(fleet),
            keepKwh,
            credit,
            timetable.ChargesAtNight ? deadline : null
        );

        var stage = graph.Start(fleet.Usable);
        for (var i = 0; i <= seats.Length && stage != StageGraph.Unreachable; i++)
        {
            var best = StageGraph.Unreachable;
            foreach (var layover in layovers[i])
                best = graph.Either(best, AddLayover(stage, layover, request));
            stage = i < seats.Length ? graph.Drive(best, Step.Of(seats[i]), seats[i].Kwh, keepKwh) : best;
        }

        // A vehicle that need not end its day full forgoes the base price for whatever it leaves unfilled.
        if (timetable.ChargesAtNight && !timetable.Repeats)
            stage = graph.Settle(stage, fleet.Usable, -timetable.BasePrice);

        var level = timetable.ChargesAtNight ? fleet.Usable : 0;
        if (double.IsInfinity(graph.Cost(stage, level)))
            return null;

        var (steps, taken) = graph.Trace(stage, level);
        var itinerary = new Itinerary(fleet, steps);
        var plugInFee = PlugInFee(fleet);
        var charges = ChargeRows.Of(fleet, new PettyPlugIns(itinerary, plugInFee).Mend(taken), plugInFee);
        var duty = Standing.Settle(instance, bookings, itinerary, charges);
        return duty is not null && bookings.HaveChargersFor(duty.Charges) ? duty : null;
    }

    private double PlugInFee(Fleet fleet) => fleet.PerPlugIn + Reluctance;

    private int AddLayover(int stage, Layover layover, Request request)
    {
        var connections = request.Connections;
        int Drive(Step deadhead) => graph.Drive(stage, deadhead, deadhead.Kwh(connections.Fleet), request.KeepKwh);

        Stop[] stops = [.. layover.Stops(instance.Waiting, request.Deadline)];
        stage = graph.Pay(stage, connections.Cost(layover, stops));
        foreach (var stop in stops)
        {
            if (stop.After > 0)
                stage = Drive(layover.Deadheads[stop.After - 1]);
            if (stage != StageGraph.Unreachable && instance.ChargerAt(stop.Place, connections.Fleet) is { } site)
                stage = AddStop(stage, stop, site, request);
        }
        return stage;
    }

    private int AddStop(int arrival, Stop stop, SiteModel site, Request request)
    {
        var stay = stop.StayAt(site, step: 0);
        var menu = new ChargeMenu(request.Connections, bookings, stop, stay, request.Credit, IsFrugal);
        var plugInFee = PlugInFee(request.Connections.Fleet);
        int WithAnyRows() => new StopStages(graph, plugInFee, site.Changeover).Add(arrival, menu.Options());

        if (!stop.MustPlug)
            return WithAnyRows();

        // Either one row keeps the rules on standing, or rows without energy are added later where they are needed.
        var best = StageGraph.Unreachable;
        foreach (var option in menu.SoleRows())
            best = graph.Either(best, graph.Charge(graph.Pay(arrival, plugInFee), option));
        if (stop.CanBeHeldIn(bookings.Windows(stay with { From = stop.Arrives })))
            best = graph.Either(best, graph.Pay(WithAnyRows(), menu.HoldCost + Reluctance));
        return best;
    }

    private readonly record struct Request(
        ConnectionCatalogue Connections,
        double KeepKwh,
        StandingCredit Credit,
        int? Deadline
    );
}
