using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>
/// The planner's own restraint, which the checker and the bounds do not share: a plug-in takes more than a kWh, unless
/// the rules on standing force the vehicle to hold a charger.
/// </summary>
internal static class PettyRules
{
    private const double LeastKwh = 1.001;

    public static void Add(ExactModel model)
    {
        foreach (var plugIns in model.PlugIns)
        {
            // What a plug-in still has to take is carried from step to step, and must be nothing when it ends.
            Variable? owedBefore = null;
            foreach (var step in plugIns.Steps)
            {
                var isForced = plugIns.Layover.HasStay(stay =>
                    stay.Place == plugIns.Site.Id && stay.Period.Holds(step) && StayRules.NeedsCharge(model, stay).Any()
                );
                var change = LeastKwh * (plugIns.Starts(step) - isForced) - plugIns.Kwh(step);
                var owed = model.Mip.Amount();
                model.Mip.Require(owed >= (owedBefore is null ? change : owedBefore + change));
                model.Mip.Require(owed <= LeastKwh * plugIns.IsPluggedIn(step + 1));
                owedBefore = owed;
            }
        }
    }
}
