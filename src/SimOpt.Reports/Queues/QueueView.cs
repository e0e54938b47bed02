namespace SimOpt.Reports;

/// <summary>All that a queue study has found.</summary>
/// <param name="Scenario">The scenario; for one station, a scenario with that site alone.</param>
/// <param name="Design">The chargers and windows simulated.</param>
/// <param name="Simulation">The simulated figures.</param>
internal sealed record QueueView(Scenario Scenario, Design Design, SimulationResult Simulation)
{
    /// <summary>
    /// The hours left out before each run of a station in steady state, and whether they are enough; null for a
    /// scenario's day.
    /// </summary>
    public (double Hours, bool IsEnough)? WarmUp { get; init; }

    public QueueTarget? Target { get; init; }

    public IReadOnlyList<StationSize> Sizes { get; init; } = [];

    public CarPolicy Policy { get; init; }

    /// <summary>
    /// If the buses have priority, the same days with fixed windows, unless the study was stopped first.
    /// </summary>
    public SimulationResult? WithWindows { get; init; }

    public IReadOnlyList<FormulaCheck> Formulas { get; } =
    [
        .. from window in Simulation.Windows
        join site in Scenario.Sites on window.Site equals site.Id
        let check = FormulaCheck.Of(window, site.Cars!, Design.ChargersAt(site.Id))
        where check is not null
        select check,
    ];

    /// <summary>Whether the time limit or the user ended the study.</summary>
    public bool IsCutShort { get; init; }

    public bool IsSteady => WarmUp is not null;

    public IEnumerable<Site> Sites => Scenario.Sites.Where(site => site.Cars is not null);

    /// <summary>The sites at which no size meets the target.</summary>
    public IEnumerable<Site> Unsized =>
        Target is null ? [] : Sites.ExceptBy(Sizes.Select(size => size.Site), site => site.Id);

    public string Name(SimulatedWindow window) =>
        IsSteady
            ? "Steady state"
            : $"{(Sites.Skip(1).Any() ? window.Site + " " : "")}{new ClockSpan(window.From, window.To)}";
}
