using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Timetable;

/// <summary>
/// One vehicle's stay at a site's chargers, from joining the queue to leaving. It may serve several orders in a row.
/// </summary>
internal sealed class ChargeSession
{
    /// <summary>What rounding leaves of a charge that is complete.</summary>
    private const double NegligibleKwh = 1e-6;

    /// <summary>
    /// The most by which a rate that the plan has rounded up may pass the charger's or the battery's limit.
    /// </summary>
    private const double RoundedRateFactor = 1.01;

    private readonly ServiceDay day;
    private readonly Vehicle vehicle;
    private readonly Alarm alarm;
    private double targetKwh;
    private double limitKw;
    private double nextCurveKwh;
    private double kw;
    private double levelUpdated;
    private double stateSince;
    private double stateKwh;
    private double queuedSeconds;
    private bool isPlugged;
    private bool isDone;
    private bool wasPlugged;

    public ChargeSession(ServiceDay day, Vehicle vehicle) =>
        (this.day, this.vehicle, alarm) = (day, vehicle, new Alarm(day.Clock, OnAlarm));

    /// <summary>Where the vehicle queues or is plugged in; null if it does neither.</summary>
    public ChargingSite? Site { get; private set; }

    public ChargeOrder Order { get; private set; } = null!;

    /// <summary>The power that it would take if the grid allowed.</summary>
    public double WantedKw { get; private set; }

    /// <summary>The part of that which the plan has set aside for it.</summary>
    public double ReservedKw => day.Now < Order.End ? Math.Min(WantedKw, Order.PlannedKw) : 0;

    private double MissingKwh => targetKwh - vehicle.LevelKwh;

    /// <summary>
    /// Queues, or goes on at the charger that it holds. Returns false if there is nothing to do or no time to do it.
    /// </summary>
    /// <param name="order">What to charge. Unless it is an extra, the vehicle is woken when it ends.</param>
    /// <param name="desiredKwh">A level above the order's, to be reached if that takes no longer than planned.</param>
    public bool Begin(ChargeOrder order, double desiredKwh = 0)
    {
        UpdateLevel();
        var keepsCharger = isPlugged && order.Continues;
        var needsEnergy = Math.Max(order.TargetKwh, desiredKwh) - vehicle.LevelKwh > NegligibleKwh;
        if (day.Now >= order.Deadline - Clock.Instant || !(needsEnergy || keepsCharger))
            return false;
        var joins = Site is null;
        if (joins || Order.IsExtra)
        {
            queuedSeconds = 0;
            if (!isPlugged)
                stateSince = day.Now;
        }

        Order = order;
        Site = day.Sites[order.Site];
        targetKwh = order.TargetKwh;
        isDone = false;
        ReadCurve();
        if (desiredKwh > targetKwh)
        {
            var reachableKwh = vehicle.LevelKwh + limitKw * (order.End - day.Now) / 3600;
            targetKwh = Math.Clamp(reachableKwh, targetKwh, desiredKwh);
        }
        if (joins)
        {
            wasPlugged = false;
            Site.Join(this);
        }

        if (isPlugged)
            DrawAsWanted();
        Site.Update();
        if (!isPlugged)
            alarm.At(order.Deadline);
        return true;
    }

    /// <summary>Leaves the queue or the charger, if it is at either.</summary>
    public void Stop()
    {
        if (Site is not { } site)
            return;
        UpdateLevel();
        var freesCharger = isPlugged && day.Now > stateSince + Clock.Instant;
        Switch(plugged: false);
        alarm.Cancel();
        if (Order.ByDay)
            vehicle.CountChargerWait(site, queuedSeconds);
        Site = null;
        site.Leave(this, freesCharger);
    }

    public void Plug()
    {
        Switch(plugged: true);
        if (Order.IsExtra && !wasPlugged)
            day.Intervene(vehicle, "adds a charge");
        wasPlugged = true;
        DrawAsWanted();
    }

    public void Unplug()
    {
        UpdateLevel();
        Switch(plugged: false);
        if (!isDone)
            alarm.At(IsOver() ? day.Now : Order.Deadline);
    }

    /// <summary>Brings the battery's level up to now.</summary>
    public void UpdateLevel()
    {
        if (kw > 0 && day.Now > levelUpdated)
            vehicle.ChangeLevel(levelUpdated, day.Now, kw * (day.Now - levelUpdated) / 3600);
        levelUpdated = day.Now;
    }

