using System.Text;

namespace SimOpt.Files;

/// <summary>
/// Gathers files and then writes all of them or none. It never changes an input or a file of the user's own, and it
/// removes what an earlier run left that this one does not replace.
/// </summary>
/// <param name="folder">The folder, which is made if need be.</param>
/// <param name="inputs">The files that the run has read.</param>
/// <param name="kind">What the files are.</param>
internal sealed class OutputFolder(string folder, IEnumerable<string> inputs, OutputKind kind = OutputKind.Results)
{
    private const string ChooseAnother = "Choose another output folder.";

    private readonly HashSet<string> inputPaths = new(
        inputs.Select(RealPath),
        OperatingSystem.IsLinux() ? null : StringComparer.OrdinalIgnoreCase
    );
    private readonly Dictionary<string, Action<Stream>> files = [];

    /// <summary>Whether the files stand alone, so that others of an earlier run do not go stale.</summary>
    public bool KeepsEarlierFiles { get; init; }

    /// <summary>Hears of each step of the swap before it is taken.</summary>
    public Action? BeforeStep { get; init; }

    /// <summary>Adds a text file in UTF-8. A name may lead into a subfolder.</summary>
    public void Add(string name, string text) => Add(name, stream =>
        {
            // Without the mark, Excel reads a CSV file in the local code page.
            if (name.EndsWith(".csv", StringComparison.Ordinal) && !Ascii.IsValid(text))
                stream.Write(Encoding.UTF8.Preamble);
            stream.Write(Encoding.UTF8.GetBytes(text));
        });

    /// <summary>Adds a file whose bytes are written at <see cref="Commit"/>.</summary>
    public void Add(string name, Action<Stream> write) =>
        files[
            Manifest.IsInside(name)
                ? name
                : throw new ArgumentException("The name leads out of the folder.", nameof(name))
        ] = write;

    /// <summary>Adds a tidy table; see <see cref="CsvText.Write"/>.</summary>
    public void AddTable(string name, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        Add(name, CsvText.Write(header, rows));

    /// <summary>Adds to a subfolder whatever a writer would add to a folder of its own.</summary>
    public void AddWithin(string subfolder, Action<OutputFolder> add)
    {
        var inner = new OutputFolder(Path.Combine(folder, subfolder), inputPaths, kind);
        add(inner);
        foreach (var (name, write) in inner.files)
            Add($"{subfolder}/{name}", write);
    }

    public bool HoldsInput(string name) => IsInput(Path.Combine(folder, name));

    /// <summary>
    /// Fails now, rather than after a long run, if the folder cannot take a study's results. It leaves nothing behind.
    /// </summary>
    public void Probe() =>
        Stage(_ =>
        {
            var earlier = Manifest.Read(folder, kind);
            foreach (var name in EarlierResults.AlwaysWritten.Where(name => File.Exists(Path.Combine(folder, name))))
                RequireReplaceable(name, staged: null, earlier.GetValueOrDefault(name));
        });

    /// <summary>Writes the files.</summary>
    /// <exception cref="InputException">
    /// They cannot be written, or one would replace the user's. The folder is then as it was.
    /// </exception>
    public void Commit() =>
        Stage(staging =>
        {
            var earlier = Manifest.Read(folder, kind);
            var (hashes, fresh) = (new Dictionary<string, string>(), new List<string>());
            foreach (var (name, write) in files)
            {
                var (staged, target) = (staging.Write(name, write), Path.Combine(folder, name));
                hashes[name] = Manifest.Hash(staged);
                if (File.Exists(target))
                {
                    if (Manifest.Hash(target) == hashes[name])
                    {
                        // An input that happens to equal its output stays the user's, or a later run would feel free to
                        // replace it.
                        if (IsInput(target) && !earlier.ContainsKey(name))
                            hashes.Remove(name);
                        continue;
                    }

                    RequireReplaceable(name, staged, earlier.GetValueOrDefault(name));
                }

                fresh.Add(name);
            }

            var stale = new List<string>();
            foreach (var (name, hash) in earlier.Where(file => !files.ContainsKey(file.Key)))
            {
                var path = Path.Combine(folder, name);
                if (KeepsEarlierFiles || IsInput(path))
                    hashes[name] = hash;
                else if (File.Exists(path) && Manifest.Hash(path) == hash)
                    stale.Add(name);
            }

            staging.Write(Manifest.NameFor(kind), stream =>
                stream.Write(Encoding.UTF8.GetBytes(Manifest.Write(hashes)))
            );
            staging.Swap([.. fresh, Manifest.NameFor(kind)], stale);
        });

    /// <summary>
    /// The full path with every symbolic link followed, so that two routes to one file compare equal.
    /// </summary>
    private static string RealPath(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null
            ? entry.FullName
            : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private bool IsInput(string path) => inputPaths.Contains(RealPath(path));

    private void RequireReplaceable(string name, string? staged, string? earlierHash)
    {
        var target = Path.Combine(folder, name);
        if (IsInput(target))
            throw new InputException(target, null, "The output would overwrite this input.", ChooseAnother);
        var isOurs =
            kind == OutputKind.Results
                ? earlierHash is not null || EarlierResults.Include(target, staged)
                : earlierHash == Manifest.Hash(target);
        if (!isOurs)
            throw new InputException(
                target,
                null,
                "The output would overwrite this file, which you wrote or changed.",
                "Move it, or choose another output folder."
            );
    }

    private void Stage(Action<Staging> work)
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new InputException(null, null, "The output folder has no name.", "Name one.");
        if (File.Exists(folder))
            throw new InputException(folder, null, "This is a file, where an output folder is needed.", ChooseAnother);
        try
        {
            using var staging = new Staging(folder, BeforeStep);
            work(staging);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder,
                null,
                $"The output cannot be written: {error.Message}",
                "Close programs that hold its files, free some space, or choose another output folder."
            );
        }
    }
}
