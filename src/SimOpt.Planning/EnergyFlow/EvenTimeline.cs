using SimOpt.Planning.Problem;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>Nodes at even steps of time, with numbers that follow one another.</summary>
/// <param name="FirstNode">The node at <paramref name="From"/>.</param>
/// <param name="From">The first moment.</param>
/// <param name="To">The last moment.</param>
/// <param name="Step">The seconds from one node to the next.</param>
internal sealed record EvenTimeline(int FirstNode, int From, int To, int Step)
{
    /// <summary>A new timeline that covers a stretch of time, with nodes at the multiples of a step.</summary>
    public static EvenTimeline Add(EnergyNetwork network, (int From, int To) span, int step)
    {
        var from = Timetable.RoundDown(span.From, step);
        var to = Timetable.RoundUp(span.To, step);
        return new EvenTimeline(network.AddNodes((to - from) / step + 1), from, to, step);
    }

    public bool Covers(int moment) => From <= moment && moment <= To;

    public Point At(int moment)
    {
        var (steps, rest) = Math.DivRem(moment - From, Step);
        return new Point(FirstNode + steps, (float)rest / Step);
    }
}
