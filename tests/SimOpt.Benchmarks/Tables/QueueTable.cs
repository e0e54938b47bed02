using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// The speed of <c>queue</c> against threads, in one process that has compiled its code already. The thread counts take
/// turns.
/// </summary>
internal static class QueueTable
{
    private const int Repeats = 7;

    public static void Print(Settings settings, IReadOnlyList<int> dayCounts)
    {
        var scenario = Study.LoadExample("shared-chargers");
        double Seconds(int days, int threads) =>
            Study
                .Queue(
                    scenario,
                    new()
                    {
                        Simulation = new()
                        {
                            Days = days,
                            Seed = settings.Seed,
                            Threads = threads,
                        },
                    }
                )
                .Elapsed.TotalSeconds;
        static double Median(IEnumerable<double> values) => values.Order().ElementAt(Repeats / 2);

        var many = settings.Threads ?? Environment.ProcessorCount;
        Header("days", "days a second on one thread", $"on {many}", "median ratio", "least", "greatest");
        Seconds(dayCounts.Min(), 1);
        foreach (var days in dayCounts)
        {
            var pairs = Enumerable
                .Range(0, Repeats)
                .Select(_ => (One: Seconds(days, 1), Many: Seconds(days, many)))
                .ToList();
            var ratios = pairs.ConvertAll(pair => pair.One / pair.Many);
            Row(
                Number(days),
                Number(days / Median(pairs.Select(pair => pair.One))),
                Number(days / Median(pairs.Select(pair => pair.Many))),
                Number(Median(ratios), 2),
                Number(ratios.Min(), 2),
                Number(ratios.Max(), 2)
            );
        }
    }
}
