using System.Text.Json.Nodes;
using SimOpt.Tests.Files;

namespace SimOpt.Tests.Acceptance;

/// <summary>Runs the notebooks and the file-based apps against the checkout's build.</summary>
[Trait("Category", "Acceptance")]
[Collection("One at a time, beside the installed tool")]
public sealed class NotebookTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "notebooks");

    public static TheoryData<string> Notebooks =>
        [.. Directory.GetFiles(Folder, "*.ipynb").Select(path => Path.GetFileName(path))];

    public static TheoryData<string> Apps =>
        [.. Directory.GetFiles(Folder, "*.cs").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void Every_cell_runs_and_charts_display(string name)
    {
        using var scratch = new Scratch();
        Bash.Run(
            Folder,
            $"dotnet tool restore; dotnet repl --run {name} --exit-after-run --output-path '{scratch[name]}' || true"
        );

        // The runner's exit code does not tell of a failed cell; its output does.
        var (given, ran) = (CodeCells(Path.Combine(Folder, name)), CodeCells(scratch[name]));
        var outputs = ran.SelectMany(cell => cell["outputs"]!.AsArray()).ToList();
        Assert.Empty(
            outputs.Where(output => (string?)output!["output_type"] == "error").Select(output => output!.ToString())
        );
        Assert.Equal(given.Count, ran.Count);
        Assert.NotEmpty(ran[^1]["outputs"]!.AsArray());
        var html = outputs.SelectMany(output => output!["data"]?["text/html"]?.AsArray() ?? []);
        Assert.Contains("<svg", string.Concat(html), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Apps))]
    public void A_file_based_app_writes_its_report(string name)
    {
        using var scratch = new Scratch();
        Bash.Run(scratch.Folder, $"dotnet run '{Path.Combine(Folder, name)}'");
        Assert.NotEmpty(Directory.GetFiles(scratch.Folder, "report.html", SearchOption.AllDirectories));
    }

    private static List<JsonNode> CodeCells(string path) =>
        [
            .. JsonNode.Parse(File.ReadAllText(path))!["cells"]!
                .AsArray()
                .OfType<JsonNode>()
                .Where(cell => (string?)cell["cell_type"] == "code"),
        ];
}
