using static SimOpt.Reports.TransitionView;

namespace SimOpt.Reports;

/// <summary>What a transition saves and costs, and which of its stages do not hold.</summary>
internal static class TransitionVerdict
{
    /// <summary>A smaller change is shown as none.</summary>
    private const double LeastShownChange = 0.0005;

    public static Verdict Of(TransitionView view)
    {
        List<string> faults = [.. view.Fleets.SelectMany(Faults)];
        if (view.Unfinished is { } reason)
            faults.Add(reason);
        var tone =
            faults.Count > 0 ? Tone.Bad
            : view.Stages.Any(stage => stage.FallsShort) ? Tone.Doubtful
            : Tone.Neutral;
        return new Verdict(tone, Headline(view))
        {
            Faults = faults,
            Points = [.. Shortfalls(view), .. Excesses(view), .. Omissions(view), PresentValue(view), .. view.Caveats],
            Figures = Figures(view),
            Tables = [Stages(view)],
        };
    }

    private static string Headline(TransitionView view)
    {
        var (last, fuelOnly) = (view.Stages[^1], view.FuelOnly);
        if (last.ElectricVehicles == 0)
            return $"Without electric vehicles, the fleet costs {view.Money(last.YearlyCost.Mean)} a year.";
        var cost = $"the yearly cost {Change(fuelOnly.YearlyCost.Mean, last.YearlyCost.Mean)}";
        var co2 = fuelOnly.Co2Tonnes.Mean > 0 ? $"CO2 {Change(fuelOnly.Co2Tonnes.Mean, last.Co2Tonnes.Mean)} and " : "";
        return $"With {Show.Count(last.ElectricVehicles, "electric vehicle")}, {co2}{cost}.";
    }

    private static string Change(double before, double after)
    {
        if (before <= 0)
            return $"is {Show.Number(after, 0)}";
        var share = after / before - 1;
        return Math.Abs(share) < LeastShownChange ? "stays as it is"
            : share < 0 ? $"falls by {Show.Percent(-share)}"
            : $"rises by {Show.Percent(share)}";
    }

    private static IEnumerable<string> Faults(TransitionStage stage)
    {
        if (stage.Violations is [var first, ..])
            yield return $"'{NameOf(stage)}' breaks the rules {Show.Count(stage.Violations.Count, "time")}, "
                + $"first in {first}";
        if (!stage.MeetsTargets)
        {
            yield return $"'{NameOf(stage)}' is not shown to meet its targets: {Show.Percent(stage.CleanDayShare)} of "
                + $"days are clean, and {Show.Percent(stage.OnTimeShare)} of departures on time.";
        }
    }

    private static IEnumerable<string> Shortfalls(TransitionView view)
    {
        foreach (var stage in view.Stages.Where(stage => stage.FallsShort))
        {
            var asked = stage.Asked == TransitionStage.All ? "all" : Show.Number(stage.Asked, 0);
            var reason = view.KeepsBlocks
                ? "No further block can be added within the target; without --blocks, new ones are planned."
                : "No plan was found that puts more to use.";
            yield return $"Where {asked} were asked for, {Show.Number(stage.ElectricVehicles, 0)} are electric and "
                + $"{Show.Number(stage.FuelVehicles, 0)} still burn fuel. {reason}";
        }
    }

    /// <summary>Each day keeps to a stage's number, while the days together may not.</summary>
    private static IEnumerable<string> Excesses(TransitionView view) =>
        from stage in view.Stages
        where stage.ElectricVehicles > stage.Asked
        select $"The stage of {Show.Number(stage.Asked, 0)} buys {Show.Number(stage.ElectricVehicles, 0)} electric "
            + "vehicles. The day types need them at different depots, or one day begins before the day "
            + "before has ended.";

    private static IEnumerable<string> Omissions(TransitionView view) =>
        from stage in view.Fleets
        where stage.Omissions.Count > 0
        select $"The study of '{NameOf(stage)}' was cut short. {string.Join(" ", stage.Omissions)}";

    private static string PresentValue(TransitionView view)
    {
        if (view.CashFlow is not { } flow)
            return view.Unfinished is null
                ? "For the cash flow and its present value, give each stage's year with --purchase-years."
                : "The cash flow needs all the stages.";
        var extra = flow.PresentValue.Mean - flow.FuelOnlyPresentValue.Mean;
        return $"Over {Show.Count(flow.Years.Count - 1, "year")}, "
            + $"discounted at {Show.Percent(view.Prices.DiscountRate)}, "
            + $"the transition costs {view.Money(Math.Abs(extra))} {(extra < 0 ? "less" : "more")} "
            + "than keeping to fuel.";
    }

    private static List<KeyFigure> Figures(TransitionView view)
    {
        var (last, fuelOnly) = (view.Stages[^1], view.FuelOnly);
        List<KeyFigure> figures =
        [
            new("To buy", view.Money(view.Stages.Sum(stage => stage.AddedCapital)), "in all stages together"),
            new(
                "Cost a year",
                view.Money(last.YearlyCost.Mean),
                $"in the end; {Show.Number(fuelOnly.YearlyCost.Mean, 0)} on fuel"
            ),
            new(
                "CO2 a year",
                $"{Show.Number(last.Co2Tonnes.Mean)} t",
                $"in the end; {Show.Number(fuelOnly.Co2Tonnes.Mean)} on fuel"
            ),
        ];
        if (view.CashFlow is { } flow)
            figures.Add(
                new(
                    "Present value",
                    view.Money(flow.PresentValue.Mean),
                    $"{Show.Number(flow.FuelOnlyPresentValue.Mean, 0)} on fuel"
                )
            );
        return figures;
    }

    private static TextTable Stages(TransitionView view) =>
        new TextTable("Stage", "On fuel", "Chargers", "Grid kW", "Electric km", "Capital", "Cost a year", "CO2 t").Rows(
            view.Fleets,
            stage =>
                [
                    NameOf(stage),
                    Show.Number(stage.FuelVehicles, 0),
                    Show.Number(stage.Design.ChargerCount, 0),
                    Show.Number(stage.GridKw.Values.Sum(), 0),
                    Show.Percent(stage.ElectricShare, 0),
                    Show.Number(stage.Capital, 0),
                    Show.Number(stage.YearlyCost.Mean, 0),
                    Show.Number(stage.Co2Tonnes.Mean),
                ]
        );
}
