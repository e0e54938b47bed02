namespace SimOpt;

public static partial class Study
{
    /// <summary>The title of each bundled scenario, by its name.</summary>
    public static IReadOnlyDictionary<string, string> Examples => BundledScenarios.Titles();

    /// <summary>Reads a bundled scenario.</summary>
    /// <param name="name">
    /// One of <see cref="Examples"/>, or another YAML file of one, as in <c>modular-route/conventional.yaml</c>.
    /// </param>
    /// <param name="settings">Changes to make, as for <see cref="Load"/>.</param>
    /// <exception cref="InputException">There is no such scenario, or a setting cannot be used.</exception>
    public static Scenario LoadExample(string name, params string[] settings)
    {
        ArgumentNullException.ThrowIfNull(name);
        using var folder = new TemporaryFolder();
        var example = name.Split('/')[0];
        SaveExample(example, Path.Combine(folder.Path, example));
        Scenario scenario;
        try
        {
            scenario = Load(Path.Combine(folder.Path, name), settings);
        }
        catch (InputException error)
        {
            // The user knows the files by the example's name.
            var prefix = folder.Path + Path.DirectorySeparatorChar;
            throw new InputException([
                .. error.Problems.Select(problem => problem with { File = problem.File?.Replace(prefix, "") }),
            ]);
        }

        // The bundled files go with the folder, but a setting may name a table of the user's own.
        var ownFiles = scenario.Source!.Files.Where(file => !file.StartsWith(folder.Path, StringComparison.Ordinal));
        return scenario with { Source = scenario.Source with { Path = name, Files = [.. ownFiles] } };
    }

    /// <summary>Writes a bundled scenario's files into a folder, to edit them.</summary>
    /// <exception cref="InputException">
    /// There is no such scenario, or a file that you wrote or changed would be overwritten.
    /// </exception>
    public static void SaveExample(string name, string folder) => BundledScenarios.Save(name, folder);
}
