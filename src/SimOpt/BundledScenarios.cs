using SimOpt.Files;

namespace SimOpt;

/// <summary>The folders of <c>scenarios/</c>, which the build embeds in this assembly.</summary>
internal static class BundledScenarios
{
    private const string Prefix = "scenarios/";
    private const string TitleKey = "name:";

    public static SortedDictionary<string, string> Titles() =>
        new(
            Files()
                .Where(file => file.Path == ScenarioReader.FileName)
                .ToDictionary(file => file.Example, file => Title(file.Resource)),
            StringComparer.Ordinal
        );

    public static void Save(string name, string folder)
    {
        var titles = Titles();
        if (!titles.ContainsKey(name))
            throw new InputException(
                null,
                null,
                $"There is no example {Wording.Quote(name)}.",
                Wording.Suggest(name, titles.Keys)
            );

        var output = new OutputFolder(folder, [], OutputKind.Inputs);
        foreach (var (_, path, resource) in Files().Where(file => file.Example == name))
        {
            output.Add(path, target =>
            {
                using var source = Open(resource);
                source.CopyTo(target);
            });
        }

        output.Commit();
    }

    private static IEnumerable<(string Example, string Path, string Resource)> Files() =>
        from resource in typeof(BundledScenarios).Assembly.GetManifestResourceNames()
        where resource.StartsWith(Prefix, StringComparison.Ordinal)
        let parts = resource[Prefix.Length..].Replace('\\', '/').Split('/', 2)
        where parts.Length == 2
        select (parts[0], parts[1], resource);

    private static Stream Open(string resource) =>
        typeof(BundledScenarios).Assembly.GetManifestResourceStream(resource)!;

    private static string Title(string resource)
    {
        using var reader = new StreamReader(Open(resource));
        var line = reader
            .ReadToEnd()
            .Split('\n')
            .FirstOrDefault(line => line.StartsWith(TitleKey, StringComparison.Ordinal));
        return line?[TitleKey.Length..].Trim(' ', '"', '\r') ?? "";
    }
}
