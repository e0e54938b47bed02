namespace SimOpt.Reports;

/// <summary>How the cars fare at shared chargers.</summary>
internal static class CarSection
{
    private const int SitesCharted = 4;

    public static Section Of(PlanView view)
    {
        if (view.Simulation is not { Windows.Count: > 0 } simulation)
            return new Section("Cars", []);

        var day = Axis.Clock(0, Math.Max(24, Math.Ceiling(simulation.Windows.Max(window => window.To.Hours))));
        var charts = simulation
            .QueueTraces.Take(SitesCharted)
            .Select(trace =>
                new Chart($"The cars' queue at {trace.Name}", day, Axis.Amount("Cars waiting") with { Whole = true })
                {
                    Caption = "A car that finds every waiting place taken is turned away.",
                }
                    .Shade("Cars have the chargers", view.CarHours(trace.Name, day), Palette.Green)
                    .Simulated(trace)
                    .Level(
                        "Waiting places",
                        view.Index.Sites.GetValueOrDefault(trace.Name)?.Cars?.QueuePlaces ?? 0,
                        Palette.Red
                    )
            );
        return new Section("Cars", [.. charts, Windows(simulation.Windows, view.Scenario.Currency)]);
    }

    /// <summary>The figures of each window, with their intervals.</summary>
    public static TextTable Windows(IReadOnlyList<SimulatedWindow> windows, string currency)
    {
        var severalSites = windows.DistinctBy(window => window.Site).Count() > 1;
        return new TextTable(
            "Window",
            "Cars that come",
            "Turned away",
            "Mean wait (min)",
            Show.Titled("Fees", currency)
        )
        {
            Title = "Each window on an average day",
        }.Rows(windows, w =>
            [
                $"{(severalSites ? w.Site + " " : "")}{new ClockSpan(w.From, w.To)}",
                Show.Number(w.Arrived),
                Show.Percent(w.TurnedAwayShare),
                Show.Number(w.WaitMinutes),
                Show.Number(w.Revenue),
            ]
        );
    }
}
