using static SimOpt.Benchmarks.Markdown;

namespace SimOpt.Benchmarks;

/// <summary>
/// Public multi-depot instances with a limit on each depot's vehicles, beside their proven optima. They are those of
/// Pepin, Desaulniers, Hertz and Huisman (2009).
/// </summary>
internal static class DepotTable
{
    private static readonly (string Name, double Optimum)[] Instances =
    [
        ("m4n500s0", 1_289_114),
        ("m8n500s1", 1_276_919),
    ];

    /// <summary>Prints a row for each instance that has a scenario in the folder, under its name.</summary>
    public static void Print(Settings settings, string folder)
    {
        var present = Array.FindAll(Instances, instance => Directory.Exists(Path.Combine(folder, instance.Name)));
        if (present.Length == 0)
        {
            var names = string.Join(" or ", Instances.Select(instance => instance.Name));
            throw new InputException(folder, null, "The folder holds no instance.", $"Add a scenario folder {names}.");
        }

        Header("instance", "vehicles", "cost", "optimum", "above it", "proven gap", "in all (s)", "peak MB");
        foreach (var (name, optimum) in present.Where(instance => settings.Includes(instance.Name)))
        {
            var found = settings.Measure(new Job(Path.Combine(folder, name)));
            Row(
                name,
                Number(found.Vehicles),
                Number(found.Objective),
                Number(optimum),
                Above(found.Objective, optimum, 3),
                Percent(found.Gap, 3),
                Number(found.Seconds, 1),
                Number(found.PeakMegabytes)
            );
        }
    }
}
