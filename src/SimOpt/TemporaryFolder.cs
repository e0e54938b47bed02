namespace SimOpt;

/// <summary>A folder that lasts as long as a <c>using</c>, for files that are written only to be read back.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("simopt-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
