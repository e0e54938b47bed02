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
    private static readonly ChargingTuning Tuning = ChargingTuning.Default;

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

    /// <summary>A reluctance that outweighs whatever else a plug-in could save.</summary>
    private double Forbidding => Math.Max(Reluctance, instance.DearestDuty);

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
        ChargedDuty? With(double reluctance) => Cheapest(seats, layovers, new Wishes(keepKwh, reluctance, Credit));

        var cheapest = With(Reluctance);
        if (cheapest is null or { HasAllowedPlugIns: true })
            return cheapest;

        // Beyond max_plug_ins, each plug-in gets the lowest price found at which the vehicle makes few enough.
        var tooLow = Math.Max(Tuning.PlugInToken, PlugInFee(seats[0].Fleet, Reluctance));
        var enough = Forbidding;
        if (With(enough) is not { HasAllowedPlugIns: true } best)
            return null;
        for (var step = 0; step < Tuning.ReluctanceSteps; step++)
        {
            var middle = Math.Sqrt(tooLow * enough);
            if (With(middle) is { HasAllowedPlugIns: true } duty)
                (best, enough) = (duty, middle);
            else
                tooLow = middle;
        }
        return best;
    }

    /// <summary>The itinerary with the fewest plug-ins on which its battery lasts, even if they are too many.</summary>
    public ChargedDuty? PlaceInFewest(Itinerary itinerary) =>
        Cheapest(itinerary.Seats, Shortcuts.Choices(instance, itinerary), new Wishes(0, Forbidding, Credit));

    private static double PlugInFee(Fleet fleet, double reluctance) => fleet.PerPlugIn + reluctance;

    private ChargedDuty? Cheapest(Seat[] seats, IReadOnlyList<Layover>[] layovers, Wishes wishes)
    {
        var duty = Solve(seats, layovers, wishes);

        // More time at the depot can mean more energy from it, and so a still shorter stay.
        for (var round = 0; round < Tuning.MostRetimings && duty is not null; round++)
        {
            if (Retimed(duty, wishes) is not { } other || other.Cost > duty.Cost - Epsilon.Cost)
                break;
            if (duty.HasAllowedPlugIns && !other.HasAllowedPlugIns)
                break;
            duty = other;
        }
        return duty;
    }

    /// <summary>
    /// The duty with its paid stays cut to the charging that it needs; null if there is nothing to cut.
    /// </summary>
    private ChargedDuty? Retimed(ChargedDuty duty, Wishes wishes)
    {
        if (!Retiming.CouldSave(instance, duty.Itinerary))
            return null;
        var seats = duty.Itinerary.Seats;
        var needed = Solve(seats, OnlyChoices(duty.Itinerary), wishes with { Credit = StandingCredit.None });
        var trimmed = needed is null ? null : Retiming.Trimmed(needed);
        return trimmed is null ? null : Solve(seats, OnlyChoices(trimmed), wishes);
    }

    private static Layover[][] OnlyChoices(Itinerary itinerary) =>
        Array.ConvertAll(itinerary.Layovers, layover => new[] { layover });

    private ChargedDuty? Solve(Seat[] seats, IReadOnlyList<Layover>[] layovers, Wishes wishes)
    {
        var fleet = seats[0].Fleet;
        var timetable = instance.Timetable;
        var deadline = layovers[0].Min(pullOut => pullOut.Start) + Timetable.Day;
        var request = new Request(instance.Connections(fleet), wishes, timetable.ChargesAtNight ? deadline : null);

        var stage = graph.Start(fleet.Usable);
        for (var i = 0; i <= seats.Length && stage != StageGraph.Unreachable; i++)
        {
            var best = StageGraph.Unreachable;
            foreach (var layover in layovers[i])
                best = graph.Either(best, AddLayover(stage, layover, request));
            stage = i < seats.Length ? graph.Drive(best, Step.Of(seats[i]), seats[i].Kwh, wishes.KeepKwh) : best;
        }

        // A vehicle that need not end its day full forgoes the base price for whatever it leaves unfilled.
        if (timetable.ChargesAtNight && !timetable.Repeats)
            stage = graph.Settle(stage, fleet.Usable, -timetable.BasePrice);

        var level = timetable.ChargesAtNight ? fleet.Usable : 0;
        if (double.IsInfinity(graph.Cost(stage, level)))
            return null;

        var (steps, taken) = graph.Trace(stage, level);
        var itinerary = new Itinerary(fleet, steps);
        if (!itinerary.IsBackInTime)
            return null;
        var plugInFee = PlugInFee(fleet, wishes.Reluctance);
        var charges = ChargeRows.Of(fleet, new PettyPlugIns(itinerary, plugInFee).Mend(taken), plugInFee);
        var duty = Standing.Settle(instance, bookings, itinerary, charges, wishes.Reluctance);
        return duty is not null && bookings.HaveChargersFor(duty.Charges) ? duty : null;
    }

    private int AddLayover(int stage, Layover layover, Request request)
    {
        var connections = request.Connections;
        int Drive(Step deadhead) =>
            graph.Drive(stage, deadhead, deadhead.Kwh(connections.Fleet), request.Wishes.KeepKwh);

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
        var menu = new ChargeMenu(request.Connections, bookings, stop, stay, request.Wishes.Credit, IsFrugal);
        var plugInFee = PlugInFee(request.Connections.Fleet, request.Wishes.Reluctance);
        int WithAnyRows() => new StopStages(graph, plugInFee, site.Changeover).Add(arrival, menu.Options());

        if (!stop.MustPlug)
            return WithAnyRows();

        // Either one row keeps the rules on standing, or rows without energy are added later where they are needed.
        var best = StageGraph.Unreachable;
        foreach (var option in menu.SoleRows(plugInFee))
            best = graph.Either(best, graph.Charge(graph.Pay(arrival, plugInFee), option));
        if (stop.CanBeHeldIn(bookings.Windows(stay with { From = stop.Arrives })))
            best = graph.Either(best, graph.Pay(WithAnyRows(), menu.HoldCost(plugInFee)));
        return best;
    }

    /// <param name="KeepKwh">The level to keep after each drive.</param>
    /// <param name="Reluctance">What each plug-in counts beyond its fee.</param>
    /// <param name="Credit">How the wage for standing counts.</param>
    private readonly record struct Wishes(double KeepKwh, double Reluctance, StandingCredit Credit);

    private readonly record struct Request(ConnectionCatalogue Connections, Wishes Wishes, int? Deadline);
}
