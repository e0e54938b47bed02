using SimOpt.Simulation.Engine;

namespace SimOpt.Simulation.Corridors;

/// <summary>
/// The passengers of one stop in one direction. They come in a Poisson process, from a headway before the first bus is
/// due until the last is due. Nothing happens to them between buses, so they are drawn when a bus takes them and need
/// no events of their own.
/// </summary>
internal sealed class Platform(LineSchedule schedule, RouteStop stop)
{
    /// <summary>A gap under this share of the headway counts as bunching.</summary>
    private const double BunchedBelow = 0.25;

    private readonly RandomStream stream = new(schedule.Options.Seed);
    private readonly ulong entity = RandomStream.Entity(CorridorTimetable.Place(stop.Km), stop.Direction);
    private readonly RouteStop[] route = schedule.Stops[stop.Direction];
    private readonly double meanGapSeconds =
        3600 / (stop.Origins.PerHour * (1 + Stress.LevelOf(schedule.Options.Stress, StressKind.DemandSurge)));
    private readonly double opens = schedule.Timetable.Departure(-1, stop.Direction).Seconds + stop.PlannedSeconds;
    private readonly double closes =
        schedule.Timetable.Departure(schedule.Timetable.RoundTrips - 1, stop.Direction).Seconds + stop.PlannedSeconds;
    private readonly Queue<(double Since, int Destination, double WalkKm)> waiting = new();
    private double nextArrival;
    private double lastBus;

    /// <summary>How many at the head of the queue have already been left behind once.</summary>
    private int passedBy;

    public int Boarded { get; private set; }

    public double WaitSeconds { get; private set; }

    /// <summary>What those who boarded walk, at both ends of their journeys.</summary>
    public double WalkKm { get; private set; }

    public int Gaps { get; private set; }

    public int BunchedGaps { get; private set; }

    public void Begin(int day)
    {
        stream.Of(day, entity, Purpose.Passengers);
        waiting.Clear();
        (Boarded, Gaps, BunchedGaps, passedBy) = (0, 0, 0, 0);
        (WaitSeconds, WalkKm) = (0, 0);
        lastBus = double.NaN;
        nextArrival = double.IsFinite(meanGapSeconds)
            ? opens + stream.NextExponential(meanGapSeconds)
            : double.PositiveInfinity;
    }

    /// <summary>Fills a bus, first come, first served, and returns how many boarded.</summary>
    public int Board(LineBus bus, double now)
    {
        DrawUntil(now);
        var count = 0;
        for (; bus.HasRoom && waiting.TryDequeue(out var passenger); count++)
        {
            WaitSeconds += now - passenger.Since;
            WalkKm += passenger.WalkKm;
            if (passenger.Destination > stop.Order)
                bus.Seat(passenger.Destination);
        }

        Boarded += count;
        passedBy = Math.Max(0, passedBy - count);
        return count;
    }

    /// <summary>Sees a bus off, and returns how many it is the first to leave behind.</summary>
    public int Depart(double now)
    {
        Gaps += double.IsNaN(lastBus) ? 0 : 1;
        BunchedGaps += now - lastBus < BunchedBelow * schedule.HeadwaySeconds ? 1 : 0;
        lastBus = now;
        return NewlyLeft();
    }

    /// <summary>Those who come after the last bus that ran.</summary>
    public int Close()
    {
        DrawUntil(closes);
        return NewlyLeft();
    }

    private int NewlyLeft()
    {
        var count = waiting.Count - passedBy;
        passedBy = waiting.Count;
        return count;
    }

    private void DrawUntil(double now)
    {
        for (; nextArrival <= now && nextArrival <= closes; nextArrival += stream.NextExponential(meanGapSeconds))
        {
            var destination = DrawDestination();
            var walkKm = stop.Origins.DrawWalkKm(stream) + route[destination].Destinations.DrawWalkKm(stream);
            waiting.Enqueue((nextArrival, destination, walkKm));
        }
    }

    /// <summary>
    /// The counts do not pair origins with destinations, so everyone aboard is equally likely to alight at a stop.
    /// </summary>
    private int DrawDestination()
    {
        var draw = stream.NextDouble();
        var destination = stop.Order;
        var stillAboard = 1 - stop.LocalShare;
        while (draw < stillAboard)
            stillAboard *= 1 - route[++destination].AlightingShare;
        return destination;
    }
}
