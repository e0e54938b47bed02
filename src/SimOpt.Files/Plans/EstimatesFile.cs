namespace SimOpt.Files;

/// <summary>Reads and writes <c>estimates.json</c>, whose keys are the properties of <see cref="Estimates"/>.</summary>
internal static class EstimatesFile
{
    public const string FileName = "estimates.json";

    /// <summary>The file that a path means, which may be its folder's.</summary>
    public static string Locate(string path) => Directory.Exists(path) ? Path.Combine(path, FileName) : path;

    /// <summary>Reads the file, or the <c>estimates.json</c> of a folder.</summary>
    /// <exception cref="InputException">It is missing or malformed.</exception>
    public static Estimates Read(string path)
    {
        var (file, reading) = (Locate(path), new Reading());
        var estimates = JsonFile.Read<Estimates>(file, reading);
        foreach (var fault in EstimatesValidator.Faults(estimates))
            reading.Problems.Add(file, null, fault.Cause, fault.Remedy);
        reading.Problems.ThrowIfAny();
        return estimates;
    }

    public static void Write(Estimates estimates, OutputFolder output) =>
        output.Add(FileName, JsonFile.Write(estimates));
}
