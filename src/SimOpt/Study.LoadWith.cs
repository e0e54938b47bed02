using SimOpt.Files;

namespace SimOpt;

public static partial class Study
{
    /// <summary>
    /// Reads a scenario with the keys of other files laid over it, such as the <c>fit.yaml</c> of a fit.
    /// </summary>
    /// <param name="path">A YAML file, or a folder that holds <c>scenario.yaml</c>.</param>
    /// <param name="files">The files, laid over it in order.</param>
    /// <param name="settings">Changes to make after that, as for <see cref="Load"/>.</param>
    /// <exception cref="InputException">The files cannot be used.</exception>
    public static Scenario LoadWith(string path, IReadOnlyList<string> files, params string[] settings)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(files);
        var scenario = ScenarioReader.Read(path, settings, files);
        var source = scenario.Source!;
        return scenario with
        {
            Source = source with { Hashes = source.Files.ToDictionary(file => file, Manifest.Hash) },
        };
    }
}
