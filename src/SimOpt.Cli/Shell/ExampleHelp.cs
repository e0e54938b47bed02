using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SimOpt.Cli;

/// <summary>The standard help, followed by examples.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    private static readonly string[] FirstSteps =
    [
        "simopt example shared-chargers --out s",
        "simopt run s",
        "simopt run --help",
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in (parseResult.CommandResult.Command as ToolCommand)?.Examples ?? FirstSteps)
            output.WriteLine($"  {example}");
        return ExitCode.Done;
    }
}
