using System.Text;

namespace SimOpt.Files;

/// <summary>
/// A hidden folder inside the output folder, used under its lock. New files wait in it, and old ones until the swap has
/// succeeded. A journal exists for just as long as the swap lasts, so whoever next finds one can undo a swap that was
/// cut short.
/// </summary>
internal sealed class Staging : IDisposable
{
    private const string FolderName = ".simopt-staging";
    private const string JournalName = "journal";

    private readonly string folder;
    private readonly FolderLock folderLock;
    private readonly Action? beforeStep;

    /// <summary>Waits for the folder's lock, and clears up after a writer that was killed.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="beforeStep">Hears of each change that a swap or its undoing is about to make.</param>
    public Staging(string folder, Action? beforeStep = null)
    {
        (this.folder, this.beforeStep) = (folder, beforeStep);
        folderLock = new FolderLock(folder);
        try
        {
            WriteGate.Pass(() =>
            {
                // From here the lock is released with the staging folder, and not before it is cleared.
                WriteGate.Finish(folderLock);
                WriteGate.Begin(this);
                Undo();
                Clear();
            });
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private string Root => Path.Combine(folder, FolderName);

    private string Journal => Path.Combine(Root, JournalName);

    /// <summary>
    /// Before a file or folder is read: waits for a swap that is under way there, or undoes one that was cut short.
    /// </summary>
    /// <exception cref="InputException">The earlier files cannot be put back.</exception>
    public static void Recover(string path)
    {
        string?[] folders = [path, Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path))];
        foreach (var folder in folders.OfType<string>().Where(HasJournal))
        {
            try
            {
                new Staging(folder.Length > 0 ? folder : ".").Dispose();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException(
                    folder,
                    null,
                    $"A command was killed while it wrote here, and that cannot be undone: {error.Message}",
                    "Make the folder writable, and close programs that hold its files."
                );
            }
        }
    }

    /// <summary>Writes a file through to the disk, and returns where it waits.</summary>
    public string Write(string name, Action<Stream> write)
    {
        WriteThrough(New(name), write);
        return New(name);
    }

    /// <summary>
    /// Takes the stale files out and moves the new ones in. If a move fails, all the others are undone.
    /// </summary>
    public void Swap(IReadOnlyList<string> fresh, IEnumerable<string> stale)
    {
        var hashes = Manifest.Write(fresh.ToDictionary(name => name, name => Manifest.Hash(New(name))));
        var draft = Journal + ".draft";
        WriteThrough(draft, stream => stream.Write(Encoding.UTF8.GetBytes(hashes)));
        WriteGate.Pass(() =>
        {
            try
            {
                Move(draft, Journal);
                foreach (var name in stale.Concat(fresh).Where(name => File.Exists(Target(name))))
                    Move(Target(name), Old(name));
                foreach (var name in fresh)
                    Move(New(name), Target(name));
                CloseJournal();
            }
            finally
            {
                Undo();
            }
        });
    }

    public void Dispose() =>
        WriteGate.Pass(() =>
        {
            try
            {
                // If even the undoing failed, the staging folder holds the only copy of earlier results.
                if (!HasJournal(folder))
                    Clear();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // What is left is of no use to anyone, and the next writer removes it.
            }
            finally
            {
                WriteGate.Finish(this);
                folderLock.Dispose();
            }
        });

    /// <summary>A link in the staging folder's place is none of ours, and leads to files that are not.</summary>
    private static bool HasJournal(string folder) =>
        File.Exists(Path.Combine(folder, FolderName, JournalName))
        && new DirectoryInfo(Path.Combine(folder, FolderName)).LinkTarget is null;

    private static void WriteThrough(string path, Action<Stream> write)
    {
        using var file = WriteGate.Pass(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        });
        write(file);
        file.Flush(flushToDisk: true);
    }

    /// <summary>
    /// Reverses an unfinished swap, if there is one. It may itself be cut short and begun again. A file that the user
    /// has written or changed since the swap stays.
    /// </summary>
    private void Undo()
    {
        if (!HasJournal(folder))
            return;
        foreach (var (name, hash) in Manifest.Read(Journal))
        {
            if (!File.Exists(New(name)) && File.Exists(Target(name)) && Manifest.Hash(Target(name)) == hash)
                Move(Target(name), New(name));
        }

        var old = Old("");
        foreach (var path in Directory.Exists(old) ? Directory.GetFiles(old, "*", SearchOption.AllDirectories) : [])
        {
            var target = Target(Path.GetRelativePath(old, path));
            if (!File.Exists(target))
                Move(path, target);
        }

        CloseJournal();
    }

    private void CloseJournal()
    {
        beforeStep?.Invoke();
        File.Delete(Journal);
    }

    private void Clear()
    {
        if (!Directory.Exists(Root))
            return;
        beforeStep?.Invoke();
        Directory.Delete(Root, recursive: true);
    }

    private void Move(string from, string to)
    {
        beforeStep?.Invoke();
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);

        // Only this form is a single rename on every system. Nothing is ever there to overwrite.
        File.Move(from, to, overwrite: true);
    }

    private string Target(string name) => Path.Combine(folder, name);

    private string New(string name) => Path.Combine(Root, "new", name);

    private string Old(string name) => Path.Combine(Root, "old", name);
}
