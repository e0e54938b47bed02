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
    private readonly PeakMeter meter;
    private readonly Breakdowns breakdowns;
    private readonly CarStation? cars;
    private readonly bool carsFillGaps;
    private readonly Alarm otherDaysChange;
    private readonly List<ChargeSession> queue = [];
    private readonly List<ChargeSession> plugged = [];

    /// <summary>For each charger, how many reasons it has to be out of service.</summary>
    private readonly int[] faults;
    private int working;
    private int step;
    private double kwh;
    private double cost;
    private double pluggedSeconds;

    public ChargingSite(ServiceDay day, int index)
    {
        var options = day.Schedule.Options;
        (this.day, Index) = (day, index);
        site = day.Schedule.Scenario.Sites[index];
        otherDays = day.Schedule.OtherDays[index];
        Ledger = day.Ledger.Sites[index];
        meter = new PeakMeter(otherDays);
        faults = new int[Chargers];
        breakdowns = new Breakdowns(day, this);
        cars = Ledger.Cars is { } counted ? new CarStation(day.Clock, counted, options.Seed) : null;
        carsFillGaps = cars is not null && options.CarPolicy == CarPolicy.BusPriority;
        otherDaysChange = new Alarm(day.Clock, Update);
    }

    public int Index { get; }

    public string Id => site.Id;

    public int Chargers => Ledger.Chargers;

    public double PowerKw => site.PowerKw;

    public SiteLedger Ledger { get; }

    public void Begin(int dayNumber)
    {
        working = Chargers;
        step = 0;
        (kwh, cost, pluggedSeconds) = (0, 0, 0);
        Array.Clear(faults);
        meter.Reset();
        cars?.Begin(dayNumber, day.Conditions.CarDemandFactor, day.Tally);
        breakdowns.Begin(dayNumber);
        Update();
    }

    public void End() => Ledger.AddDay(day.Tally, meter.PeakKw, kwh, cost, pluggedSeconds + (cars?.End() ?? 0));

    public void Join(ChargeSession session) => queue.Add(session);

    public void Leave(ChargeSession session)
    {
        if (!plugged.Remove(session))
            queue.Remove(session);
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

    /// <summary>Meters the draw so far, and changes it.</summary>
    public void ChangeDraw(double byKw)
    {
        if (meter.Kw > 0 && day.Now > meter.Since)
        {
            var drawn = meter.Kw * (day.Now - meter.Since) / 3600;
            kwh += drawn;
            cost += drawn * day.Schedule.Scenario.Tariff.Mean(meter.Since, day.Now);
            Ledger.Power?.Rate(day.Tally, meter.Since, day.Now, meter.Kw);
        }

        meter.Change(day.Now, byKw);
        day.Meter.Change(day.Now, byKw);
    }

    /// <summary>Gives out the chargers and the power again, after anything has changed.</summary>
    public void Update()
    {
        step = otherDays.StepAt(day.Now, step);
        var room = Math.Max(0, working - otherDays[step].Chargers);
        AssignChargers(room);
        if (site.GridLimitKw is { } limit)
            SharePower(Math.Max(0, limit - otherDays[step].Kw));
        cars?.SetChargers(carsFillGaps ? room - plugged.Count : working);

        var isInUse = plugged.Count + queue.Count > 0 || (carsFillGaps && day.Now < cars!.Closes);
        var nextChange = otherDays[step + 1].From;
        if (isInUse && nextChange < day.Schedule.End)
            otherDaysChange.NoLaterThan(nextChange);
    }

    /// <summary>
    /// First come, first served, except that a planned charge preempts one that the dispatcher added.
    /// </summary>
    private void AssignChargers(int room)
    {
        while (plugged.Count > room)
            Preempt(FirstToPreempt());
        while (queue.Count > 0 && room > 0)
        {
            var next = queue.Find(static session => !session.Order.IsExtra) ?? queue[0];
            if (plugged.Count == room)
            {
                if (next.Order.IsExtra || FirstToPreempt() is not { Order.IsExtra: true } extra)
                    break;
                Preempt(extra);
            }

            queue.Remove(next);
            plugged.Add(next);
            next.Plug();
        }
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
