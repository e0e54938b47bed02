using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Joins the shards of one sweep.</summary>
internal static class SweepMerge
{
    public static SweepResult Of(IReadOnlyList<string> folders)
    {
        if (folders.Count == 0)
            throw new InputException(null, null, "There is nothing to merge.", "Name the shards' output folders.");
        var stores = folders.Select(folder => new PointStore(folder)).ToList();
        var outlines = folders
            .Zip(stores, (folder, store) =>
                store.HasOutline
                    ? store.ReadOutline()
                    : throw new InputException(
                        folder,
                        null,
                        "No sweep has run into this folder.",
                        "Name the folders that the shards had as --out."
                    )
            )
            .ToList();
        var outline = outlines[0];
        if (outlines.FindIndex(other => !other.Fingerprints.SequenceEqual(outline.Fingerprints)) is > 0 and var odd)
        {
            throw new InputException(
                folders[odd],
                null,
                $"This is not a shard of the sweep in {Wording.Printable(folders[0])}: "
                    + "its values, options, inputs or SimOpt version differ.",
                "Run all the shards with the same command and files."
            );
        }

        var grid = new Sweep { Scenario = "", Vary = outline.Vary }.Grid();
        SweepPoint? Find(string fingerprint) =>
            stores.Select(store => store.Find(fingerprint)).FirstOrDefault(point => point is not null);
        var found = outline.Fingerprints.Select(Find).ToList();
        List<string> missing =
        [
            .. Enumerable.Range(1, grid.Count).Where(n => found.ElementAtOrDefault(n - 1) is null).Select(n => $"{n}"),
        ];
        if (missing.Count > 0)
        {
            throw new InputException(
                null,
                null,
                $"The shards lack {Show.Count(missing.Count, "point")} of {Show.Number(grid.Count, 0)}: "
                    + $"{Show.List(missing, most: 12)}.",
                "Name every shard's folder, and run any unfinished shard again; it resumes. "
                    + "Shard i of n has points i, i + n and so on."
            );
        }

        var points = grid.Select((values, i) => found[i]! with { Number = i + 1, Values = values });
        return new SweepResult(outline, [.. points]) { Provenance = new Provenance { Settings = outline.Set } };
    }
}
