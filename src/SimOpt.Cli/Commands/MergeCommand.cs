using System.CommandLine;

namespace SimOpt.Cli;

/// <summary><c>simopt merge</c>.</summary>
internal sealed class MergeCommand : StudyCommand
{
    private readonly Argument<string[]> folders = new("FOLDERS")
    {
        Description = "The folders that the shards of one sweep wrote.",
        Arity = ArgumentArity.OneOrMore,
    };

    public MergeCommand()
        : base("merge", "Join the shards of a sweep into one table and report.") => Add(folders);

    public override string[] Examples =>
        ["simopt merge results/part-1 results/part-2 results/part-3 --out results/demand"];

    protected override StudyResult Execute(Invocation call) => Study.Merge(call.Arguments(folders.Name));
}
