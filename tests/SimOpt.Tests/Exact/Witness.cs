namespace SimOpt.Tests.Exact;

/// <summary>The solution of an <see cref="ExactModel"/>, as a plan.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Objective">What the model says that it costs.</param>
/// <param name="IsProven">Whether the model has no cheaper solution; false if the search met its limit first.</param>
internal sealed record Witness(Plan Plan, double Objective, bool IsProven)
{
    /// <summary>The solver's rounding in an amount of energy.</summary>
    private const double RoundingKwh = 1e-6;

    public static Witness Read(ExactModel model, bool isProven)
    {
        var used = model.Layovers.Where(variables => Mip.IsChosen(variables.IsUsed)).ToList();
        var duties = used.Where(variables => variables.Layover.IsPullOut)
            .Select((pullOut, i) => new Duty($"{i + 1}", pullOut.Layover.Type.Id, [.. Day(model, pullOut, used)]));
        var design = new Design
        {
            BatteryKwh = model.Scenario.VehicleTypes.ToDictionary(type => type.Id, type => type.BatteryKwh.Max),
            Chargers = model.Chargers.ToDictionary(
                site => site.Key,
                site => (int)Math.Round(site.Value.SolutionValue())
            ),
        };
        return new Witness(new Plan([.. duties], design), model.Mip.Objective, isProven);
    }

    /// <summary>A vehicle's rows from one of its layovers to the end of its day.</summary>
    private static IEnumerable<Activity> Day(ExactModel model, LayoverVariables variables, List<LayoverVariables> used)
    {
        var rows = Deadheads(variables).Concat(Charges(model, variables)).OrderBy(row => row.Start);
        if (variables.Layover.Next is not { } seat)
            return rows;
        var trip = seat.Trip;
        var platoon = model
            .PlatoonsWith(seat, variables.Layover.Type)
            .Single(each => Mip.IsChosen(each.IsChosen))
            .Platoon;
        var tripRow = new Activity
        {
            Kind = ActivityKind.Trip,
            Start = trip.Departure,
            End = trip.Arrival,
            From = trip.From,
            To = trip.To,
            EnergyKwh = -platoon.Kwh(model.Index, seat.Position),
            TripId = trip.Id,
            Position = seat.Position,
        };
        return [.. rows, tripRow, .. Day(model, used.Single(next => next.Layover.Previous == seat), used)];
    }

    private static IEnumerable<Activity> Deadheads(LayoverVariables variables) =>
        from leg in variables.Routes.Single(route => Mip.IsChosen(route.IsTaken)).Route.Legs
        select Row(ActivityKind.Deadhead, leg.Period, leg.Deadhead.From, leg.Deadhead.To, -leg.Kwh);

    private static IEnumerable<Activity> Charges(ExactModel model, LayoverVariables variables)
    {
        foreach (var (charge, _, energy) in variables.Charges.Where(charge => Mip.IsChosen(charge.IsMade)))
        {
            var kwh = Math.Max(0, energy.SolutionValue());
            var mayJoinRows = model.PlugIns.Any(plugIns => plugIns.Layover == variables && plugIns.Site == charge.Site);
            var doesNothing = kwh < RoundingKwh && charge.Site.Depot && charge.Cost == 0 && !mayJoinRows;
            if (!doesNothing)
                yield return Row(ActivityKind.Charge, charge.Period, charge.Site.Id, charge.Site.Id, kwh);
        }
    }

    private static Activity Row(ActivityKind kind, Period period, string from, string to, double kwh) =>
        new()
        {
            Kind = kind,
            Start = period.Start,
            End = period.End,
            From = from,
            To = to,
            EnergyKwh = kwh,
        };
}
