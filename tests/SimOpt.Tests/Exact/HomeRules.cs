using Google.OrTools.LinearSolver;

namespace SimOpt.Tests.Exact;

/// <summary>
/// A day ends at the depot where it began and, if it repeats, within 24 hours. The depot and the time of the pull-out
/// therefore flow along the vehicle's layovers, as one commodity for each such pair.
/// </summary>
internal static class HomeRules
{
    public static void Add(ExactModel model)
    {
        var repeats = model.Scenario.Rules.RepeatsDaily;
        Home HomeOf(Route pullOut) => new(pullOut.Stays[0].Place, repeats ? pullOut.Leaves : 0);

        var homes = model
            .Layovers.Where(variables => variables.Layover.IsPullOut)
            .SelectMany(pullOut => pullOut.Routes.Select(route => HomeOf(route.Route)))
            .Distinct()
            .ToList();
        var flows = model.Layovers.ToDictionary(
            variables => variables,
            variables =>
                variables.Layover.IsPullOut
                    ? variables.Routes.ToLookup(route => HomeOf(route.Route), route => route.IsTaken)
                    : NewFlows(model.Mip, variables, homes)
        );

        foreach (var (seat, type) in model.Seats)
        {
            foreach (var home in homes)
            {
                var before = Mip.Sum(model.Before(seat, type).SelectMany(layover => flows[layover][home]));
                var after = Mip.Sum(model.After(seat, type).SelectMany(layover => flows[layover][home]));
                model.Mip.Require(before == after);
            }
        }

        foreach (var pullIn in model.Layovers.Where(variables => repeats && variables.Layover.IsPullIn))
            EndChargesInTime(model.Mip, pullIn, flows[pullIn]);
    }

    private static ILookup<Home, Variable> NewFlows(Mip mip, LayoverVariables variables, List<Home> homes)
    {
        var layover = variables.Layover;
        var flows = homes
            .Where(home => home.Leaves <= Grid.Step(layover.Previous!.Trip.Departure))
            .Where(home => !layover.IsPullIn || home.Depot == layover.To)
            .ToLookup(home => home, _ => mip.Amount());
        mip.Require(Mip.Sum(flows.SelectMany(flow => flow)) == variables.IsUsed);
        return flows;
    }

    private static void EndChargesInTime(Mip mip, LayoverVariables pullIn, ILookup<Home, Variable> flows)
    {
        var steps = pullIn.Charges.SelectMany(charge => charge.Charge.Period.Steps).Distinct();
        foreach (var step in steps.Where(step => flows.Any(flow => step >= flow.Key.Deadline)))
        {
            var hasTime = Mip.Sum(flows.Where(flow => step < flow.Key.Deadline).SelectMany(flow => flow));
            mip.Require(pullIn.CountCharges(charge => charge.Period.Holds(step)) <= hasTime);
        }
    }

    private readonly record struct Home(string Depot, int Leaves)
    {
        public int Deadline => Leaves + Grid.StepsPerDay;
    }
}
