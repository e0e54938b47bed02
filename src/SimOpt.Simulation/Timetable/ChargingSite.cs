using SimOpt.Simulation.Cars;
using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;

namespace SimOpt.Simulation.Timetable;

/// <summary>A site's chargers as a queued resource, with its grid limit, its meter and its cars.</summary>
internal sealed class ChargingSite
{
    private readonly ServiceDay day;
    private readonly Site site;
    private readonly OtherDaysLoad otherDays;
    private readonly DailyProfile tariff;
    private readonly PeakMeter meter;
    private readonly DemandMeter demand;
    private readonly Changeovers changeovers;
    private readonly Breakdowns breakdowns;
    private readonly CarStation? cars;
    private readonly bool carsFillGaps;
    private readonly Alarm nextChange;
    private readonly List<ChargeSession> queue = [];
    private readonly List<ChargeSession> plugged = [];

    /// <summary>For each charger, how many reasons it has to be out of service.</summary>
    private readonly int[] faults;
    private int working;
    private int step;
    private double pluggedSeconds;

    public ChargingSite(ServiceDay day, int index)
    {
        var options = day.Schedule.Options;
        (this.day, Index) = (day, index);
        site = day.Schedule.Scenario.Sites[index];
        otherDays = day.Schedule.OtherDays[index];
        Ledger = day.Ledger.Sites[index];
        tariff = site.Tariff ?? day.Schedule.Scenario.Tariff;
        meter = new PeakMeter(otherDays);
        demand = new DemandMeter(site, otherDays);
        changeovers = new Changeovers(site.ChangeoverSeconds);
        faults = new int[Chargers];
        breakdowns = new Breakdowns(day, this);
        cars = Ledger.Cars is { } counted ? new CarStation(day.Clock, counted, options.Seed) : null;
        carsFillGaps = cars is not null && options.CarPolicy == CarPolicy.BusPriority;
        nextChange = new Alarm(day.Clock, Update);
    }

    public int Index { get; }

    public string Id => site.Id;

    public int Chargers => Ledger.Chargers;

    public double PowerKw => site.PowerKw;

    public SiteLedger Ledger { get; }

    /// <summary>What today's vehicles have drawn from the grid, in order of time.</summary>
    public List<GridDraw> Draws { get; } = [];

    /// <summary>The most vehicles that may be plugged in now.</summary>
    private int Room => Math.Min(RoomNow, RoomSoon);

    /// <summary>The chargers that work, and that neither another day nor a changeover holds.</summary>
    private int RoomNow => Math.Max(0, working - otherDays[step].Chargers - changeovers.Count);

    /// <summary>The chargers that no other day needs before a changeover would be done.</summary>
    private int RoomSoon => Math.Max(0, working - otherDays[step].ChargersSoon);

    public bool Admits(VehicleType type) => site.Admits(type);

    public void Begin(int dayNumber)
    {
        working = Chargers;
        step = 0;
        pluggedSeconds = 0;
        Draws.Clear();
        changeovers.Clear();
        Array.Clear(faults);
        meter.Reset();
        cars?.Begin(dayNumber, day.Conditions.CarDemandFactor, day.Tally);
        breakdowns.Begin(dayNumber);
        Update();
    }

    public SiteOutcome End()
    {
        var (boughtKwh, cost) = (0.0, 0.0);
        foreach (var draw in Draws)
        {
            boughtKwh += draw.Kwh;
            cost += draw.Kwh * tariff.Mean(draw.From, draw.To);
            Ledger.Power?.Rate(day.Tally, draw.From, draw.To, draw.Kw);
        }

        return new SiteOutcome
        {
            PeakKw = meter.PeakKw,
            ChargedKwh = boughtKwh * site.Efficiency,
            BoughtKwh = boughtKwh,
            EnergyCost = cost,
            DemandCharge = demand.Charge(Draws),
            PluggedSeconds = pluggedSeconds + (cars?.End() ?? 0),
        };
    }

    /// <summary>The vehicles in the queue, other than one.</summary>
    public int QueuingBesides(ChargeSession session) => queue.Count - (queue.Contains(session) ? 1 : 0);

    public void Join(ChargeSession session) => queue.Add(session);

