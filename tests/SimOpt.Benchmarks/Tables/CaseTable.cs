using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>The bundled cases, beside the papers' figures and those known from other solvers.</summary>
internal static class CaseTable
{
    /// <summary>
    /// A paper's objective is given only where its data is the scenario's. Known values of modular-lines are optima of
    /// an integer flow.
    /// </summary>
    private static readonly (string Name, Job Job, double? Paper, double? PaperSeconds, double? Known)[] Cases =
    [
        ("modular-route", Job.Bundled("modular-route"), 4794.30, null, 4260.17),
        ("modular-route, conventional", Job.Bundled("modular-route/conventional.yaml"), 5096.07, null, null),
        ("modular-lines, 10 trips", Lines("scenario", 10), null, null, 301.42),
        ("modular-lines, 30 trips", Lines("scenario", 30), null, null, 838.90),
        ("modular-lines, 60 trips", Lines("scenario", 60), null, null, 1664.53),
        ("modular-lines, 90 trips", Lines("scenario", 90), null, 824, 2234.17),
        ("modular-lines, conventional, 10 trips", Lines("conventional", 10), null, null, 538.28),
        ("modular-lines, conventional, 30 trips", Lines("conventional", 30), null, null, 1436.87),
        ("modular-lines, conventional, 60 trips", Lines("conventional", 60), null, null, null),
        ("modular-lines, conventional, 90 trips", Lines("conventional", 90), null, null, null),
        ("shared-chargers", Job.Bundled("shared-chargers"), 652.775, 3460, 649.08),
        ("anting-network", Job.Bundled("anting-network"), null, null, 128_624),
        ("corridor", Job.Bundled("corridor"), null, null, 24_692.87),
    ];

    public static void Print(Settings settings)
    {
        Header(
            "case",
            "objective",
            "bound",
            "gap",
            "vehicles",
            "first plan (s)",
            "in all (s)",
            "peak MB",
            "paper",
            "paper (s)",
            "known plan"
        );
        foreach (var (name, job, paper, paperSeconds, known) in Cases.Where(one => settings.Includes(one.Name)))
        {
            var found = settings.Measure(job);
            Row(
                name,
                Number(found.Objective, 2),
                Number(found.LowerBound, 2),
                Percent(found.Gap),
                Number(found.Vehicles),
                Number(found.FirstPlanSeconds, 1),
                Number(found.Seconds, 1),
                Number(found.PeakMegabytes),
                Number(paper, 2),
                Number(paperSeconds),
                Number(known, 2)
            );
        }
    }

    private static Job Lines(string file, int trips) =>
        Job.Bundled($"modular-lines/{file}.yaml", $"trips=trips-{trips}.csv");
}
