using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Statistics;
using SimSharp;

namespace SimOpt.Simulation.Cars;

/// <summary>The cars at one site: they arrive, queue first come, first served, charge and leave.</summary>
internal sealed class CarStation
{
    /// <summary>The chargers, and the places in the queue, that are made ready in advance.</summary>
    private const int MostPreallocated = 64;

    private readonly Clock clock;
    private readonly CarLedger ledger;
    private readonly CarDemand cars;
    private readonly CarSource[] sources;
    private readonly CarCounts[] counts;
    private readonly Alarm arrival;
    private readonly Alarm giveUp;
    private readonly Queue<Car> queue;

    /// <summary>
    /// Cars that have lost their charger. They go before the queue, and their patience no longer runs out.
    /// </summary>
    private readonly Stack<Car> interrupted;
    private readonly List<Plug> plugged;
    private readonly Stack<Plug> unusedPlugs;
    private Tally tally = null!;
    private int chargers;
    private int period;
    private double countedUntil;

    public CarStation(Clock clock, CarLedger ledger, int seed)
    {
        (this.clock, this.ledger, cars) = (clock, ledger, ledger.Cars);
        sources = [.. ledger.Periods.Select(open => new CarSource(ledger.Site.Id, cars, open.Window, seed))];
        counts = new CarCounts[sources.Length];
        arrival = new Alarm(clock);
        giveUp = new Alarm(clock, SendAwayImpatient);

        // What is made later would come to lie among other threads' objects, and share their cache lines.
        var plugs = Math.Min(ledger.Chargers, MostPreallocated);
        queue = new Queue<Car>(Math.Min(cars.QueuePlaces, MostPreallocated) + 1);
        interrupted = new Stack<Car>(plugs);
        plugged = new List<Plug>(plugs);
        unusedPlugs = new Stack<Plug>([.. Enumerable.Range(0, plugs).Select(_ => new Plug(this))]);
    }

    /// <summary>When the last window closes.</summary>
    public double Closes => ledger.Periods[^1].To;

    private bool IsOpen => period >= 0;

    private int Waiting => queue.Count + interrupted.Count;

    private double LastQueue => ledger.Periods[period].RunEnd - 60 * cars.LastQueueMinutes;

    /// <summary>Starts a day with no cars, on a clock that has just been restarted.</summary>
    /// <param name="day">The day's number.</param>
    /// <param name="demandFactor">What multiplies every window's arrival rate today.</param>
    /// <param name="today">Where to count.</param>
    public void Begin(int day, double demandFactor, Tally today)
    {
        (tally, period, chargers) = (today, -1, ledger.Chargers);
        plugged.ForEach(unusedPlugs.Push);
        plugged.Clear();
        queue.Clear();
        interrupted.Clear();
        Array.Clear(counts);
        clock.Process(Arrivals(day, demandFactor));
    }

    /// <summary>
    /// Counts into another tally from now on, and drops what has not been handed in, such as a warm-up.
    /// </summary>
    public void CountAfresh(Tally today)
    {
        (tally, countedUntil) = (today, clock.Seconds);
        Array.Clear(counts);
    }

    /// <summary>Hands in the counts, and returns the seconds that cars held chargers.</summary>
    public double End()
    {
        CountTime();
        var seconds = 0.0;
        for (var i = 0; i < counts.Length; i++)
        {
            ledger.AddDay(tally, i, counts[i]);
            seconds += counts[i].PluggedSeconds;
        }

        return seconds;
    }

    /// <summary>Says how many chargers the cars may use from now on.</summary>
    public void SetChargers(int count)
    {
        if (count == chargers)
            return;
        CountTime();
        chargers = count;
        while (plugged.Count > chargers)
            interrupted.Push(Unplug(plugged[^1]));
        Serve();
    }

    private IEnumerable<Event> Arrivals(int day, double demandFactor)
    {
        for (var next = 0; next < sources.Length; next++)
        {
            var (open, source) = (ledger.Periods[next], sources[next]);
            yield return arrival.At(open.From);
            CountTime();
            period = next;
            source.Begin(day, demandFactor);
            for (var moment = open.From + source.NextGapSeconds(); moment < open.To; moment += source.NextGapSeconds())
            {
                if (!clock.TrySkipTo(moment))
                    yield return arrival.At(moment);
                Arrive(source);
            }

            yield return arrival.At(open.To);
            if (open.To == open.RunEnd)
                Close();
        }
    }

