namespace SimOpt.Files;

/// <summary>Opens the user's files, and words the ways in which that fails.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(
                path,
                null,
                "This is a folder, where a file is needed.",
                "Name the file inside it."
            );
        try
        {
            // A table is often still open in a spreadsheet.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(Wording.Printable(path), null, "There is no such file.", SuggestNeighbour(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                null,
                $"The file cannot be opened: {error.Message}",
                "Check its permissions, and close programs that lock it."
            );
        }
    }

    /// <summary>Splits <c>file#part</c>, unless a file has that very name.</summary>
    public static (string Path, string? Part) SplitPart(string path) =>
        !Path.Exists(path) && path.LastIndexOf('#') is > 0 and var mark && Path.Exists(path[..mark])
            ? (path[..mark], path[(mark + 1)..])
            : (path, null);

    /// <summary>All of a stream, or null if it is longer than the limit.</summary>
    public static byte[]? ReadAll(Stream stream, long limit)
    {
        if (stream.CanSeek && stream.Length > limit)
            return null;
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            if (bytes.Length + count > limit)
                return null;
            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }

    /// <summary>The remedy for a path that does not exist.</summary>
    public static string SuggestNeighbour(string path)
    {
        const int MostCompared = 1000;
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var neighbours = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            : [];
        return
            Wording.Nearest(
                Path.GetFileName(path),
                neighbours.Take(MostCompared).Select(entry => Path.GetFileName(entry))
            )
                is { } nearest
            ? $"Did you mean {Wording.Quote(nearest)}?"
            : "Check the path.";
    }
}
