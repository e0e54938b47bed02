using SimOpt.Cli;

namespace SimOpt.Tests.Cli;

/// <summary>What one use of the tool, inside the test's process, printed and returned.</summary>
internal sealed record Tool(int Exit, string Out, string Error)
{
    public static Tool Run(params string[] args) => Run(terminal => terminal, args);

    public static Tool Run(Func<Terminal, Terminal> change, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var exit = CommandLine.Run(args, change(new Terminal(output, error)));
        return new Tool(exit, output.ToString(), error.ToString());
    }
}
