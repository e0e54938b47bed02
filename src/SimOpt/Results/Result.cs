using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>A plan with its cost, the rules that it breaks and, once simulated, how it fares on random days.</summary>
public sealed record Result : StudyResult
{
    /// <summary>Each result's view, which is slow to make for a large plan. A field would go stale in a copy.</summary>
    private static readonly ConditionalWeakTable<Result, PlanView> Views = [];

    private Result(Scenario scenario, Plan plan, Cost cost)
    {
        (Scenario, Plan, Cost) = (scenario, plan, cost);
        var origin = Provenance.Of(scenario);
        Provenance = origin with { Notes = [.. origin.Notes, .. plan.Notes] };
    }

    /// <summary>The scenario studied.</summary>
    public Scenario Scenario { get; }

    /// <summary>What each vehicle does, and the design that it relies on.</summary>
    public Plan Plan { get; }

    /// <summary>The number of vehicles; each modular unit counts.</summary>
    public int Vehicles => Plan.Duties.Count;

    /// <summary>The number of chargers; for a corridor, of stops with one.</summary>
    public int Chargers => Plan.Design.ChargerCount;

    /// <summary>
    /// What the plan costs for a day, or a corridor for an hour of service, part by part, in the scenario's currency.
    /// </summary>
    public Cost Cost { get; internal init; }

    /// <summary>The cost with the scenario's weights, which the planner minimizes.</summary>
    public double Objective => Scenario.Weights.Objective(Cost);

    /// <summary>No plan with the same margins has a lower objective; null if nothing is proven.</summary>
    public double? LowerBound => Search?.LowerBound;

    /// <summary>
    /// The most by which the plan can miss that optimum, as a share of its objective; null if nothing is proven.
    /// </summary>
    public double? Gap => Search?.Gap;

    /// <summary>Why the search ended; null if the plan was given.</summary>
    public StopReason? Stop => Search?.Stop;

    /// <summary>Every breach of a rule. A plan from the planner has none.</summary>
    public IReadOnlyList<Violation> Violations { get; private init; } = [];

    /// <summary>
    /// A verdict for each block, if the plan was filled in from a table of blocks; otherwise empty. A stress that lay
    /// on the simulated days bears on them.
    /// </summary>
    public IReadOnlyList<BlockVerdict> Blocks => BlocksUnderStress ?? BlocksAsPlanned;

    /// <summary>The figures of the simulated days; null if there were none.</summary>
    public SimulationResult? Simulation { get; internal init; }

    /// <summary>Each simulated day's own figures, in order.</summary>
    public IEnumerable<SimulatedDay> Days { get; internal init; } = [];

    /// <summary>
    /// The plans that <see cref="Study.Run(Scenario)"/> tried, the deterministic one first; empty if it searched none.
    /// </summary>
    public IReadOnlyList<FeedbackRound> Rounds { get; internal init; } = [];

    /// <summary>
    /// What it planned a timetable with, for <see cref="PlanOptions.Estimates"/>; null for any other result.
    /// </summary>
    public Estimates? Estimates { get; internal init; }

    /// <inheritdoc/>
    public override bool Succeeded =>
        Violations.Count == 0
        && (BlocksUnderStress ?? []).All(block => block.Works)
        && (
            !MustMeetTargets
            || Simulation?.Targets.All(target => target.Holds || (IsConfirmed && !target.Fails)) == true
        );

    internal IReadOnlyList<BlockVerdict> BlocksAsPlanned { get; private init; } = [];

    /// <summary>Null unless blocks were simulated under a stress.</summary>
    internal IReadOnlyList<BlockVerdict>? BlocksUnderStress { get; init; }

    /// <summary>The search that found the plan, and how it was asked to; null if the plan was given.</summary>
    internal Solution? Search { get; init; }

    internal PlanOptions? SearchOptions { get; init; }

    /// <summary>Whether missing the reliability target is a failure, as it is for <c>run</c>.</summary>
    internal bool MustMeetTargets { get; init; }

