using System.IO.Compression;

namespace SimOpt.Files;

/// <summary>The most that the readers accept. Each is far above real use, and is stated in docs/formats.md.</summary>
internal static class Limits
{
    public const long Megabyte = 1 << 20;

    public const long YamlBytes = 4 * Megabyte;
    public const int YamlDepth = 32;

    /// <summary>Values in a YAML file, with every alias counted as a copy.</summary>
    public const int YamlValues = 200_000;

    public const long TableBytes = 256 * Megabyte;
    public const long UnzippedWorkbookBytes = 1024 * Megabyte;
    public const int TableRows = 2_000_000;
    public const int TableColumns = 16_384;
    public const int LineBytes = (int)Megabyte;

    public const long UnzippedFeedBytes = 8192 * Megabyte;
    public const int FeedZipDepth = 3;
    public const int FeedTrips = 500_000;
    public const int FeedHours = 480;

    /// <summary>How many times its packed size a large zip may grow. Timetables reach about 30.</summary>
    private const int ZipRatio = 200;
    private const long SmallZipBytes = 64 * Megabyte;

    public static void RequirePlausible(IReadOnlyCollection<ZipArchiveEntry> entries, string file, string remedy)
    {
        var (unzipped, packed) = (
            entries.Sum(entry => (double)entry.Length),
            entries.Sum(entry => (double)entry.CompressedLength)
        );
        if (unzipped > Math.Max(SmallZipBytes, ZipRatio * packed))
            throw new InputException(
                file,
                null,
                $"It unzips to more than the limit of {ZipRatio} times its size.",
                remedy
            );
    }

    public static InputException TooManyRows(string file) =>
        new(file, null, Invariant($"The table has more than the limit of {TableRows:N0} rows."), "Split the study.");

    public static InputException Exceeded(string file, string what, long bytes, string remedy) =>
        new(file, null, Invariant($"{what} is larger than the limit of {bytes / Megabyte:N0} MB."), remedy);
}
