using static SimOpt.Tests.Feedback.Shuttles;

namespace SimOpt.Tests.Feedback;

/// <summary>The loop's own rules, with a planner whose rounds are written down beforehand.</summary>
public class ScriptedLoopTests
{
    private static readonly Scenario Scenario = Of(10, "06:00").Punctual(0.9);
    private static readonly TimetableCandidate Template = OnTrial(Scenario, Cheapest(Scenario).Search!);
    private static readonly RunOptions Options = Quick with { Days = 10 };

    [Fact]
    public void The_cheapest_plan_that_holds_is_the_best()
    {
        var pool = Run(new Script((100, 9), (130, 1), (105, 2), (115, 1), (120, 1))).Pool;

        Assert.Equal((100, 115), (pool.Deterministic.Objective, pool.Best.Objective));
    }

    [Fact]
    public void Of_plans_that_miss_alike_the_cheapest_is_the_nearest()
    {
        var pool = Run(new Script((100, 9), (150, 2), (120, 2.05), (110, 3))).Pool;

        Assert.Equal(120, pool.Best.Objective);
    }

    [Fact]
    public void A_stage_ends_after_some_rounds_that_save_next_to_nothing()
    {
        var script = new Script([(100, 9), .. Enumerable.Range(0, 10).Select(round => (200 - 0.1 * round, 1.0))]);

        Assert.Equal(2 + new LoopParameters().Feedback.Patience, Run(script).Pool.Candidates.Count);
    }

    [Fact]
    public void A_round_without_a_plan_backs_off_and_keeps_the_reason()
    {
        var script = new Script((100, 9), (double.NaN, 0), (120, 1));

        var outcome = Run(script);

        Assert.Equal((1, "No plan.", 120), (script.BackOffs, outcome.Refusal, outcome.Pool.Best.Objective));
    }

    [Fact]
    public void The_deterministic_plan_never_costs_more_than_the_reliable_one()
    {
        var (result, view) = Report(Run(new Script((140, 9), (130, 1), (120, 1))));

        Assert.Equal([120, 130, 120], result.Rounds.Select(round => round.Objective));
        Assert.Equal((RoundKind.Deterministic, 3), (view.Deterministic.Kind, view.Chosen.Number));
        Assert.True(view.ChosenIsCheapest);
    }

    [Fact]
    public void A_cheaper_plan_that_misses_is_the_deterministic_one_and_the_best_stays()
    {
        var pool = Run(new Script((140, 2), (120, 9))).Pool;

        Assert.Equal((120, 140), (pool.Deterministic.Objective, pool.Best.Objective));
        Assert.Single(pool.Candidates, round => round.Kind == RoundKind.Deterministic);
    }

    [Theory]
    [InlineData(95.0, 95.0)]
    [InlineData(101.0, null)]
    public void A_bound_above_a_checked_plan_is_withheld(double bound, double? shown)
    {
        var outcome = Run(new Script((100, 9), (120, 1))) with { LowerBound = bound };

        Assert.Equal(shown, Report(outcome).Result.LowerBound);
    }

    private static FeedbackOutcome<TimetableCandidate> Run(Script script)
    {
        using var clock = new RunClock(Options, new LoopParameters(), trips: 1);
        return new FeedbackLoop<TimetableCandidate>(script, script, clock, progress: null).Run(Template.Margins);
    }

    private static (Result Result, SimOpt.Reports.FeedbackView View) Report(FeedbackOutcome<TimetableCandidate> outcome)
    {
        using var clock = new RunClock(Options, new LoopParameters(), trips: 1);
        var report = new FeedbackReport(Scenario, Options, clock)
        {
            ReportedDays = Options.Simulating,
            DeterministicDays = Options.Simulating,
        };
        return report.Of(outcome, _ => "Too few days.");
    }

    /// <summary>Each round's objective, or NaN for no plan, and the factor by which it misses; 1 holds.</summary>
    private sealed class Script(params (double Objective, double Miss)[] rounds)
        : IRoundPlanner<TimetableCandidate>,
            IMarginRule<TimetableCandidate>,
            IMarginSearch<TimetableCandidate>
    {
        private int planned;

        public int BackOffs { get; private set; }

        public Proposal Plan(Margins margins, SearchEffort effort, TimeSpan? time)
        {
            var objective = rounds[planned++].Objective;
            return double.IsNaN(objective)
                ? throw new NoPlanException("No plan.")
                : new Proposal(margins, Template.Solution with { Objective = objective, LowerBound = null });
        }

        public Proposal? Prove(Margins margins, TimeSpan? time) => null;

        public IReadOnlyList<TimetableCandidate> Evaluate(
            RoundKind kind,
            Proposal proposal,
            CandidatePool<TimetableCandidate> pool
        )
        {
            var miss = rounds[planned - 1].Miss;
            var trial = Template.Trial with { Failures = miss };
            return [Template with { Kind = kind, Solution = proposal.Solution, Trial = trial, Holds = miss == 1 }];
        }

        public IEnumerable<Stage<TimetableCandidate>> Stages(CandidatePool<TimetableCandidate> pool) =>
            [new(RoundKind.Feedback, this, new LoopParameters().Feedback)];

        public Margins? Next() => planned < rounds.Length ? Template.Margins : null;

        public void Learn(TimetableCandidate candidate) { }

        public void BackOff() => BackOffs++;
    }
}
