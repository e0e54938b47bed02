namespace SimOpt.Planning.Charging;

/// <summary>
/// The stages of a vehicle that takes any rows of one stop that do not overlap. A row that starts where the last one
/// ends goes on with its plug-in. Any other starts a new one, which has a fee and waits for the changeover.
/// </summary>
/// <param name="graph">The vehicle's stages.</param>
/// <param name="plugInFee">What each plug-in costs.</param>
/// <param name="changeover">The least seconds between two plug-ins.</param>
internal sealed class StopStages(StageGraph graph, double plugInFee, int changeover)
{
    /// <summary>By moment, the stage of a vehicle whose last row ends just then.</summary>
    private readonly Dictionary<int, int> stillPlugged = [];

    /// <summary>The stage after the stop.</summary>
    /// <param name="arrival">The stage before it.</param>
    /// <param name="options">The rows, in order of their windows' ends.</param>
    public int Add(int arrival, List<ChargeOption> options)
    {
        var countsPlugIns = options.Count > 1 && (plugInFee > 0 || changeover > 0);
        HashSet<int> starts = countsPlugIns ? [.. options.Select(option => option.Window.From)] : [];

        // The stage after the first so many options.
        var after = new int[options.Count + 1];
        after[0] = arrival;
        foreach (var (i, option) in options.Index())
        {
            var earlier = i;
            while (earlier > 0 && options[earlier - 1].Window.To + changeover > option.Window.From)
                earlier--;
            var plugsIn = option.HasPower ? graph.Pay(after[earlier], plugInFee) : StageGraph.Unreachable;
            after[i + 1] = graph.Either(after[i], AddRow(plugsIn, option, starts.Contains(option.Window.To)));
        }
        return after[^1];
    }

    /// <summary>
    /// The stage after a row. The first row of a plug-in lies at the end of its window and the last at the start, but
    /// one between them must cover its window.
    /// </summary>
    private int AddRow(int plugsIn, ChargeOption option, bool mayBeFollowed)
    {
        var goesOn = Plugged(option.Window.From);
        if (option.StretchesFreely || !mayBeFollowed)
        {
            var charged = graph.Charge(graph.Either(plugsIn, goesOn), option);
            if (mayBeFollowed)
                StayPlugged(option.Window.To, charged);
            return charged;
        }

        var asFirst = graph.Charge(plugsIn, option);
        StayPlugged(option.Window.To, graph.Either(asFirst, graph.Charge(goesOn, option.Throughout)));
        return graph.Either(asFirst, graph.Charge(goesOn, option));
    }

    private int Plugged(int moment) => stillPlugged.GetValueOrDefault(moment, StageGraph.Unreachable);

    private void StayPlugged(int moment, int stage) => stillPlugged[moment] = graph.Either(Plugged(moment), stage);
}
