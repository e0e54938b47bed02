using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>The plug-ins of one layover at one site: runs of steps in which the vehicle charges there.</summary>
internal sealed class PlugIns
{
    private readonly ILookup<int, (Charge Charge, Variable IsMade, Variable Kwh)> chargesByStep;
    private readonly Dictionary<int, Variable> starts = [];

    /// <summary>Adds a variable, with the plug-in's fee, that is 1 just where one starts.</summary>
    public PlugIns(Mip mip, Weights weights, LayoverVariables layover, Site site)
    {
        Layover = layover;
        Site = site;
        chargesByStep = layover
            .Charges.Where(charge => charge.Charge.Site == site)
            .SelectMany(charge => charge.Charge.Period.Steps, (charge, step) => (Charge: charge, Step: step))
            .ToLookup(use => use.Step, use => use.Charge);
        foreach (var step in Steps)
        {
            var start = starts[step] = mip.Amount(cost: weights.Charges * layover.Layover.Type.Costs.PerPlugIn);
            mip.Require(start >= IsPluggedIn(step) - IsPluggedIn(step - 1));
            mip.Require(start <= IsPluggedIn(step));
            mip.Require(start <= layover.IsUsed - IsPluggedIn(step - 1));
        }
    }

    public LayoverVariables Layover { get; }

    public Site Site { get; }

    /// <summary>The steps in which it may charge, in order.</summary>
    public IEnumerable<int> Steps => chargesByStep.Select(charges => charges.Key).Order();

    public LinearExpr IsPluggedIn(int step) => Mip.Sum(chargesByStep[step].Select(charge => charge.IsMade));

    public LinearExpr Kwh(int step) =>
        Mip.Sum(chargesByStep[step].Select(charge => charge.Kwh / charge.Charge.Period.Length));

    public LinearExpr Starts(int step) =>
        Mip.Sum(starts.TryGetValue(step, out var start) ? [start] : Array.Empty<Variable>());

    /// <summary>1 if the vehicle unplugs at the end of a step.</summary>
    public LinearExpr Ends(int step) => IsPluggedIn(step) - IsPluggedIn(step + 1) + Starts(step + 1);
}
