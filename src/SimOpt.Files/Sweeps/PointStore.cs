using System.Text;

namespace SimOpt.Files;

/// <summary>
/// The finished points of sweeps, in a subfolder of the output. Each is a file named by its fingerprint, so no sweep
/// can pick up a point of another, or of changed inputs, and any number of processes can share the folder.
/// </summary>
internal sealed class PointStore(string outputFolder)
{
    public const string FolderName = "sweep-points";

    private const string OutlineName = "outline.json";

    private readonly string folder = Path.Combine(outputFolder, FolderName);

    public bool HasOutline => File.Exists(Path.Combine(folder, OutlineName));

    /// <summary>The outline of the sweep that last started here.</summary>
    public SweepOutline ReadOutline() => JsonFile.Read<SweepOutline>(Path.Combine(folder, OutlineName), new Reading());

    public void Save(SweepOutline outline) => WriteGate.Pass(() => Write(OutlineName, JsonFile.Write(outline)));

    public void Save(string fingerprint, SweepPoint point) =>
        WriteGate.Pass(() => Write(NameOf(fingerprint), JsonFile.Write(point)));

    /// <summary>The point, or null if it was never finished or its file is damaged.</summary>
    public SweepPoint? Find(string fingerprint)
    {
        var path = Path.Combine(folder, NameOf(fingerprint));
        try
        {
            return fingerprint.All(char.IsAsciiHexDigit) && File.Exists(path)
                ? JsonFile.Read<SweepPoint>(path, new Reading())
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string NameOf(string fingerprint) => fingerprint + ".json";

    /// <summary>A rename within one folder is atomic, so a kill leaves the whole file or none.</summary>
    private void Write(string name, string text)
    {
        var unfinished = Path.Combine(folder, $".{Guid.NewGuid():N}.part");
        try
        {
            Directory.CreateDirectory(folder);
            using (var file = File.Create(unfinished))
            {
                file.Write(Encoding.UTF8.GetBytes(text));
                file.Flush(flushToDisk: true);
            }

            File.Move(unfinished, Path.Combine(folder, name), overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder,
                null,
                $"The sweep's points cannot be saved: {error.Message}",
                "Free some space, or choose another output folder."
            );
        }
    }
}
