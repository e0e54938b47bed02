using System.CommandLine;

namespace SimOpt.Cli;

/// <summary>
/// A command that shows progress while it makes a <see cref="StudyResult"/>, and then saves and prints it.
/// </summary>
internal abstract class StudyCommand(string name, string description, params Flag[] flags)
    : ToolCommand(name, description, [.. flags.Union([Flags.Out, Flags.Json, Flags.Quiet])])
{
    /// <summary>Whether the result goes to a folder even without <c>--out</c>.</summary>
    protected virtual bool AlwaysSaves => true;

    public sealed override int Run(Invocation call)
    {
        var folder = AlwaysSaves || call.Has(Flags.Out) ? call.OutFolder : null;
        if (folder is not null)
            StudyResult.Prepare(folder);

        var watchdog = call.Terminal.Watchdog;
        watchdog?.Enter(Uses(Flags.TimeLimit) ? Stage.Searching : Stage.Reading);
        var result = call.Commentary.WithProgress(() => Execute(call));
        watchdog?.Enter(Stage.Writing);
        result = result with
        {
            Provenance = result.Provenance.With(call.InputFiles) with { Command = call.RepeatCommand },
        };
        if (folder is not null)
            call.Commentary.Note(Save(result, folder, watchdog?.WritingCutoff ?? default));

        call.Terminal.Out.Write(call.Has(Flags.Json) ? result.ToJson() : result + Environment.NewLine);
        if (folder is not null)
            call.Commentary.Tell($"{Environment.NewLine}Report: {Path.Combine(folder, StudyResult.ReportName)}");
        return result.Succeeded ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>The usual first argument, which <see cref="Invocation.Scenario"/> reads.</summary>
    protected static Argument<string> ScenarioArgument(bool optional = false) =>
        new(Invocation.ScenarioName)
        {
            Description = "A scenario's YAML file, or a folder with scenario.yaml.",
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };

    /// <summary>Calls the library.</summary>
    protected abstract StudyResult Execute(Invocation call);

    /// <summary>
    /// Some obstacles show only once the files are known. The work is then kept in a temporary folder, if that can take
    /// it.
    /// </summary>
    private static IReadOnlyList<string> Save(StudyResult result, string folder, CancellationToken cutoff)
    {
        try
        {
            return result.Save(folder, cutoff);
        }
        catch (InputException refusal)
        {
            var refuge = Path.Combine(Path.GetTempPath(), $"simopt-results-{Guid.NewGuid():N}");
            try
            {
                result.Save(refuge, cutoff);
            }
            catch (InputException)
            {
                throw refusal;
            }

            var kept = new InputProblem(
                refuge,
                null,
                "The results are here instead.",
                "Move them to where you want them."
            );
            throw new InputException([.. refusal.Problems, kept]);
        }
    }
}