    private void Arrive(CarSource source)
    {
        counts[period].Arrived++;
        var isFull = plugged.Count >= chargers && Waiting >= cars.QueuePlaces;
        var isTooLate = clock.Seconds >= ledger.Periods[period].RunEnd - 60 * cars.LastEntryMinutes;
        var isTurnedAway = isFull || isTooLate || ledger.Chargers == 0;
        ledger.Minutes?.AddArrival(tally, clock.Seconds, isTurnedAway);
        if (isTurnedAway)
        {
            counts[period].TurnedAway++;
            return;
        }

        CountTime();
        queue.Enqueue(new Car(period, clock.Seconds, source.ChargingSeconds(), clock.Seconds));
        Serve();
    }

    private void Serve()
    {
        while (plugged.Count < chargers && (interrupted.TryPop(out var car) || queue.TryDequeue(out car)))
        {
            var plug = unusedPlugs.TryPop(out var unused) ? unused : new Plug(this);
            counts[car.Period].Served += car.WasServed ? 0 : 1;
            plug.Car = AfterWaiting(car) with { WasServed = true };
            plug.Full.At(clock.Seconds + car.SecondsLeft);
            plugged.Add(plug);
        }

        // Patience is the same for all, so the head of the queue is the first to run out of it.
        if (Waiting > 0)
        {
            var patienceEnds = queue.TryPeek(out var head) ? PatienceEnds(head) : double.PositiveInfinity;
            giveUp.NoLaterThan(Math.Min(LastQueue, patienceEnds));
        }
    }

    private void SendAwayImpatient()
    {
        if (!IsOpen)
            return;
        CountTime();
        var now = clock.Seconds + Clock.Instant;
        while (now >= LastQueue && interrupted.TryPop(out var car))
            Leave(AfterWaiting(car));
        while (queue.TryPeek(out var head) && now >= Math.Min(LastQueue, PatienceEnds(head)))
            Leave(AfterWaiting(queue.Dequeue()));
        Serve();
    }

    private void Finish(Plug plug)
    {
        CountTime();
        Leave(Unplug(plug));
        Serve();
    }

    private void Close()
    {
        CountTime();
        while (plugged.Count > 0)
            Leave(Unplug(plugged[^1]));
        while (interrupted.TryPop(out var car) || queue.TryDequeue(out car))
            Leave(AfterWaiting(car));
        period = -1;
    }

    private Car Unplug(Plug plug)
    {
        plug.Full.Cancel();
        var place = plugged.Count - 1;
        while (plugged[place] != plug)
            place--;
        plugged.RemoveAt(place);
        unusedPlugs.Push(plug);
        var charged = clock.Seconds - plug.Car.Since;
        counts[plug.Car.Period].ChargedSeconds += charged;
        ledger.Minutes?.AddCharge(tally, plug.Car.Since, clock.Seconds);
        return plug.Car with { SecondsLeft = plug.Car.SecondsLeft - charged, Since = clock.Seconds };
    }

    private void Leave(Car car)
    {
        ref var count = ref counts[car.Period];
        count.Left++;
        count.GaveUp += car.WasServed ? 0 : 1;
        count.WaitedSeconds += car.WaitedSeconds;
        ledger.AddWait(tally, car);
    }

    private double PatienceEnds(Car car) => car.Since + 60 * (cars.PatienceMinutes ?? double.PositiveInfinity);

    private Car AfterWaiting(Car car) =>
        car with
        {
            WaitedSeconds = car.WaitedSeconds + (clock.Seconds - car.Since),
            Since = clock.Seconds,
        };

    /// <summary>Counts the time since the last change; call it before each one.</summary>
    private void CountTime()
    {
        var seconds = clock.Seconds - countedUntil;
        if (IsOpen && seconds > 0)
        {
            ref var count = ref counts[period];
            count.OpenSeconds += seconds;
            count.QueueSeconds += seconds * Waiting;
            count.PluggedSeconds += seconds * plugged.Count;
            ledger.AddQueue(tally, period, Waiting, countedUntil, clock.Seconds);
        }

        countedUntil = clock.Seconds;
    }

    private sealed class Plug
    {
        public Plug(CarStation station) => Full = new Alarm(station.clock, () => station.Finish(this));

        public Alarm Full { get; }

        public Car Car { get; set; }
    }
}
