using System.Security.Cryptography;

namespace SimOpt.Files;

/// <summary>
/// The hidden list of the files that SimOpt wrote into a folder, in the form of <c>sha256sum</c>. It tells ours from
/// the user's.
/// </summary>
internal static class Manifest
{
    private const string Gap = "  ";

    public static string NameFor(OutputKind kind) => $".simopt-{kind}".ToLowerInvariant();

    /// <summary>The hash of each file listed, by name. Names that lead out of the folder are dropped.</summary>
    public static Dictionary<string, string> Read(string folder, OutputKind kind) =>
        Read(Path.Combine(folder, NameFor(kind)));

    /// <inheritdoc cref="Read(string, OutputKind)"/>
    public static Dictionary<string, string> Read(string path)
    {
        var hashes = new Dictionary<string, string>();
        foreach (var line in File.Exists(path) ? File.ReadLines(path) : [])
        {
            if (line.Split(Gap, 2) is [var hash, var name] && IsInside(name))
                hashes[name] = hash;
        }

        return hashes;
    }

    public static string Write(IEnumerable<KeyValuePair<string, string>> hashes) =>
        string.Concat(hashes.Select(file => $"{file.Value}{Gap}{file.Key}\n"));

    public static string Hash(string path)
    {
        using var file = InputFile.Open(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public static bool IsInside(string name) =>
        name.Length > 0 && !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");
}
