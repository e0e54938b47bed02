namespace SimOpt.Reports;

/// <summary>The rules that a plan breaks.</summary>
internal static class ViolationSection
{
    private const int MostShown = 200;

    public static Section Of(IReadOnlyList<Violation> violations)
    {
        var table = new TextTable("Rule", "Breach") { MostRows = MostShown }.Rows(violations, v =>
            [Name(v.Rule), v.Message]
        );
        return new Section("Broken rules", table.IsEmpty ? [] : [table]);
    }

    private static string Name(PlanRule rule) =>
        rule switch
        {
            PlanRule.ChargeLength => "Charge length",
            PlanRule.CarWindows => "Cars' windows",
            _ => rule.ToString(),
        };
}
