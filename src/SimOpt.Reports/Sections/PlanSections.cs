namespace SimOpt.Reports;

/// <summary>
/// The sections that every plan's report has, in order. One with nothing to show is empty, and so left out.
/// </summary>
internal static class PlanSections
{
    public static IEnumerable<Section> Of(PlanView view) =>
        [
            ViolationSection.Of(view.Violations),
            ReliabilitySection.Of(view),
            DiagnosisSection.Of(view),
            CostSection.Of(view),
            DutySection.Of(view),
            PlatoonSection.Of(view),
            BatterySection.Of(view),
            ReplaySection.Of(view),
            ChargingSection.Of(view),
            CarSection.Of(view),
            ReliabilitySection.AllFigures(view),
        ];
}
