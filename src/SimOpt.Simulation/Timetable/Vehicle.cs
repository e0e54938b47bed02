using SimOpt.Simulation.Charging;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Ledgers;
using SimOpt.Simulation.Schedules;
using SimSharp;

namespace SimOpt.Simulation.Timetable;

/// <summary>The life of one bus or modular unit through a day.</summary>
internal sealed class Vehicle
{
    private readonly ServiceDay day;
    private readonly Alarm alarm;
    private readonly VehicleLedger ledger;
    private readonly string home;
    private PlannedRow? lastDrive;
    private bool hasRunTrip;

    /// <summary>When it last ended a charge too late for its next trip. Its turn begins only then.</summary>
    private double overranUntil;

    public Vehicle(ServiceDay day, PlannedDuty duty)
    {
        (this.day, Name, Duty, home) = (day, duty.Name, duty, duty.Home);
        ledger = day.Ledger.Vehicles[duty.Index];
        alarm = new Alarm(day.Clock);
        Session = new ChargeSession(day, this);
        Battery = new BatteryHistory(day, this, ledger);
    }

    public string Name { get; }

    /// <summary>The duty that it is on, which the dispatcher may change.</summary>
    public PlannedDuty Duty { get; private set; }

    /// <summary>The first row of that duty that it has not begun.</summary>
    public int Next { get; private set; }

    /// <summary>The battery's level; while it drives, the level at which it will arrive.</summary>
    public double LevelKwh { get; private set; }

    /// <summary>Where it stands, or is driving to.</summary>
    public string Place => lastDrive?.Activity.To ?? home;

    /// <summary>When it set out on its last drive.</summary>
    public double Departure { get; private set; }

    /// <summary>When it got there, or will.</summary>
    public double Arrival { get; private set; }

    /// <summary>How long it must stand between a charge and a trip.</summary>
    public double TurnSeconds => day.Schedule.Turns.Usual(hasRunTrip);

    /// <summary>Whether its battery is empty, or will be on its present drive.</summary>
    public bool IsEmpty { get; private set; }

    public bool IsStranded => IsEmpty && day.Now >= Arrival - Clock.Instant;

    /// <summary>Whether it is only waiting for its next row's time, so that it could do something else.</summary>
    public bool IsIdle { get; private set; }

    /// <summary>The trip for whose other units it waits.</summary>
    public PlannedTrip? WaitsFor { get; private set; }

    /// <summary>
    /// The knock-on delay with which its last trip left, and the connection at which that delay started.
    /// </summary>
    public (double Seconds, int Connection) LastDelay { get; set; }

    /// <summary>
    /// Once the day is over, what the night has left missing from its battery. A stranded vehicle is recovered and
    /// charged outside the plan, as all are if the plan leaves the night out.
    /// </summary>
    public double NightShortfallKwh
    {
        get
        {
            var missingKwh = Duty.FullKwh - LevelKwh;
            return missingKwh > Tolerance.Kwh && !IsEmpty && day.Schedule.Scenario.Rules.RepeatsDaily ? missingKwh : 0;
        }
    }

    public ChargeSession Session { get; }

    public BatteryHistory Battery { get; }

    /// <summary>Null once it has begun all its rows.</summary>
    private PlannedRow? NextRow => Next < Duty.Rows.Length ? Duty.Rows[Next] : null;

    /// <summary>When it can leave on a trip from where it is, or is driving to.</summary>
    public double ReadyFor(PlannedTrip trip) =>
        overranUntil > Arrival
            ? overranUntil + TurnSeconds
            : Arrival + day.Schedule.Turns.Between(lastDrive, trip, hasRunTrip);

    /// <summary>
    /// The share of a drive that its battery lasts for, once some more than its level shows has been used.
    /// </summary>
    public double ShareInReach(double driveKwh, double usedKwh = 0)
    {
        var leftKwh = LevelKwh - usedKwh;
        var lasts = driveKwh <= 0 || driveKwh <= leftKwh + Tolerance.Kwh || day.Schedule.Options.NeverStrands;
        return lasts ? 1 : Math.Max(0, leftKwh) / driveKwh;
    }

    public void Begin(PlannedDuty duty, double levelKwh)
    {
        Duty = duty;
        Next = 0;
        LevelKwh = levelKwh;
        Arrival = day.Schedule.Start;
        IsEmpty = false;
        IsIdle = false;
        WaitsFor = null;
        LastDelay = default;
        lastDrive = null;
        hasRunTrip = false;
        overranUntil = double.NegativeInfinity;
        Battery.Begin();
        day.Clock.Process(Live());
    }

    /// <summary>Goes on with its day once its charge is over.</summary>
    public void Resume() => alarm.RingNext();

    public void WakeAt(double seconds) => alarm.At(seconds);

    /// <summary>Goes over to another duty, from one of its rows on.</summary>
    public void TakeOver(PlannedDuty duty, int row)
    {
        (Duty, Next) = (duty, row);
        if (IsIdle)
            WakeAt(day.Now);
    }

    /// <summary>Drives its next row, until it arrives or its battery is empty.</summary>
    public void Drive(double start, double end, double kwh, bool empties)
    {
        var row = Duty.Rows[Next++];
        (Departure, Arrival) = (start, end);
        IsEmpty = empties;
        WaitsFor = null;
        lastDrive = row;
        hasRunTrip |= row.Trip is not null;
        ChangeLevel(start, end, -kwh);
        Battery.Drove(row, kwh);
    }

