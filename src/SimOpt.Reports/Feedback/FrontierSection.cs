namespace SimOpt.Reports;

/// <summary>Cost against reliability, for every plan that the feedback loop tried.</summary>
internal static class FrontierSection
{
    public static Section Of(FeedbackView view) =>
        new(
            "What reliability costs",
            [
                new Paragraph(
                    "The deterministic plan is the cheapest found if nothing varies. "
                        + "Its figures here, and the chosen plan's, come from days that no decision used."
                ),
                Beside(view),
                Frontier(
                    view,
                    "clean days",
                    round => round.CleanDayShare.Mean,
                    view.Scenario.Reliability.CleanDayShare
                ),
                Frontier(
                    view,
                    "departures on time",
                    round => round.OnTimeShare.Mean,
                    view.Scenario.Reliability.OnTimeShare
                ),
                new Paragraph(
                    "Feedback charges the planner a price for each departure that it expects to be late, and has it "
                        + "keep so many standard deviations (SD) of the energy used between two charges in hand. "
                        + "Uniform padding leaves the same minutes after every trip, and reserves the same share of "
                        + "every usable battery."
                ),
                Rounds(view),
            ]
        )
        {
            Leads = true,
        };

    private static TextTable Beside(FeedbackView view)
    {
        string[] Planned(string name, Func<FeedbackRound, string> cell) =>
            [name, cell(view.Deterministic), cell(view.Chosen)];
        string[] Simulated(string name, Func<SimulationResult, string> cell) =>
            [name, cell(view.DeterministicDays), cell(view.Reported)];
        return new TextTable("", "Deterministic", "Chosen")
            .Row(Planned(CostTitle(view), round => Show.Number(round.Objective, 2)))
            .Row(Planned("Vehicles", round => Show.Number(round.Vehicles, 0)))
            .Row(Planned("Chargers", round => Show.Number(round.Chargers, 0)))
            .Row(Simulated("Departures on time", days => Show.Percent(days.Metrics[Metric.OnTimeShare])))
            .Row(Simulated("Clean days", days => Show.Percent(days.Metrics[Metric.CleanDayShare])))
            .Row(Simulated("Days simulated", days => Show.Number(days.Days, 0)));
    }

    private static Chart Frontier(FeedbackView view, string what, Func<FeedbackRound, double> share, double? target)
    {
        IEnumerable<(double, double)> Points(Func<FeedbackRound, bool> which) =>
            view.Rounds.Where(which).Select(round => (round.Objective, share(round)));
        bool IsEfficient(FeedbackRound round) =>
            !view.Rounds.Any(other => other.Objective < round.Objective && share(other) >= share(round));

        var efficient = view.Rounds.Where(IsEfficient).OrderBy(round => round.Objective).ThenByDescending(share);
        var chart = new Chart(
            $"Cost against {what}",
            Axis.Number(CostTitle(view)),
            Axis.Share($"Share of {what}") with
            {
                Max = 1,
            }
        )
        {
            Caption =
                "Each dot is a round's plan on the same trial days, which end once its verdict is clear. "
                + "The line joins the plans that no cheaper one matches here; a plan must meet both targets.",
        }.Steps("Frontier", efficient.Select(round => (round.Objective, share(round))), Palette.Grey);
        if (target is { } least)
            chart.Level("Target", least, Palette.Ink);
        return chart
            .Dots("Chosen", Points(round => round.IsChosen), Palette.Green, size: 14)
            .Dots("Deterministic", Points(round => round.Kind == RoundKind.Deterministic), Palette.Red, size: 8)
            .Dots("Uniform padding", Points(round => round.Kind == RoundKind.Padding), Palette.Orange, size: 8)
            .Dots(
                "Feedback",
                Points(round => round.Kind is not (RoundKind.Deterministic or RoundKind.Padding)),
                Palette.Blue
            );
    }

    private static TextTable Rounds(FeedbackView view) =>
        new TextTable(
            "Round",
            "Kind",
            "Time margin",
            "Energy margin",
            "Vehicles",
            "Chargers",
            view.CostName,
            "On time",
            "Clean days",
            "Outcome"
        )
        {
            Title = "The rounds, on the trial days",
            MostRows = view.Rounds.Count,
        }.Rows(view.Rounds, round =>
            [
                Show.Number(round.Number, 0),
                Kind(round.Kind),
                .. Margins(round, view.Scenario.Currency),
                Show.Number(round.Vehicles, 0),
                Show.Number(round.Chargers, 0),
                Show.Number(round.Objective, 2),
                Show.Percent(round.OnTimeShare.Mean),
                Show.Percent(round.CleanDayShare.Mean),
                Outcome(view, round),
            ]
        );

    private static string Kind(RoundKind kind) =>
        kind switch
        {
            RoundKind.Deterministic => "deterministic",
            RoundKind.Given => "estimates given",
            RoundKind.Padding => "uniform padding",
            RoundKind.Polish => "longer search",
            _ => "feedback",
        };

    /// <summary>The margins of time and of energy.</summary>
    private static string[] Margins(FeedbackRound round, string currency) =>
        round.Kind switch
        {
            RoundKind.Deterministic => ["none", "none"],
            RoundKind.Given => ["as given", "as given"],
            RoundKind.Padding =>
            [
                $"{Show.Number(round.Padding.RecoveryMinutes)} min a trip",
                $"{Show.Percent(round.Padding.EnergyReserveShare, 0)} in reserve",
            ],
            _ =>
            [
                round.LatePrice > 0 ? $"{Show.Money(round.LatePrice, currency)} if late" : "none",
                $"{Show.Number(round.Deviations, 2)} SD",
            ],
        };

    private static string Outcome(FeedbackView view, FeedbackRound round) =>
        round switch
        {
            { IsChosen: true, IsConfirmed: true } => "chosen",
            { IsChosen: true } => "nearest",
            { IsConfirmed: true } => "confirmed",
            { IsConfirmed: false } => "not confirmed",
            _ when !view.Meets(round) => "misses",
            _ when round.Objective >= view.Chosen.Objective => "no cheaper",
            _ => "too near",
        };

    private static string CostTitle(FeedbackView view) =>
        Show.Titled(view.CostName, Show.PerDay(view.Scenario.Currency));
}
