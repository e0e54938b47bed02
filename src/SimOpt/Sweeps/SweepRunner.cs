using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Works through a sweep's points in order, taking those that were finished before from the store.</summary>
internal sealed class SweepRunner(Sweep sweep, SweepOptions options)
{
    private const int FingerprintDigits = 32;

    private readonly PointJob job = new(
        sweep,
        options.EachPoint with
        {
            Progress = null,
            Cancellation = options.Cancellation,
        }
    );
    private readonly PointStore? store = options.Folder is null ? null : new PointStore(options.Folder);
    private readonly string[] planFiles = sweep.Plan is null ? [] : Study.FilesOfPlan(sweep.Plan);

    public SweepResult Run()
    {
        var grid = sweep.Grid();
        var (outline, provenance) = Survey(grid);
        store?.Save(outline);

        var numbers = Enumerable.Range(1, grid.Count).Where(number => options.Shard?.Holds(number) ?? true).ToList();
        var (points, resumed) = (new List<SweepPoint>(), 0);
        foreach (var number in numbers.TakeWhile(_ => !options.Cancellation.IsCancellationRequested))
        {
            var (values, fingerprint) = (grid[number - 1], outline.Fingerprints[number - 1]);
            options.Progress?.Report(
                new StageProgress(
                    "Sweeping",
                    (double)points.Count / numbers.Count,
                    Invariant($"point {number} of {grid.Count}: {string.Join(", ", values)}")
                )
            );
            var point = store?.Find(fingerprint);
            resumed += point is null ? 0 : 1;
            if ((point ?? WorkOut(new SweepPoint { Number = number, Values = values }, fingerprint)) is { } finished)
                points.Add(finished with { Number = number, Values = values });
        }

        if (points.Count == grid.Count && points.TrueForAll(point => point.Status == PointStatus.Invalid))
            throw new InputException(
                null,
                null,
                "No point of the sweep can be worked out.",
                $"The first says: {points[0].Cause}"
            );
        return new SweepResult(outline, points)
        {
            Provenance = provenance,
            Shard = options.Shard,
            Resumed = resumed,
            IsCutShort = points.Count < numbers.Count,
        };
    }

    /// <summary>Reads every point's scenario before any work, so that a misspelt key stops the sweep at once.</summary>
    private (SweepOutline Outline, Provenance Provenance) Survey(List<string[]> grid)
    {
        var (fingerprints, files) = (new List<string>(), new HashSet<string>(planFiles));
        (Scenario? first, InputException? refusal) = (null, null);
        foreach (var values in grid)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var (scenario, error, fingerprint) = Load(values);
            (first, refusal) = (first ?? scenario, refusal ?? error);
            fingerprints.Add(fingerprint);
            files.UnionWith(scenario?.Source?.Files ?? []);
        }

        if (first is null)
            throw refusal!;
        PlanOptionsValidator.Require(first, options.EachPoint.PlanningAlone);

        var outline = new SweepOutline
        {
            Name = sweep.Name ?? first.Name,
            Currency = first.Currency,
            Command = sweep.Command,
            Vary = sweep.Vary,
            Set = sweep.Set,
            Show = sweep.Show,
            Method = job.Describe(first),
            Fingerprints = fingerprints,
        };
        var provenance = new Provenance { Settings = sweep.Set, Notes = first.Source?.Notes ?? [] };
        return (outline, provenance.With(sweep.File is null ? files : files.Prepend(sweep.File)));
    }

    /// <summary>
    /// The point with its results; null if it was interrupted, since it may then be worse than it should be.
    /// </summary>
    private SweepPoint? WorkOut(SweepPoint point, string expected)
    {
        var clock = Stopwatch.StartNew();
        var (scenario, refusal, fingerprint) = Load(point.Values);
        if (fingerprint != expected)
        {
            throw new InputException(
                sweep.Scenario,
                null,
                "An input changed while the sweep ran.",
                "Start it again; it keeps the points that still hold."
            );
        }

        try
        {
            point = job.Fill(point, scenario ?? throw refusal!);
        }
        catch (NoPlanException error)
        {
            point = point with { Status = PointStatus.Infeasible, Cause = error.Message };
        }
        catch (InputException error)
        {
            point = point with { Status = PointStatus.Invalid, Cause = Cause(error) };
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return null;
        }

        if (options.Cancellation.IsCancellationRequested)
            return null;
        point = point with { Seconds = clock.Elapsed.TotalSeconds };
        store?.Save(fingerprint, point);
        return point;
    }

    /// <summary>Without the file's folder, which differs between the machines that run the shards.</summary>
    private static string Cause(InputException error) =>
        Show.List(
            error.Problems.Select(problem => (problem with { File = Path.GetFileName(problem.File) }).ToString()),
            most: 1
        );

    private (Scenario? Scenario, InputException? Refusal, string Fingerprint) Load(IReadOnlyList<string> values)
    {
        var settings = sweep.Settings(values);
        string Fingerprint(IEnumerable<string> inputs)
        {
            var plan = planFiles.Where(File.Exists).Select(Manifest.Hash);
            string[][] parts =
            [
                [Provenance.Version, job.Identity],
                settings,
                [.. inputs],
                [.. plan],
            ];
            var hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts, JsonFile.Options));
            return Convert.ToHexStringLower(hash)[..FingerprintDigits];
        }

        try
        {
            var scenario = Study.LoadWith(sweep.Scenario, sweep.With, settings);
            return (scenario, null, Fingerprint(scenario.Source!.Files.Select(file => scenario.Source.Hashes[file])));
        }
        catch (InputException error)
        {
            return (null, error, Fingerprint([Cause(error)]));
        }
    }
}
