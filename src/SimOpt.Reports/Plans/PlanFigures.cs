namespace SimOpt.Reports;

/// <summary>The key figures under a plan's verdict.</summary>
internal static class PlanFigures
{
    public static IEnumerable<KeyFigure> Of(PlanView view) =>
        [.. Design(view), .. Supplies(view), .. Simulated(view), .. Operating(view)];

    private static IEnumerable<KeyFigure> Design(PlanView view)
    {
        var weighted = view.IsWeighted ? $"weighted objective {Show.Number(view.Objective, 2)}" : "";
        yield return new($"Cost {view.CostPeriod}", view.Money(view.Cost.Total), weighted);

        var types = view.Duties.GroupBy(duty => duty.Type.Id).ToList();
        var fleet = Show.Count(view.Plan.Duties.Count, view.HasPlatoons ? "unit" : "vehicle");
        var kinds = types.Select(type => (types.Count > 1 ? $"{type.Count()} × {type.Key}, " : "") + Power([.. type]));
        yield return new("Fleet", fleet, string.Join("; ", kinds));

        var sites = view.Plan.Design.Chargers.Where(site => site.Value > 0).ToList();
        yield return new(
            "Chargers",
            Show.Number(sites.Sum(site => site.Value), 0),
            sites.Count > 0 ? $"at {Show.Count(sites.Count, "site")}" : ""
        );
    }

    private static string Power(List<DutyView> ofOneType) =>
        ofOneType[0].HasBattery
            ? $"{Show.Number(ofOneType[0].BatteryKwh)} kWh{(ofOneType.Count > 1 ? " each" : "")}"
            : "on fuel";

    private static IEnumerable<KeyFigure> Supplies(PlanView view)
    {
        var fuelTrips = view.Trips.Count(trip => trip.Type?.BurnsFuel == true);
        if (fuelTrips == 0 || view.ElectricDuties.Count > 0)
        {
            var trips = Show.Count(view.Trips.Count - fuelTrips, fuelTrips > 0 ? "electric trip" : "trip");
            yield return new("Energy a day", $"{Show.Number(view.Plan.EnergyKwh, 2)} kWh", $"for {trips}, as planned");
        }

        if (view.Operating is not { Tally: var tally, ChargedKwh: var chargedKwh })
            yield break;
        if (tally.BoughtKwh > chargedKwh + Tolerance.Kwh)
        {
            var charged = $"of which {Show.Number(chargedKwh, 0)} reach the batteries";
            yield return new("Energy bought", $"{Show.Number(tally.BoughtKwh, 0)} kWh", charged);
        }

        if (fuelTrips > 0)
        {
            var use = $"in the scenario's unit, for {Show.Count(fuelTrips, "trip")}";
            yield return new("Fuel a day", Show.Number(tally.Fuel), use);
        }

        if (tally.Co2Kg > 0)
        {
            var leavesGridOut = tally.BoughtKwh > 0 && view.Scenario.GridCo2KgPerKwh == 0;
            yield return new("CO₂ a day", $"{Show.Number(tally.Co2Kg)} kg", leavesGridOut ? "from fuel alone" : "");
        }
    }

    private static IEnumerable<KeyFigure> Simulated(PlanView view)
    {
        List<string> names = [Metric.OnTimeShare, Metric.CleanDayShare, Metric.DelayMinutes];
        if (view.ElectricDuties.Count > 0)
            names.Add(Metric.LowestSoc);
        foreach (var name in names)
        {
            if (view.Simulation?.Metrics.TryGetValue(name, out var figure) == true)
                yield return MetricLabel.Of(name, view.Scenario.Currency).Key(figure);
        }
    }

    private static IEnumerable<KeyFigure> Operating(PlanView view)
    {
        if (view.Operating is not { } figures)
            yield break;

        var lines = view.Scenario.Trips.Select(trip => trip.Line).Where(line => !string.IsNullOrEmpty(line));
        var lineCount = lines.Distinct().Count();
        yield return new(
            "Line changes",
            Show.Number(figures.Tally.LineChanges, 0),
            lineCount > 0 ? $"a day, with {Show.Count(lineCount, "line")}" : "no trip names its line"
        );
        yield return new(
            "Plug-ins",
            Show.Number(figures.Tally.PlugIns, 0),
            $"a day, at most {Show.Number(figures.MostPlugIns, 0)} for one {(view.HasPlatoons ? "unit" : "vehicle")}"
        );
        if (figures.DeadheadShare is { } share)
            yield return new("Empty running", Show.Percent(share), "of the distance driven");
    }
}
