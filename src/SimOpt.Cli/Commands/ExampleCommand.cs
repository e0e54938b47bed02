using System.CommandLine;
using System.Text.Json;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt.Cli;

/// <summary><c>simopt example</c>.</summary>
internal sealed class ExampleCommand : ToolCommand
{
    public ExampleCommand()
        : base(
            "example",
            "List the bundled scenarios, or write one to --out or a folder of its name.",
            Flags.Out,
            Flags.Json
        ) =>
        Add(new Argument<string>("NAME") { Description = "The scenario to write.", Arity = ArgumentArity.ZeroOrOne });

    public override string[] Examples => ["simopt example", "simopt example shared-chargers --out s"];

    public override int Run(Invocation call)
    {
        var output = call.Terminal.Out;
        if (call.Argument("NAME") is { } name)
        {
            var folder = call.Get(Flags.Out) ?? name;
            Study.SaveExample(name, folder);
            var command = File.Exists(Path.Combine(folder, YearFile.FileName)) ? "year" : "run";
            output.WriteLine(
                call.Has(Flags.Json)
                    ? JsonSerializer.Serialize(new { name, folder })
                    : Plain.Line($"Written. Next: simopt {command} {Usage.Quote(folder)}")
            );
        }
        else if (call.Has(Flags.Json))
        {
            output.WriteLine(JsonSerializer.Serialize(Study.Examples));
        }
        else
        {
            foreach (
                var line in new TextTable("", "")
                    .Rows(Study.Examples, example => [example.Key, example.Value])
                    .ToLines()
            )
                output.WriteLine(line);
        }

        return ExitCode.Done;
    }
}
