using static SimOpt.Files.Scalars;

namespace SimOpt.Files;

/// <summary>Reads a sweep that is kept as a YAML file.</summary>
internal static class SweepFile
{
    private const string VaryKey = "vary";

    private static readonly Shape<Sweep> Shape = new Mapping<Sweep>(new() { Scenario = "", Vary = [] })
        .Optional("format", Text, (s, _) => s, "The version of this file's format.")
        .Optional("name", Text, (s, v) => s with { Name = v }, "The report's title.")
        .Required(
            "scenario",
            Text.Select(Beside),
            (s, v) => s with { Scenario = v },
            "The scenario's file or folder, from this file's folder."
        )
        .Optional("command", OneOf<SweepJob>(), (s, v) => s with { Command = v }, "What to do at each point.")
        .Optional(
            "plan",
            Text.Select(Beside),
            (s, v) => s with { Plan = v },
            "The plan to simulate, from this file's folder."
        )
        .Optional(
            "with",
            Text.Select(Beside).List(),
            (s, v) => s with { With = v },
            "Files to lay over the scenario, from this file's folder."
        )
        .Optional("set", Text.List(), (s, v) => s with { Set = v }, "KEY=VALUE settings for every point.")
        .Required(
            VaryKey,
            Text.Select(Axis).List(),
            (s, v) => s with { Vary = v },
            "A list of KEY=a,b,c or KEY=from:to:step."
        )
        .Optional(
            "iteration_limit",
            Whole,
            (s, v) => s with { IterationLimit = v },
            "The most rounds of each point's search."
        )
        .Optional("show", Text.List(), (s, v) => s with { Show = v }, "The columns to chart.")
        .Shape;

    /// <summary>
    /// The sweep that a file holds; or, if the path is a scenario's, a sweep of it that varies nothing yet.
    /// </summary>
    /// <exception cref="InputException">Every fault found, each with its line.</exception>
    public static Sweep Read(string path)
    {
        var reading = new Reading();
        var root = Directory.Exists(path)
            ? null
            : YamlParser.Parse(reading.Text(path, Limits.YamlBytes), new Origin(path, null));
        if (root is null || (root.Find(VaryKey) ?? root.Find("scenario")) is null)
            return new Sweep { Scenario = path, Vary = [] };
        FileFormat.Require(root);
        var sweep = Shape.Read(new Document(path, root, reading).Root);
        reading.Problems.ThrowIfAny();
        return sweep with { File = path };
    }

    private static string Beside(string path, Entry entry) => entry.PathTo(path);

    private static SweepAxis Axis(string text, Entry entry)
    {
        try
        {
            return SweepAxis.Parse(text);
        }
        catch (InputException error)
        {
            if (!entry.Document.IsUnread(entry.Path))
                entry.Report(error.Problems[0].Cause, error.Problems[0].Remedy);
            return new SweepAxis("", []);
        }
    }
}
