namespace SimOpt.Reports;

/// <summary>The vehicles, chargers and connections at which the failures start, ranked.</summary>
internal static class DiagnosisSection
{
    private const int ShownOfEachKind = 8;

    public static Section Of(PlanView view)
    {
        var kinds = (view.Simulation?.Causes ?? []).GroupBy(cause => cause.Kind);
        return new Section("Where failures start", [.. kinds.Select(kind => Table(kind.Key, [.. kind]))]);
    }

    private static TextTable Table(CauseKind kind, List<FailureCause> causes)
    {
        var (title, subject, count) = kind switch
        {
            CauseKind.Vehicle => ("Duties that take a battery below its floor", "Vehicle", "Failures in 100 days"),
            CauseKind.Chargers => (
                "Chargers whose short charges take a battery below its floor",
                "Site",
                "Failures in 100 days"
            ),
            _ => ("Connections that make departures late, there or later on", "Connection", "Late in 100 days"),
        };
        var total = causes.Sum(cause => cause.PerDay.Mean);
        return new TextTable(subject, "At", count, "Of all", "Why") { Title = title, MostRows = ShownOfEachKind }.Rows(
            causes,
            cause =>
                [
                    cause.Subject,
                    cause.At.ToString(),
                    Show.Number(cause.PerDay.Times(100)),
                    Show.Percent(cause.PerDay.Mean / total, 0),
                    cause.Detail,
                ]
        );
    }
}
