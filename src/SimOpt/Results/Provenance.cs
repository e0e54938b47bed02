using System.Reflection;
using System.Text.Json.Nodes;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>
/// The inputs, settings and version behind a result. It holds no date, so equal studies give equal reports.
/// </summary>
internal sealed record Provenance
{
    private const int HashDigits = 16;

    public static string Version { get; } =
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The hash of each file, by its full path.</summary>
    public IReadOnlyList<(string Path, string Hash)> Inputs { get; private init; } = [];

    public IEnumerable<string> Files => Inputs.Select(input => input.Path);

    /// <summary>The <c>KEY=VALUE</c> changes to the scenario's files.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>What the readers had to infer.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The command line that repeats the study; null if the library was called.</summary>
    public string? Command { get; init; }

    public static Provenance Of(Scenario scenario)
    {
        if (scenario.Source is not { } source)
            return new Provenance();
        var hashed = source.Files.Where(source.Hashes.ContainsKey).Select(file => (file, source.Hashes[file]));
        return new Provenance
        {
            Settings = source.Overrides,
            Notes = source.Notes,
            Inputs = [.. hashed],
        }.With(source.Files);
    }

    /// <summary>The inputs of two results together.</summary>
    public static Provenance Of(Provenance a, Provenance b) => new() { Inputs = [.. a.Inputs.Union(b.Inputs)] };

    /// <summary>Adds inputs, which the result will then never overwrite.</summary>
    public Provenance With(IEnumerable<string> files) =>
        this with
        {
            Inputs =
            [
                .. Inputs,
                .. files
                    .Select(Path.GetFullPath)
                    .Except(Files)
                    .Where(File.Exists)
                    .Select(path => (path, Manifest.Hash(path))),
            ],
        };

    public Section Section(JsonObject summary)
    {
        var facts = new TextTable("", "").Row("SimOpt version", Version);
        (string Label, JsonNode? Value)[] choices =
        [
            ("Method", summary["method"]),
            ("Seed of the search", summary["search"]?["seed"]),
            ("Simulated days", summary["simulation"]?["days"]),
            ("Seed of the days", summary["simulation"]?["seed"]),
        ];
        facts
            .Rows(choices.Where(choice => choice.Value is not null), choice => [choice.Label, choice.Value!.ToString()])
            .Rows(Settings, setting => ["Setting", setting])
            .Rows(Notes, note => ["Note", note]);
        var files = new TextTable("Input", "Its SHA-256 begins").Rows(Inputs, input =>
            [Shown(input.Path), input.Hash[..HashDigits]]
        );
        IBlock origin = Command is null
            ? new Paragraph("The study was made with the library, by code that may have built or changed the scenario.")
            : new Code(Command);
        return new Section("To repeat this study", files.IsEmpty ? [origin, facts] : [origin, facts, files]);
    }

    /// <summary>
    /// A report is handed on, so it names a file by its folder alone and not by its owner's whole path.
    /// </summary>
    private static string Shown(string path) =>
        $"{Path.GetFileName(Path.GetDirectoryName(path))}/{Path.GetFileName(path)}";
}
