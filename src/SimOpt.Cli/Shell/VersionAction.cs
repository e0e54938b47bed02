using System.CommandLine;
using System.CommandLine.Invocation;

namespace SimOpt.Cli;

/// <summary>Prints the version that reports and summaries name.</summary>
internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        parseResult.InvocationConfiguration.Output.WriteLine(Provenance.Version);
        return ExitCode.Done;
    }
}
