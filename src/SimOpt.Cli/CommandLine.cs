using System.CommandLine;
using System.CommandLine.Help;
using SimOpt.Reports;

namespace SimOpt.Cli;

/// <summary>The <c>simopt</c> tool: its commands, and the exit code of each way in which one can end.</summary>
internal static class CommandLine
{
    private const string TraceVariable = "SIMOPT_TRACE";

    /// <summary>The commands, in the order of the help.</summary>
    public static ToolCommand[] Commands() =>
        [
            new RunCommand(),
            new PlanCommand(),
            new CheckCommand(),
            new SimulateCommand(),
            new StressCommand(),
            new YearCommand(),
            new TransitionCommand(),
            new QueueCommand(),
            new SweepCommand(),
            new MergeCommand(),
            new CompareCommand(),
            new FitCommand(),
            new ValidateCommand(),
            new ImportGtfsCommand(),
            new ExportGtfsCommand(),
            new ExampleCommand(),
        ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var parsed = Parse(
                args switch
                {
                    [] => ["--help"],
                    ["help", .. var command] => [.. command, "--help"],
                    _ => args,
                }
            );
            if (AsksForHelp(parsed))
                return parsed.Invoke(
                    new()
                    {
                        Output = terminal.Out,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
            return Usage.CommandOf(parsed).Run(new Invocation(parsed, terminal));
        }
        catch (InputException error)
        {
            return Fail(terminal, ExitCode.BadInput, [.. error.Problems.Select(problem => problem.ToString())]);
        }
        catch (NoPlanException) when (terminal.Interrupted.IsCancellationRequested)
        {
            return Fail(terminal, ExitCode.Interrupted, "Stopped before a plan was found.");
        }
        catch (NoPlanException error)
        {
            return Fail(terminal, ExitCode.Failed, $"No plan. {error.Message}");
        }
        catch (OperationCanceledException) when (!terminal.Interrupted.IsCancellationRequested)
        {
            return Fail(
                terminal,
                ExitCode.Failed,
                "The time ran out before there was a result to write. Give a longer --time-limit."
            );
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, ExitCode.Interrupted, "Stopped before there was a result to write.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(
                terminal,
                ExitCode.BadInput,
                $"{error.Message} Check the path, its permissions and the free space."
            );
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable(TraceVariable) is null)
        {
            return Fail(
                terminal,
                ExitCode.Fault,
                $"SimOpt has a fault of its own: {error.GetBaseException().Message}",
                $"Please report it with your command. Set {TraceVariable}=1 to see where it happened."
            );
        }
    }

    /// <summary>Whether the line asks for the help or the version, and not for any work.</summary>
    public static bool AsksForHelp(ParseResult parsed) => parsed.Action is { ClearsParseErrors: true };

    public static ParseResult Parse(string[] args)
    {
        var root = new Command("simopt", "Plans electric and modular bus systems, and tests the plans on random days.")
        {
            new HelpOption("--help", "-h") { Action = new ExampleHelp() },
            new VersionOption { Action = new VersionAction() },
        };
        foreach (var command in Commands())
            root.Add(command);

        // A name that begins with @ is a name, and not a file of further arguments.
        return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static int Fail(Terminal terminal, int code, params string[] messages)
    {
        foreach (var line in messages.SelectMany(message => message.ReplaceLineEndings("\n").Split('\n')))
            terminal.Error.WriteLine(Plain.Line(line));
        return code;
    }
}
