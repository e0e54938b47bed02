using System.IO.Compression;

namespace SimOpt.Files;

/// <summary>Lists the files of a folder or zip, and of zips inside it, within the limits on unzipped size.</summary>
internal sealed class FeedArchive(string path, CancellationToken cancellation) : IDisposable
{
    private const int FolderDepth = 4;
    private const int BufferBytes = 1 << 16;

    private readonly Stack<IDisposable> opened = [];
    private double unzippedBytes;

    public List<FeedFile> List()
    {
        if (!Directory.Exists(path))
            return Unzip(InputFile.Open(path), "");
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = FolderDepth };
        return
        [
            .. Directory
                .EnumerateFiles(path, "*", options)
                .Order(StringComparer.Ordinal)
                .Select(file => new FeedFile(Path.GetRelativePath(path, file).Replace('\\', '/'), () =>
                    InputFile.Open(file)
                ))
                .Where(file => !file.IsHidden),
        ];
    }

    /// <summary>
    /// The files of an inner zip, which is copied to a temporary file because a zip is read from its end.
    /// </summary>
    public List<FeedFile> List(FeedFile zip)
    {
        var copy = File.Create(
            Path.Combine(Path.GetTempPath(), Path.GetRandomFileName()),
            BufferBytes,
            FileOptions.DeleteOnClose
        );
        opened.Push(copy);
        Copy(zip, copy);
        return Unzip(copy, zip.Path + "/");
    }

    public void Copy(FeedFile file, Stream target)
    {
        using var source = Guard(file.Open);
        var buffer = new byte[BufferBytes];
        while (Guard(() => source.Read(buffer)) is > 0 and var count)
            target.Write(buffer, 0, count);
    }

    /// <summary>
    /// Every read goes through here. It heeds a request to stop, and words the failure of a damaged zip, which may show
    /// only as an entry is read.
    /// </summary>
    public T Guard<T>(Func<T> read)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InputException(
                path,
                null,
                $"The feed is not a readable zip: {error.Message}",
                "Download it again, or unzip it and name its folder."
            );
        }
    }

    public void Dispose()
    {
        while (opened.TryPop(out var resource))
            resource.Dispose();
    }

    private List<FeedFile> Unzip(Stream stream, string prefix)
    {
        const string Remedy = "If it is a real feed, unzip it and name its folder.";
        opened.Push(stream);
        var entries = Guard(() => new ZipArchive(stream).Entries);
        if ((unzippedBytes += entries.Sum(entry => (double)entry.Length)) > Limits.UnzippedFeedBytes)
            throw Limits.Exceeded(path, "The unzipped feed", Limits.UnzippedFeedBytes, Remedy);
        Limits.RequirePlausible(entries, path, Remedy);
        if (entries.Any(entry => entry.IsEncrypted))
            throw new InputException(path, null, "The zip has a password.", "Unzip it and name its folder.");
        return
        [
            .. entries
                .Select(entry => new FeedFile(prefix + entry.FullName.Replace('\\', '/').TrimStart('/'), entry.Open))
                .Select(file =>
                    file.Path.StartsWith("./", StringComparison.Ordinal) ? file with { Path = file.Path[2..] } : file
                )
                .Where(file => file.Name.Length > 0 && !file.IsHidden),
        ];
    }
}
