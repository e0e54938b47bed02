namespace SimOpt.Planning.Causes;

/// <summary>Follows moves between places, whatever their times.</summary>
internal static class Reach
{
    /// <summary>The starts, and every place to which some chain of the moves leads from them.</summary>
    public static HashSet<int> From(IEnumerable<int> starts, IEnumerable<(int From, int To)> moves)
    {
        var next = moves.ToLookup(move => move.From, move => move.To);
        var reached = starts.ToHashSet();
        var open = new Stack<int>(reached);
        while (open.TryPop(out var place))
        {
            foreach (var onward in next[place].Where(reached.Add))
                open.Push(onward);
        }

        return reached;
    }
}
