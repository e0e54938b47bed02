namespace SimOpt.Files;

/// <summary>
/// A hidden folder inside the output folder. New files wait in it, and old ones until the swap has succeeded.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly string folder;
    private readonly string root;
    private readonly List<string> madeFolders = [];
    private readonly Stack<(string From, string To)> moves = [];

    public Staging(string folder)
    {
        this.folder = folder;
        root = Path.Combine(folder, $".simopt-staging-{Guid.NewGuid():N}");
        for (var missing = Path.GetFullPath(folder); !Path.Exists(missing); missing = Path.GetDirectoryName(missing)!)
            madeFolders.Add(missing);
        Directory.CreateDirectory(root);
    }

    /// <summary>Writes a file through to the disk, and returns where it waits.</summary>
    public string Write(string name, Action<Stream> write)
    {
        var path = Path.Combine(root, "new", name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = File.Create(path);
        write(file);
        file.Flush(flushToDisk: true);
        return path;
    }

    /// <summary>
    /// Takes the stale files out and moves the new ones in. If a move fails, all the others are undone.
    /// </summary>
    public void Swap(IReadOnlyList<string> fresh, IEnumerable<string> stale)
    {
        try
        {
            foreach (var name in stale.Concat(fresh).Where(name => File.Exists(Path.Combine(folder, name))))
                Move(Path.Combine(folder, name), Path.Combine(root, "old", name));
            foreach (var name in fresh)
                Move(Path.Combine(root, "new", name), Path.Combine(folder, name));
            moves.Clear();
        }
        finally
        {
            for (; moves.TryPeek(out var move); moves.Pop())
                File.Move(move.To, move.From);
        }
    }

    public void Dispose()
    {
        // If even the undoing failed, the staging folder holds the only copy of earlier results.
        if (moves.Count > 0)
            return;
        Directory.Delete(root, recursive: true);
        foreach (
            var made in madeFolders.Where(made =>
                Directory.Exists(made) && !Directory.EnumerateFileSystemEntries(made).Any()
            )
        )
            Directory.Delete(made);
    }

    private void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Move(from, to);
        moves.Push((from, to));
    }
}
