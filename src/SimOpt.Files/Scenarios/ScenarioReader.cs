namespace SimOpt.Files;

/// <summary>Reads a scenario and its tables.</summary>
internal static class ScenarioReader
{
    public const string FileName = "scenario.yaml";

    /// <summary>Reads a scenario file, or the <c>scenario.yaml</c> of a folder.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="overrides">
    /// <c>KEY=VALUE</c> settings, applied in order. A table that one names is found beside the scenario.
    /// </param>
    /// <param name="overlays">Files to lay over the scenario, in order and before the settings.</param>
    /// <exception cref="InputException">Every fault found, each with its file and line.</exception>
    public static Scenario Read(string path, IReadOnlyList<string> overrides, IReadOnlyList<string>? overlays = null)
    {
        Staging.Recover(path);
        var file = Directory.Exists(path) ? Path.Combine(path, FileName) : path;
        var reading = new Reading();
        var text = reading.Text(file, Limits.YamlBytes);
        var written = YamlParser.Parse(text, new Origin(file, null));
        var root = written;
        if (root.Keys is null)
            throw new InputException(
                file,
                null,
                "The file holds no scenario.",
                "Name a YAML file with keys such as trips and vehicle_types, or its folder."
            );
        if (root.Find("vary") is not null && root.Find("scenario") is not null)
            throw new InputException(
                file,
                null,
                "This file describes a sweep, not a scenario.",
                "Give it to simopt sweep."
            );
        FileFormat.Require(root);
        foreach (var overlay in overlays ?? [])
            root = new Overlay(overlay, reading).LayOver(root);
        root = overrides.Aggregate(root, Overrides.Apply);
        FileFormat.Require(root);

        reading.KnownNames.AddRange(Ids(root.Find("sites")).Concat(Ids(root.Find("vehicle_types"))));
        var document = new Document(file, root, reading);
        var scenario = ScenarioKeys.Shape.Read(document.Root);
        var blockColumns = ColumnKeys.Of(ColumnKeys.Blocks, document);
        foreach (
            var fault in ScenarioValidator
                .Faults(scenario, carsAlone: true)
                .Where(fault => !document.IsUnread(fault.Path))
        )
            reading.Problems.Add(document.Locate(fault.Path).Problem(fault.Cause, fault.Remedy));
        reading.Problems.ThrowIfAny();
        return scenario with
        {
            Source = new ScenarioSource(file, [.. reading.Files.Distinct()], [.. overrides])
            {
                Notes = reading.Notes,
                Assumed = AssumedKeys.Find(text, written, root),
                TripTable = document.TripTable,
                BlockColumns = blockColumns,
                Rows = new SourceRows(
                    RowFinder(document, "trips", scenario.Trips.Select(trip => trip.Id)),
                    RowFinder(document, "vehicle_types", scenario.VehicleTypes.Select(type => type.Id)),
                    RowFinder(document, "sites", scenario.Sites.Select(site => site.Id))
                ),
            },
        };
    }

    /// <summary>Gives the file and line of a list's item, by its id.</summary>
    private static Func<string, string?> RowFinder(Document document, string list, IEnumerable<string> ids)
    {
        var origins = ids.Index()
            .ToDictionary(item => item.Item, item => document.Locate(Invariant($"{list}[{item.Index}]")));
        return id =>
            origins.TryGetValue(id, out var origin) && origin is { File: { } file, Line: { } line }
                ? Invariant($"{file}:{line}")
                : null;
    }

    private static IEnumerable<string> Ids(Node? list) => (list?.Items ?? []).Select(Layers.IdOf).OfType<string>();
}