    public void ChangeLevel(double from, double to, double kwh)
    {
        Battery.Mark(from, LevelKwh);
        LevelKwh += kwh;
        Battery.Mark(to, LevelKwh);
    }

    public void CountChargerWait(ChargingSite site, double seconds)
    {
        site.Ledger.AddWait(day.Tally, seconds);
        ledger.AddWait(day.Tally, seconds);
    }

    /// <summary>What it would use today on a trip or deadhead that left on time, with its whole platoon.</summary>
    public double KwhToday(PlannedRow row)
    {
        if (row.Trip is not { } trip)
            return DeadheadToday(row, row.Start).Kwh;

        var conditions = day.Conditions;
        var units = trip.Units.Count;
        var end = row.Start + (row.End - row.Start) * conditions.RunTimeFactor(trip.Entity, trip.RunTimeFactor);
        var aboard = Duty.Aboard(conditions.Passengers(trip.Entity, trip.Trip.Passengers), units);
        return ModelKwh(row, row.Start, end, aboard, units)
            * conditions.EnergyFactor(trip.Entity)
            * Duty.Type.EnergyShare(row.Activity.Position ?? 1, units);
    }

    /// <summary>What the platoon that it leads uses on a row in today's weather, before any random factor.</summary>
    public double ModelKwh(PlannedRow row, double start, double end, double passengers = 0, int units = 1)
    {
        var celsius = Duty.FeelsTemperature ? day.Air.Mean(start, end) : 0;
        return day.Schedule.Consumption.Kwh(Duty, row, end - start, celsius, passengers, units);
    }

    private IEnumerable<Event> Live()
    {
        while (!IsEmpty)
        {
            var row = NextRow;
            if (IsUndisturbed(row))
            {
                Session.Stop();
                DriveWhileUndisturbed();
                yield return alarm.At(Arrival);
                continue;
            }

            var start = EarliestStart(row);
            var isDue = day.Now >= start - Clock.Instant;
            if (!isDue || row!.Charge?.Site != Session.Site?.Index)
                Session.Stop();

            if (!isDue)
            {
                IsIdle = true;
                var askAgain = day.Dispatcher?.OfferCharge(this, row) ?? start;
                yield return alarm.NoLaterThan(Math.Min(start, askAgain));
                IsIdle = false;
            }
            else if (row!.Charge is { } order)
            {
                if (BeginCharge(order))
                {
                    yield return alarm;
                    if (day.Now > order.LeaveBy + Clock.Instant)
                        overranUntil = day.Now;
                }

                Battery.Charged(order, day.Sites[order.Site]);
                Next++;
            }
            else if (row.Trip is { } trip)
            {
                WaitsFor = trip;
                day.Departures.Try(trip);
                yield return alarm;
            }
            else
            {
                Deadhead(row, day.Now);
                yield return alarm.At(Arrival);
            }
        }

        // Platoons that are only waiting for this unit now leave without it.
        for (var later = Next; later < Duty.Rows.Length; later++)
        {
            if (Duty.Rows[later].Trip is { } trip)
                day.Departures.Try(trip);
        }
    }

    /// <summary>Whether a row is a drive on which no other vehicle, and no dispatcher, has any bearing.</summary>
    private bool IsUndisturbed(PlannedRow? row) => day.KeepsToPlan && row is { IsLoneDrive: true };

    /// <summary>Works such drives out one after another, ahead of the clock, which spares it most events.</summary>
    private void DriveWhileUndisturbed()
    {
        var now = day.Now;
        while (!IsEmpty && NextRow is { IsLoneDrive: true } row)
        {
            var start = Math.Max(now, EarliestStart(row));
            if (row.Trip is { } trip)
                day.Departures.RunAlone(trip, this, start);
            else
                Deadhead(row, start);
            now = Arrival;
        }
    }

    private (double Seconds, double Kwh) DeadheadToday(PlannedRow row, double start)
    {
        var seconds = (row.End - row.Start) * day.Conditions.RunTimeFactor(row.Entity);
        return (seconds, ModelKwh(row, start, start + seconds) * day.Conditions.EnergyFactor(row.Entity));
    }

    private double EarliestStart(PlannedRow? row) =>
        row switch
        {
            null => double.PositiveInfinity,
            { Trip: { } trip } => Math.Max(day.Departures.DueAt(trip), ReadyFor(trip)),
            _ => row.Start,
        };

    /// <summary>Starts the next row's charge as the dispatcher and the rule want it, if there is any to do.</summary>
    private bool BeginCharge(ChargeOrder order)
    {
        var desiredKwh = day.Dispatcher is null ? 0 : Math.Min(Duty.FullKwh, Duty.NeededKwh(Next + 1) - Tolerance.Kwh);
        if (day.Rule is { } rule)
            (order, desiredKwh) = rule.Amend(this, order, desiredKwh);
        return Session.Begin(order, desiredKwh);
    }

    private void Deadhead(PlannedRow row, double start)
    {
        var (seconds, kwh) = DeadheadToday(row, start);
        var share = ShareInReach(kwh);
        Battery.AddLacking((1 - share) * kwh);
        Drive(start, start + share * seconds, share * kwh, empties: share < 1);
        day.Log?.Drive(this, row, DayEventKind.Deadhead, $"to {row.Activity.To}");
    }
}
