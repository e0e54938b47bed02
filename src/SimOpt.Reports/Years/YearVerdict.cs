namespace SimOpt.Reports;

/// <summary>The verdict on a year.</summary>
internal static class YearVerdict
{
    /// <summary>With the line that counts the rest, the report's verdict has room for so many.</summary>
    private const int MostFaults = 2;

    public static Verdict Of(YearView view)
    {
        var tone =
            view.Faults.Count > 0 || view.Figures.Targets.Any(target => target.Fails) ? Tone.Bad
            : view.Figures.Holds ? Tone.Good
            : Tone.Doubtful;
        var unlisted = view.Faults.Count - MostFaults;
        string[] more = unlisted > 0 ? [$"… and {Show.Number(unlisted, 0)} more, which summary.json lists."] : [];
        return new Verdict(tone, Headline(view))
        {
            Faults = [.. view.Faults.Take(MostFaults), .. more],
            Points = [.. Points(view)],
            Figures = [.. Figures(view)],
        };
    }

    private static string Headline(YearView view)
    {
        var (figures, subject) = (view.Figures, view.Outcome.JudgesBlocks ? "blocks" : "plans");
        var atRisk = figures.Blocks.Where(block => block.IsAtRisk).ToList();
        if (view.Outcome.JudgesBlocks && atRisk.Count > 0 && !figures.Holds)
        {
            var always = atRisk.Count(block => block.IsAtRiskAllYear);
            var share = $"{Show.Number(atRisk.Count, 0)} of {Show.Count(figures.Blocks.Count, "block")}";
            var allYear = always == 0 ? "" : $", and {Show.Number(always, 0)} of them all year";
            return $"{share} {(atRisk.Count == 1 ? "runs" : "run")} short of energy in some month{allYear}.";
        }

        if (view.Faults.Count > 0)
            return view.Outcome.JudgesBlocks
                ? "The blocks cannot run as given."
                : "The year needs more vehicles than are allowed.";
        if (figures.Holds)
            return $"The {subject} hold through {view.Outline.Year}.";
        return figures.Targets.Any(target => target.Fails)
            ? $"The {subject} miss a target over {view.Outline.Year}."
            : $"These years are too few to show that the {subject} hold.";
    }

    private static IEnumerable<string> Points(YearView view)
    {
        var (outcome, figures) = (view.Outcome, view.Figures);
        if (outcome.Omissions.Count > 0)
            yield return $"The study was stopped early. {string.Join(" ", outcome.Omissions)}";
        if (!outcome.JudgesBlocks && outcome.Plans.FirstOrDefault(plan => plan.Name != plan.DayType) is { } hard)
            yield return $"One fleet and one set of chargers serve all day types. {hard.Name} runs in "
                + $"{YearView.MonthsOf(hard.Dates)}, and a cheaper plan in the other months.";
        if (BillSection.Saving(view) is { } saving)
            yield return saving;
        if (view.Tariff?.NotHonoured is [_, ..] leftOut)
            yield return $"Parts of the tariff are not honoured. {string.Join(" ", leftOut)}";
        if (figures.Strandings.Mean >= 1)
            yield return $"A vehicle runs empty {Show.Number(figures.Strandings, "times")} a year. The bills are too "
                + "low by what it would have used, and by its recharge.";
        if (!view.Scenario.Rules.RepeatsDaily)
            yield return "repeats_daily is false, so every day starts with full batteries, and the bills leave out "
                + "the nights.";

        var unfeeling = view
            .Types.Where(type => !type.BurnsFuel && !type.KnowsTemperature)
            .Select(type => type.Id)
            .ToList();
        if (view.HasWeather && unfeeling.Count > 0)
            yield return $"The weather has no effect on the energy of {Show.List(unfeeling)}. Give auxiliary_kw by "
                + "temperature, or a regression.";
        if (!view.HasWeather)
            yield return "The year has no weather, so every month is alike. Name a file with --weather.";
    }

    private static IEnumerable<KeyFigure> Figures(YearView view)
    {
        var (outcome, figures) = (view.Outcome, view.Figures);
        KeyFigure Share(string label, string metric, Figure share)
        {
            var interval = share.Low == share.High ? null : $"{Show.Percent(share.Low)} to {Show.Percent(share.High)}";
            var target = figures.Targets.FirstOrDefault(target => target.Metric == metric);
            var goal = target is null
                ? null
                : $"{(view.TargetsAreAssumed ? "assumed " : "")}target {Show.Percent(target.Target)}";
            return new KeyFigure(
                label,
                Show.Percent(share.Mean),
                string.Join("; ", new[] { interval, goal }.OfType<string>())
            );
        }

        yield return Share("Clean days", Metric.CleanDayShare, figures.CleanDayShare);
        yield return Share("Departures on time", Metric.OnTimeShare, figures.OnTimeShare);
        var chargers =
            $"{Show.Count(outcome.Design.ChargerCount, "charger")} at {Show.Count(figures.PeakKw.Count, "site")}";
        yield return new KeyFigure("Fleet", Show.Count(outcome.Fleet.Values.Sum(), "vehicle"), chargers);
        var bill = figures.Bill;
        var range = bill.Low == bill.High ? "" : $"{Show.Number(bill.Low, 0)} to {Show.Number(bill.High, 0)}";
        yield return new KeyFigure("Electricity a year", view.Money(bill.Mean), range);
    }
}
