using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt compare</c>.</summary>
internal sealed class CompareCommand : StudyCommand
{
    public CompareCommand()
        : base("compare", "Set two results side by side: cost, energy, seat use and reliability.")
    {
        Add(new Argument<string>("A") { Description = "A folder that run, plan, check or simulate wrote." });
        Add(new Argument<string>("B") { Description = "Another, against which A is measured." });
    }

    public override string[] Examples => ["simopt compare results/modular results/conventional"];

    protected override StudyResult Execute(Invocation call) => Study.Compare(call.Argument("A")!, call.Argument("B")!);
}