    /// <param name="session">The stay that ends.</param>
    /// <param name="freesCharger">Whether it has been plugged in until now, so that a changeover follows.</param>
    public void Leave(ChargeSession session, bool freesCharger)
    {
        if (!plugged.Remove(session))
            queue.Remove(session);
        if (freesCharger)
            changeovers.Begin(day.Now);
        Update();
    }

    public void AddFaults(Range chargers, int change)
    {
        foreach (ref var count in faults.AsSpan(chargers))
            count += change;
        working = faults.AsSpan().Count(0);
        Update();
    }

    public void AddPluggedTime(double seconds) => pluggedSeconds += seconds;

    /// <summary>Meters the draw so far, and changes it by a power on the batteries' side.</summary>
    public void ChangeDraw(double byKw)
    {
        if (meter.Kw > 0 && day.Now > meter.Since)
            Draws.Add(new GridDraw(meter.Since, day.Now, meter.Kw));
        var gridKw = site.BoughtKwh(byKw);
        meter.Change(day.Now, gridKw);
        day.Meter.Change(day.Now, gridKw);
    }

    /// <summary>Gives out the chargers and the power again, after anything has changed.</summary>
    public void Update()
    {
        step = otherDays.StepAt(day.Now, step);
        changeovers.AdvanceTo(day.Now);
        MakeRoom();
        ServeQueue();
        if (site.GridLimitKw is { } limit)
            SharePower(Math.Max(0, limit - otherDays[step].Kw) * site.Efficiency);
        cars?.SetChargers(carsFillGaps ? RoomNow - plugged.Count : working);

        var isWanted = queue.Count > 0 || (carsFillGaps && day.Now < cars!.Closes);
        if (isWanted)
            nextChange.NoLaterThan(changeovers.NextEnd);
        var otherDaysChange = otherDays[step + 1].From;
        if ((isWanted || plugged.Count > 0) && otherDaysChange < day.Schedule.End)
            nextChange.NoLaterThan(otherDaysChange);
    }

    /// <summary>Unplugs the vehicles whose chargers have failed, or are due to another day's.</summary>
    private void MakeRoom()
    {
        while (plugged.Count > RoomNow)
            Preempt(FirstToPreempt());
        while (plugged.Count > RoomSoon)
        {
            Preempt(FirstToPreempt());
            changeovers.Begin(day.Now);
        }
    }

    /// <summary>
    /// First come, first served, except that a planned charge preempts one that the dispatcher added.
    /// </summary>
    private void ServeQueue()
    {
        while (queue.Count > 0)
        {
            if (plugged.Count < Room)
            {
                var next = queue.Find(static session => !session.Order.IsExtra) ?? queue[0];
                queue.Remove(next);
                plugged.Add(next);
                next.Plug();
            }
            else if (ExtraToPreempt() is { } extra)
            {
                Preempt(extra);
                changeovers.Begin(day.Now);
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>An added charge, if more planned ones wait than the changeovers in hand will serve.</summary>
    private ChargeSession? ExtraToPreempt()
    {
        if (plugged.Count == 0 || FirstToPreempt() is not { Order.IsExtra: true } extra)
            return null;
        return queue.Count(static session => !session.Order.IsExtra) > changeovers.Count ? extra : null;
    }

    /// <summary>
    /// A charge that is within its planned time gets its planned rate first. What is left goes to catching up, in
    /// proportion.
    /// </summary>
    private void SharePower(double limitKw)
    {
        double planned = 0,
            wanted = 0;
        foreach (var session in plugged)
        {
            session.UpdateWantedKw();
            planned += session.ReservedKw;
            wanted += session.WantedKw;
        }

        var plannedShare = planned <= limitKw + Tolerance.Kw ? 1 : limitKw / planned;
        var furtherShare = wanted > planned ? Math.Clamp((limitKw - planned) / (wanted - planned), 0, 1) : 0;
        foreach (var session in plugged)
            session.Draw(plannedShare * session.ReservedKw + furtherShare * (session.WantedKw - session.ReservedKw));
    }

    /// <summary>The vehicle that the plan has leave its charger first, or that has no planned charge at all.</summary>
    private ChargeSession FirstToPreempt()
    {
        var least = plugged[^1];
        foreach (var session in plugged)
            least = session.Order.PlugEnd < least.Order.PlugEnd ? session : least;
        return least;
    }

    private void Preempt(ChargeSession session)
    {
        plugged.Remove(session);
        queue.Insert(0, session);
        session.Unplug();
    }
}
