using SimOpt.Simulation.Engine;
using SimSharp;

namespace SimOpt.Simulation.Corridors;

/// <summary>
/// The day of one bus on a corridor. It keeps to the timetable only at the terminals, and may overtake another.
/// </summary>
internal sealed class LineBus(LineDay day, LineRun[] runs)
{
    private readonly LineSchedule schedule = day.Schedule;
    private readonly Corridor corridor = day.Schedule.Corridor;
    private readonly Alarm alarm = new(day.Clock);
    private readonly int[] alightingAt = new int[day.Schedule.Stops[0].Length];
    private double levelKwh;
    private double lowestKwh;
    private int aboard;

    public double UsedKwh { get; private set; }

    /// <summary>The time that its passengers have spent aboard, all together.</summary>
    public double RideSeconds { get; private set; }

    public double ChargerWaitSeconds { get; private set; }

    public bool IsStranded { get; private set; }

    public bool HasRoom => corridor.Capacity is not { } capacity || aboard + 1 <= capacity;

    public double LowestSoc => Math.Max(0, lowestKwh) / schedule.CapacityKwh;

    /// <summary>How far it went below its floor; for a stranded bus, had it reached the next stop.</summary>
    public double ShortfallKwh => Math.Max(0, schedule.CapacityKwh * corridor.SocMin - lowestKwh);

    public bool WentBelowFloor => IsStranded || ShortfallKwh > Tolerance.Kwh;

    /// <summary>If set, receives its position at each arrival and departure.</summary>
    public List<(double Seconds, double Km)>? Path { get; set; }

    private double Now => day.Clock.Seconds;

    public void Seat(int destination)
    {
        aboard++;
        alightingAt[destination]++;
    }

    public IEnumerable<Event> Live()
    {
        (levelKwh, lowestKwh) = (schedule.CapacityKwh, schedule.CapacityKwh);
        (UsedKwh, RideSeconds, ChargerWaitSeconds) = (0, 0, 0);
        aboard = 0;
        IsStranded = false;
        Array.Clear(alightingAt);
        foreach (var (i, run) in runs.Index())
        {
            if (i == 0)
                yield return alarm.At(day.DueAt(run));
            foreach (var wait in Drive(run))
                yield return wait;
            if (IsStranded)
                yield break;

            // A terminal refills the battery in whatever time the bus has there (Liu 2024, assumption e).
            var due = i + 1 < runs.Length ? day.DueAt(runs[i + 1]) : run.LayoverEnds;
            foreach (var wait in Charge(double.PositiveInfinity, until: Math.Max(due, Now + schedule.TurnSeconds)))
                yield return wait;
        }
    }

    private IEnumerable<Event> Drive(LineRun run)
    {
        var stops = schedule.Stops[run.Direction];
        var secondsPerKm =
            3600 / corridor.BusKmh * day.Conditions.RunTimeFactor(run.Entity, run.FirstLeg.RunTimeFactor);
        var kwhPerKm = schedule.KwhPerKm * day.Conditions.EnergyFactor(run.Entity);
        day.Outcomes[run.Index].Left = true;
        day.Outcomes[run.Index].DelaySeconds = Math.Max(0, Now - run.FirstLeg.Departure.Seconds);
        day.Platforms[run.Direction][0].Board(this, Now);
        Leave(run, stops[0], arrivalKwh: levelKwh);
        for (var i = 1; i < stops.Length; i++)
        {
            var (stop, arrival) = (stops[i], Now + stops[i].LinkKm * secondsPerKm);
            if (!Use(run, stop.LinkKm * kwhPerKm))
                yield break;
            var arrivalKwh = levelKwh;
            RideSeconds += aboard * (arrival - Now);
            aboard -= alightingAt[i];
            alightingAt[i] = 0;
            Path?.Add((arrival, stop.Km));

            if (day.Chargers[run.Direction][i] is { } charger)
            {
                yield return alarm.At(arrival);
                var (start, works) = charger.Book(Now);
                ChargerWaitSeconds += start - Now;
                yield return alarm.At(start);
                var mostKwh = works ? corridor.KwhPerCharge : 0;
                foreach (var wait in Charge(mostKwh, until: start + corridor.ChargingDwellHours * 3600))
                    yield return wait;
            }
            else
            {
                yield return alarm.At(arrival + (i < stops.Length - 1 ? corridor.DwellHours * 3600 : 0));
            }

            RideSeconds += aboard * (Now - arrival);

            // A late bus meets a crowd, which makes it later still.
            var platform = day.Platforms[run.Direction][i];
            var boarded = platform.Board(this, Now);
            while (i < stops.Length - 1)
            {
                var seconds = arrival + boarded * corridor.BoardingSeconds - Now;
                if (seconds <= Clock.Instant)
                    break;
                RideSeconds += aboard * seconds;
                yield return alarm.At(Now + seconds);
                boarded += platform.Board(this, Now);
            }

            Leave(run, stop, arrivalKwh);
        }

        day.Outcomes[run.Index].Arrived = true;
        day.Outcomes[run.Index].ArrivalDelaySeconds = Now - run.FirstLeg.Departure.Seconds - stops[^1].PlannedSeconds;
    }

    /// <summary>
    /// Takes a link's energy from the battery. If that runs out, the bus and its passengers are stranded.
    /// </summary>
    private bool Use(LineRun run, double kwh)
    {
        ref var outcome = ref day.Outcomes[run.Index];
        var drawn = Math.Min(kwh, levelKwh);
        UsedKwh += drawn;
        outcome.Kwh += drawn;
        levelKwh -= kwh;
        lowestKwh = Math.Min(lowestKwh, levelKwh);
        IsStranded = levelKwh < -Tolerance.Kwh;
        outcome.PassengersLeft += IsStranded ? aboard : 0;
        return !IsStranded;
    }

    private IEnumerable<Event> Charge(double mostKwh, double until)
    {
        var kwh = Math.Min(mostKwh, schedule.CapacityKwh - levelKwh);
        var kw = until > Now ? kwh * 3600 / (until - Now) : 0;
        levelKwh += kwh;
        day.ElectricityCost += kwh * schedule.Scenario.Tariff.Mean(Now, until);
        day.Meter.Change(Now, kw);
        yield return alarm.At(until);
        day.Meter.Change(Now, -kw);
    }

    private void Leave(LineRun run, RouteStop stop, double arrivalKwh)
    {
        day.Outcomes[run.Index].PassengersLeft += day.Platforms[run.Direction][stop.Order].Depart(Now);
        day.Ledger.Stops[run.Direction][stop.Order]
            .AddBus(day.Tally, Math.Max(0, arrivalKwh) / schedule.CapacityKwh, aboard);
        Path?.Add((Now, stop.Km));
    }
}
