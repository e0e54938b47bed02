using SimSharp;

namespace SimOpt.Simulation.Engine;

/// <summary>
/// A timeout that can be moved, cancelled and set again, so that a day allocates little. Either one process waits for
/// it (<c>yield return alarm.At(seconds)</c>), or it calls an action whenever it rings.
/// </summary>
internal sealed class Alarm : Event
{
    private readonly Clock clock;
    private readonly Action? action;
    private readonly int priority;
    private Action<Event>? waiting;
    private EventQueueNode? node;
    private double due;

    /// <param name="clock">The clock that rings it.</param>
    /// <param name="action">What it does, if no process waits for it.</param>
    /// <param name="priority">Of alarms at the same moment, the lowest rings first.</param>
    public Alarm(Clock clock, Action? action = null, int priority = 0)
        : base(clock)
    {
        (this.clock, this.action, this.priority) = (clock, action, priority);
        IsOk = true;
        clock.Register(this);
    }

    /// <summary>Sets it to a moment, or to now if that has passed, in place of any earlier setting.</summary>
    public Alarm At(double seconds)
    {
        if (node is not null && seconds == due)
            return this;
        Cancel();
        node = clock.Enqueue(this, seconds, priority);
        due = seconds;
        return this;
    }

    /// <summary>Sets it to a moment, unless it is set to an earlier one. An infinite moment changes nothing.</summary>
    public Alarm NoLaterThan(double seconds)
    {
        var setTo = node is null ? double.PositiveInfinity : due;
        return seconds < setTo ? At(seconds) : this;
    }

    /// <summary>
    /// Rings it as setting it to now would, but without the cost of an event if nothing else is due. It must be the
    /// caller's last act.
    /// </summary>
    public void RingNext()
    {
        if (node is null && clock.TrySkipTo(clock.Seconds))
            Process();
        else
            At(clock.Seconds);
    }

    public void Cancel()
    {
        if (node is not null)
            clock.Remove(node);
        node = null;
    }

    public override void AddCallback(Action<Event> callback) => waiting = callback;

    public override void Process()
    {
        var resume = waiting;
        Forget();
        resume?.Invoke(this);
        action?.Invoke();
    }

    internal void Forget() => (node, waiting) = (null, null);

    internal void MoveTo(EventQueueNode moved) => node = moved;
}
