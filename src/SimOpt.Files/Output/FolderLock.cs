using System.Diagnostics;

namespace SimOpt.Files;

/// <summary>
/// The sole right to change an output folder, among threads and processes. The system releases it if its holder is
/// killed. It makes the folder if need be, and removes again what it made and nobody filled.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    public const string FileName = ".simopt-lock";

    /// <summary>Another holder may remove the empty folder between our making it and our locking it.</summary>
    private const int MostVanishings = 10;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    private readonly List<string> madeFolders;
    private FileStream? file;

    /// <summary>Waits for the lock.</summary>
    /// <exception cref="IOException">The folder cannot be written, or its holder keeps it for too long.</exception>
    public FolderLock(string folder)
    {
        madeFolders = MissingFolders(Path.GetFullPath(folder), Path.Exists);
        var (waited, vanishings) = (Stopwatch.StartNew(), 0);
        while (true)
        {
            try
            {
                WriteGate.Pass(() =>
                {
                    Directory.CreateDirectory(folder);
                    file = Open(Path.Combine(folder, FileName));
                    WriteGate.Begin(this);
                });
                return;
            }
            catch (IOException error) when (IsHeldByAnother(error))
            {
                if (waited.Elapsed > LongestWait)
                    throw new IOException("Another command is still writing into the folder.", error);
                Thread.Sleep(Pause);
            }
            catch (IOException error)
                when (error is DirectoryNotFoundException or FileNotFoundException && ++vanishings < MostVanishings) { }
        }
    }

    /// <summary>A folder and those above it that do not exist, from the innermost.</summary>
    /// <exception cref="DirectoryNotFoundException">Its root is one of them, as a missing drive is.</exception>
    public static List<string> MissingFolders(string fullPath, Func<string, bool> exists)
    {
        var missing = new List<string>();
        var folder = fullPath;
        while (!exists(folder))
        {
            missing.Add(folder);
            folder = Path.GetDirectoryName(folder)
                ?? throw new DirectoryNotFoundException($"There is no drive or share {folder}.");
        }

        return missing;
    }

    public void Dispose()
    {
        file?.Dispose();
        WriteGate.Finish(this);
        try
        {
            foreach (var made in madeFolders.Where(Directory.Exists))
                Directory.Delete(made);
        }
        catch (IOException)
        {
            // The folder is not empty: it holds results, or another writer's lock.
        }
    }

    private static FileStream Open(string path) =>
        new(
            path,
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 0,
            FileOptions.DeleteOnClose
        );

    private static bool IsHeldByAnother(IOException error)
    {
        const int SharingViolationOnWindows = unchecked((int)0x80070020);
        const int WouldBlockOnLinux = 11;
        const int WouldBlockOnMacOS = 35;
        return error.HResult is SharingViolationOnWindows or WouldBlockOnLinux or WouldBlockOnMacOS;
    }
}
