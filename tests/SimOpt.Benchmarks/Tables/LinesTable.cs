using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>Each line of the Anting network alone against the network as a whole.</summary>
internal static class LinesTable
{
    public static void Print(Settings settings)
    {
        Header(
            "method",
            "lines alone",
            "vehicles",
            "chargers",
            "network",
            "vehicles",
            "chargers",
            "network against lines",
            "in all (s)"
        );
        foreach (
            var method in new[] { PlanMethod.Auto, PlanMethod.AdaptiveGa }.Where(method =>
                settings.Includes(SummaryJson.Name(method))
            )
        )
        {
            var network = settings.Measure(
                Job.Bundled("anting-network") with
                {
                    Kind = JobKind.CompareLines,
                    Method = method,
                }
            );
            Print(
                $"`{SummaryJson.Name(method)}`",
                network with
                {
                    LinesAlone = network.LinesAlone ?? new Measurement(),
                }
            );
        }

        // Li 2020, Tables 8 and 9, whose costs are for three years.
        const int Days = 1095;
        var alone = new Measurement
        {
            Objective = 143_595_730.0 / Days,
            Vehicles = 68,
            Chargers = 25,
        };
        Print(
            "the paper, on its own timetable",
            new Measurement
            {
                Objective = 140_516_805.0 / Days,
                Vehicles = 67,
                Chargers = 20,
                LinesAlone = alone,
            }
        );
    }

    private static void Print(string name, Measurement network)
    {
        static string[] Cells(Measurement plan) =>
            [Number(plan.Objective), Number(plan.Vehicles), Number(plan.Chargers)];
        Row([
            name,
            .. Cells(network.LinesAlone!),
            .. Cells(network),
            Above(network.Objective, network.LinesAlone!.Objective),
            Number(network.Seconds, 1),
        ]);
    }
}
