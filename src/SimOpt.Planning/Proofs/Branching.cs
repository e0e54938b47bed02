using SimOpt.Planning.Duties;
using SimOpt.Planning.Master;

namespace SimOpt.Planning.Proofs;

/// <summary>
/// Splits a node whose answer is fractional. Each rule gives two children, the likelier one last, or none.
/// </summary>
internal static class Branching
{
    /// <summary>
    /// Splits on the number of vehicles, or else on whether a site is built or how many chargers it has, if that is far
    /// enough from whole.
    /// </summary>
    public static Decisions[] OnCounts(
        Decisions decisions,
        MasterProblem master,
        MasterSolution solution,
        double tolerance
    )
    {
        var (fewest, most) = decisions.Vehicles;
        var vehicles = solution.Vehicles;
        if (Fraction(vehicles) > tolerance && vehicles > fewest && vehicles < most)
        {
            var fewer = Math.Floor(vehicles);
            return [decisions with { Vehicles = (fewest, fewer) }, decisions with { Vehicles = (fewer + 1, most) }];
        }

        var ranges = decisions.Chargers
            ?? [.. master.Instance.Sites.Select(site => (site.MinChargers, site.MaxChargers))];
        foreach (var place in Enumerable.Range(0, ranges.Count).Where(place => master.ChargerVariables[place] >= 0))
        {
            Decisions Within(int min, int max) =>
                decisions with
                {
                    Chargers = [.. ranges.Select((range, i) => i == place ? (min, max) : range)],
                };

            var chargers = solution.SideVariables[master.ChargerVariables[place]];
            var paysPartOfSite = master.Instance.Sites[place].PerSite > 0 && ranges[place].Min == 0;
            if (paysPartOfSite && chargers > tolerance && chargers < ranges[place].Max - tolerance)
                return [Within(0, 0), Within(1, ranges[place].Max)];
            if (Fraction(chargers) > tolerance)
                return [Within(ranges[place].Min, (int)chargers), Within((int)chargers + 1, ranges[place].Max)];
        }
        return [];
    }

    /// <summary>
    /// Splits on deadheads between two places, else on which trip follows which, else on a fleet and depot.
    /// </summary>
    public static Decisions[] OnDuties(Decisions decisions, MasterSolution solution, double tolerance)
    {
        Func<Itinerary, IEnumerable<Feature>>[] kinds =
        [
            duty => duty.Steps.Where(step => step.Seat is null).Select(step => new Deadheading(step.From, step.To)),
            duty =>
                duty.Seats.Zip(duty.Seats.Skip(1), (seat, next) => new Succession(seat.Trip.Index, next.Trip.Index)),
            duty => duty.Seats.Select(seat => new Home(seat.Trip.Index, duty.Fleet.Number, duty.Depot)),
        ];
        foreach (var featuresOf in kinds)
        {
            var fractional = solution
                .Columns.SelectMany(use =>
                    featuresOf(use.Column.Itinerary).Select(feature => (Feature: feature, use.Share))
                )
                .AggregateBy(use => use.Feature, 0.0, (sum, use) => sum + use.Share)
                .Where(count => Fraction(count.Value) > tolerance)
                .ToList();
            if (fractional.Count == 0)
                continue;

            var (feature, times) = fractional.MaxBy(count => Fraction(count.Value));
            Decisions With(double lower, double upper) =>
                decisions with
                {
                    Branches = [.. decisions.Branches, new Branch(feature, lower, upper)],
                };

            var down = With(0, Math.Floor(times));
            var up = With(Math.Ceiling(times), double.PositiveInfinity);
            var downIsLikelier = feature is Deadheading && Math.Round(times) < times;
            return downIsLikelier ? [up, down] : [down, up];
        }
        return [];
    }

    private static double Fraction(double value) => Math.Abs(value - Math.Round(value));
}
