namespace SimOpt.Files;

/// <summary>Reads and writes <c>estimates.json</c>, whose keys are the properties of <see cref="Estimates"/>.</summary>
internal static class EstimatesFile
{
    public const string FileName = "estimates.json";

    /// <summary>Reads the file, or the <c>estimates.json</c> of a folder.</summary>
    public static Estimates Read(string path) => JsonFile.Read<Estimates>(Directory.Exists(path) ? Path.Combine(path, FileName) : path, new Reading());

    public static void Write(Estimates estimates, OutputFolder output) => output.Add(FileName, JsonFile.Write(estimates));
}
