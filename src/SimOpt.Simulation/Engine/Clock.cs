using SimSharp;

namespace SimOpt.Simulation.Engine;

/// <summary>
/// A SimSharp environment that counts seconds from the service day's midnight, and that one thread reuses for day after
/// day.
/// </summary>
internal sealed class Clock : SimSharp.Simulation
{
    /// <summary>
    /// Moments closer than this many seconds are the same: SimSharp's ticks and sums of rates both round.
    /// </summary>
    public const double Instant = 1e-4;

    /// <summary>
    /// Small queues that threads grow on their first day end up side by side in memory, and then fight over a cache
    /// line.
    /// </summary>
    private const int FirstQueueSize = 256;

    /// <summary>Absurdly late moments, which extreme draws can give, are held here, within the calendar.</summary>
    private const double LatestSeconds = 3e11;

    private static readonly DateTime Midnight = new(100, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly List<Alarm> alarms = [];
    private double horizon;

    public Clock()
        : base(Midnight) => ScheduleQ = new EventQueue(FirstQueueSize);

    /// <summary>The present moment.</summary>
    public double Seconds { get; private set; }

    /// <summary>Forgets every event and process, and sets the time.</summary>
    public void Restart(double seconds)
    {
        ScheduleQ.Clear();
        foreach (var alarm in alarms)
            alarm.Forget();
        (Now, Seconds) = (ToDate(seconds), seconds);
    }

    /// <summary>Processes the events before a moment, or all of them.</summary>
    public void Advance(double untilSeconds = double.PositiveInfinity)
    {
        horizon = untilSeconds;
        while (ScheduleQ.Count > 0)
        {
            var next = ToSeconds(ScheduleQ.First.PrimaryPriority);
            if (next >= untilSeconds)
                break;
            Seconds = next;
            Step();
        }

        if (double.IsFinite(untilSeconds))
            (Now, Seconds) = (ToDate(untilSeconds), untilSeconds);
    }

    /// <summary>
    /// Lets the running process move straight on to a moment, if nothing else happens until then. That is what waiting
    /// for an alarm would come to, without the cost of an event.
    /// </summary>
    public bool TrySkipTo(double seconds)
    {
        var date = ToDate(seconds);
        var isInRange = date >= Now && ToSeconds(date) < horizon;
        if (!isInRange || (ScheduleQ.Count > 0 && ScheduleQ.First.PrimaryPriority <= date))
            return false;
        (Now, Seconds) = (date, ToSeconds(date));
        return true;
    }

    internal void Register(Alarm alarm) => alarms.Add(alarm);

    internal EventQueueNode Enqueue(Alarm alarm, double seconds, int priority)
    {
        var date = ToDate(seconds);
        return DoSchedule(date > Now ? date : Now, alarm, priority);
    }

    internal void Remove(EventQueueNode node) => ScheduleQ.Remove(node);

    /// <summary>
    /// SimSharp's own way to grow its queue reorders simultaneous events and would leave the alarms with stale nodes.
    /// </summary>
    protected override EventQueueNode DoSchedule(DateTime date, Event @event, int priority = 0)
    {
        if (ScheduleQ.Count == ScheduleQ.MaxSize)
        {
            var nodes = ScheduleQ.OrderBy(node => node.InsertionIndex).ToList();
            ScheduleQ = new EventQueue(2 * nodes.Count);
            foreach (var node in nodes)
            {
                var moved = ScheduleQ.Enqueue(node.PrimaryPriority, node.Event, node.SecondaryPriority);
                (node.Event as Alarm)?.MoveTo(moved);
            }
        }

        return ScheduleQ.Enqueue(date, @event, priority);
    }

    private static double ToSeconds(DateTime date) => (date.Ticks - Midnight.Ticks) / (double)TimeSpan.TicksPerSecond;

    private static DateTime ToDate(double seconds)
    {
        var ticks = (long)Math.Round(Math.Min(seconds, LatestSeconds) * TimeSpan.TicksPerSecond);
        return new DateTime(Midnight.Ticks + ticks, DateTimeKind.Utc);
    }
}
