using SimOpt.Tests.Files;

namespace SimOpt.Tests.Fitting;

internal static class FitFiles
{
    /// <summary>A scenario with a fit's file laid over it, as <c>--with</c> lays it.</summary>
    public static Scenario With(
        this Scratch scratch,
        FitResult fit,
        string yaml = Scratch.Yaml,
        string trips = Scratch.Trips
    )
    {
        scratch.Write("trips.csv", trips);
        return Study.LoadWith(scratch.Write("scenario.yaml", yaml), [scratch.Write("fit.yaml", fit.Overlay)]);
    }
}
