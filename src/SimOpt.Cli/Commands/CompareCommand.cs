using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt compare</c>.</summary>
internal sealed class CompareCommand : StudyCommand
{
    private static readonly Flag Lines = new(
        "--lines",
        "Plan the scenario A as a whole and each of its lines alone, and compare those."
    );

    public CompareCommand()
        : base(
            "compare",
            "Set two results side by side: cost, energy, seat use and reliability.",
            Lines,
            Flags.Set,
            Flags.Method,
            Flags.TimeLimit,
            Flags.IterationLimit,
            Flags.Seed,
            Flags.Threads
        )
    {
        Add(
            new Argument<string>("A")
            {
                Description = "A folder that run, plan, check or simulate wrote; with --lines, a scenario.",
            }
        );
        Add(
            new Argument<string>("B")
            {
                Description = "Another, against which A is measured.",
                Arity = ArgumentArity.ZeroOrOne,
            }
        );
    }

    public override string[] Examples =>
        [
            "simopt compare results/modular results/conventional",
            "simopt compare scenarios/anting-network --lines --time-limit 120",
        ];

    protected override StudyResult Execute(Invocation call) =>
        (call.Has(Lines), call.Argument("B")) switch
        {
            (true, null) => Study.CompareLines(call.LoadScenario("A"), call.PlanOptions),
            (false, { } other) => Study.Compare(call.Argument("A")!, other),
            (true, _) => throw new InputException(
                null,
                null,
                "compare --lines takes one scenario.",
                "Leave out B, or --lines."
            ),
            _ => throw new InputException(
                null,
                null,
                "B is missing.",
                "Name two result folders, or one scenario with --lines."
            ),
        };
}
