namespace SimOpt.Benchmarks;

/// <summary>A folder that goes when it is disposed.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("simopt-benchmark-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
