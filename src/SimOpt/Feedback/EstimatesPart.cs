using SimOpt.Files;

namespace SimOpt;

/// <summary>Adds <c>estimates.json</c> to a result.</summary>
internal sealed class EstimatesPart(Estimates estimates) : ResultPart
{
    /// <summary>A file that the run started from stays as it is.</summary>
    public override void AddFiles(OutputFolder output)
    {
        if (!output.HoldsInput(EstimatesFile.FileName))
            EstimatesFile.Write(estimates, output);
    }
}
