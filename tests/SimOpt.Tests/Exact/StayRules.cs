namespace SimOpt.Tests.Exact;

/// <summary>
/// A vehicle charges only where it stands, on one charger at a time. Away from a depot it must charge to join two
/// deadheads, or to break a stay that is longer than <c>max_wait_minutes</c>.
/// </summary>
internal static class StayRules
{
    public static void Add(ExactModel model)
    {
        foreach (var variables in model.Layovers)
        {
            ChargeWhereItStands(model.Mip, variables);
            foreach (var (place, period) in PeriodsThatNeedCharge(model, variables).Distinct())
            {
                var charges = variables.CountCharges(charge =>
                    charge.Site.Id == place && charge.Period.Overlaps(period)
                );
                var needsCharge = variables.HasStay(stay =>
                    stay.Place == place && NeedsCharge(model, stay).Contains(period)
                );
                model.Mip.Require(charges >= needsCharge);
            }
        }
    }

    private static void ChargeWhereItStands(Mip mip, LayoverVariables variables)
    {
        var moments =
            from charge in variables.Charges
            from step in charge.Charge.Period.Steps
            select (charge.Charge.Site.Id, step);
        foreach (var (place, step) in moments.Distinct())
        {
            var charges = variables.CountCharges(charge => charge.Site.Id == place && charge.Period.Holds(step));
            mip.Require(charges <= variables.HasStay(stay => stay.Place == place && stay.Chargeable.Holds(step)));
        }
    }

    private static IEnumerable<(string Place, Period Period)> PeriodsThatNeedCharge(
        ExactModel model,
        LayoverVariables variables
    ) =>
        from route in variables.Routes
        from stay in route.Route.Stays
        from period in NeedsCharge(model, stay)
        select (stay.Place, period);

    /// <summary>The parts of a stay that cannot pass without some charging.</summary>
    public static IEnumerable<Period> NeedsCharge(ExactModel model, Route.Stay stay)
    {
        if (stay.MustCharge)
            yield return stay.Period;
        if (model.Index.IsDepot(stay.Place) || model.Scenario.Rules.MaxWaitMinutes is not { } minutes)
            yield break;
        var tooLong = Grid.Steps(minutes) + 1;
        for (var from = stay.Period.From; from + tooLong <= stay.Period.To; from++)
            yield return new Period(from, from + tooLong);
    }
}