    /// <summary>
    /// Wants the rate that reaches the target at the planned end: no less than planned, and no more than charger and
    /// battery allow.
    /// </summary>
    public void UpdateWantedKw()
    {
        UpdateLevel();
        var secondsLeft = Order.End - day.Now;
        var onTimeKw = secondsLeft > Clock.Instant ? 3600 * MissingKwh / secondsLeft : double.PositiveInfinity;
        var leastKw = Order.Continues ? 0 : Order.PlannedKw;
        var isComplete = isDone || MissingKwh <= NegligibleKwh;
        WantedKw = isComplete ? 0 : Math.Min(limitKw, Math.Max(onTimeKw, leastKw));
    }

    /// <summary>Draws a power until the next moment at which something changes.</summary>
    public void Draw(double grantedKw)
    {
        SetKw(grantedKw);
        if (isDone)
            return;
        var kwhToNextChange = Math.Min(targetKwh, nextCurveKwh) - vehicle.LevelKwh;
        var next = kw > 0 ? day.Now + 3600 * kwhToNextChange / kw : double.PositiveInfinity;
        if (day.Now < Order.End - Clock.Instant && next > Order.End - Clock.Instant)
            next = Order.End;
        alarm.At(IsOver() ? day.Now : Math.Min(next, Order.Deadline));
    }

    private void DrawAsWanted()
    {
        UpdateWantedKw();
        Draw(WantedKw);
    }

    private bool IsOver()
    {
        if (day.Now >= Order.Deadline - Clock.Instant)
            return true;
        if (day.Now >= Order.End - Clock.Instant)
            return MissingKwh <= Tolerance.Kwh;
        return MissingKwh <= NegligibleKwh && !Order.Continues;
    }

    private void OnAlarm()
    {
        UpdateLevel();
        if (!IsOver())
        {
            ReadCurve();
            DrawAsWanted();
            Site!.Update();
        }
        else if (Order.IsExtra)
        {
            Stop();
        }
        else
        {
            isDone = true;
            SetKw(0);
            vehicle.Resume();
        }
    }

    /// <summary>
    /// Finds the most power at the present level, and the level at which that next changes, forgiving what the checker
    /// forgives.
    /// </summary>
    private void ReadCurve()
    {
        var (duty, curveKw) = (vehicle.Duty, double.PositiveInfinity);
        nextCurveKwh = double.PositiveInfinity;
        for (var i = 0; i < duty.Type.ChargingCurve.Count; i++)
        {
            var (soc, powerKw) = duty.Type.ChargingCurve[i];
            if (soc * duty.CapacityKwh <= vehicle.LevelKwh + Tolerance.Kwh)
                curveKw = powerKw;
            else if (soc * duty.CapacityKwh < Math.Min(nextCurveKwh, targetKwh - Tolerance.Kwh))
                nextCurveKwh = soc * duty.CapacityKwh;
        }

        limitKw = Math.Min(Site!.PowerKw, curveKw);
        var excessKwh = (Order.PlannedKw - limitKw) * (Order.End - day.Now) / 3600;
        if (Order.PlannedKw > limitKw && excessKwh is > 0 and <= Tolerance.Kwh)
            limitKw = Math.Min(Order.PlannedKw, RoundedRateFactor * limitKw);
    }

    private void SetKw(double newKw)
    {
        if (newKw != kw)
            Site!.ChangeDraw(newKw - kw);
        kw = newKw;
    }

    /// <summary>Ends a spell in the queue or at the charger.</summary>
    private void Switch(bool plugged)
    {
        SetKw(0);
        if (isPlugged)
            Site!.AddPluggedTime(day.Now - stateSince);
        else
            queuedSeconds += day.Now - stateSince;
        if (day.Log is { } log && day.Now > stateSince + Clock.Instant)
        {
            if (isPlugged)
                log.Charged(vehicle, Site!.Id, stateSince, vehicle.LevelKwh - stateKwh);
            else if (!Order.IsExtra)
                log.Queued(vehicle, Site!.Id, stateSince);
        }
        isPlugged = plugged;
        stateSince = day.Now;
        stateKwh = vehicle.LevelKwh;
    }
}