    /// <summary>
    /// Whether other days have confirmed the targets, so that the reported ones need only not refute them.
    /// </summary>
    private bool IsConfirmed => Rounds.Any(round => round is { IsChosen: true, IsConfirmed: true });

    /// <summary>Whether the simulation was stopped before all the days asked for.</summary>
    internal bool IsCutShort { get; init; }

    private IReadOnlyList<ResultPart> Parts { get; init; } = [];

    /// <summary>
    /// The parts for a corridor and for blocks follow from the plan and its simulation, so they are made afresh.
    /// </summary>
    private IEnumerable<ResultPart> AllParts =>
        (CorridorPart.Of(this) ?? (ResultPart?)BlocksPart.Of(this)) is { } own ? Parts.Prepend(own) : Parts;

    internal override string Title => Scenario.Name.Length > 0 ? Scenario.Name : "Bus plan";

    /// <summary>A given plan, checked and priced.</summary>
    internal static Result Of(Scenario scenario, Plan plan)
    {
        var index = new ScenarioIndex(scenario);
        var violations = PlanChecker.Check(index, plan);
        return new Result(scenario, plan, PlanCost.Of(index, plan))
        {
            Violations = violations,
            BlocksAsPlanned = plan.FromBlocks is null ? [] : BlockJudge.Verdicts(index, plan, violations),
        };
    }

    /// <summary>A planner's plan.</summary>
    internal static Result Of(Scenario scenario, Solution solution, PlanOptions options) =>
        new(scenario, solution.Plan, solution.Cost) { Search = solution, SearchOptions = options };

    internal Result With(ResultPart part) => this with { Parts = [.. Parts, part] };

    /// <summary>
    /// The plan on simulated days. If a run has judged it on earlier ones, its conclusions go with those days.
    /// </summary>
    internal Result On(SimulationResult simulation, IEnumerable<SimulatedDay> days, bool isCutShort) =>
        this with
        {
            Simulation = simulation,
            Days = days,
            IsCutShort = isCutShort,
            BlocksUnderStress = null,
            Parts = [],
            MustMeetTargets = MustMeetTargets && Simulation is null,
        };

    internal PlanView View() => Views.GetValue(this, result => result.BuildView());

    private PlanView BuildView() =>
        new(CorridorPart.Of(this)?.Timetable() ?? Scenario, Plan)
        {
            Cost = Cost,
            Objective = Objective,
            Violations = Violations,
            Search = Search,
            KeepsAllowances = SearchOptions?.Estimates is not null,
            Simulation = Simulation,
            IsCutShort = IsCutShort,
            CostPeriod = Scenario.Corridor is null ? "a day" : "an hour",
        };

    internal override Verdict Verdict() =>
        AllParts.Aggregate(PlanVerdict.Of(View()), (verdict, part) => part.Amend(verdict));

    internal override IEnumerable<Section> Sections()
    {
        var added = Parts.SelectMany(part => part.Sections());
        return CorridorPart.Of(this) is { } line
            ? [.. line.SectionsOf(View()), .. added, line.Assumptions()]
            :
            [
                .. BlocksPart.Of(this)?.Sections() ?? [],
                .. PlanSections.Of(View()),
                .. added,
                AssumptionSection.Of(Scenario, Simulation?.OwnRule),
            ];
    }

    internal override JsonObject Summary()
    {
        var summary = SummaryJson.Of(this);
        CarCosts.AddTo(summary, this);
        foreach (var part in AllParts)
            part.AddTo(summary);
        return summary;
    }

    internal override void AddFiles(OutputFolder output)
    {
        // A plan that was read from this very folder stays as its author wrote it.
        if (!output.HoldsInput(PlanFiles.PlanName) || !output.HoldsInput(PlanFiles.DesignName))
            PlanFiles.Write(Plan, output);

        // So do the estimates that a run started from.
        if (Estimates is not null && !output.HoldsInput(EstimatesFile.FileName))
            EstimatesFile.Write(Estimates, output);
        ResultTables.Add(output, View(), Days, Cutoff);
        RoundTable.AddTo(output, Rounds);
        foreach (var part in AllParts)
            part.AddFiles(output);
    }
}
