namespace SimOpt.Reports;

/// <summary>What a plan asks of drivers, depot staff and suppliers in a day. Each unit of a platoon counts.</summary>
/// <param name="Tally">The sums over all vehicles.</param>
/// <param name="MostPlugIns">The most times that one vehicle is plugged in.</param>
/// <param name="FuelVehicles">The vehicles that burn fuel.</param>
/// <param name="ChargedKwh">The energy that reaches the batteries.</param>
internal sealed record OperatingFigures(PlanTally Tally, int MostPlugIns, int FuelVehicles, double ChargedKwh)
{
    public const string LineChangesKey = "line_changes";
    public const string PlugInsKey = "plug_ins";
    public const string MostPlugInsKey = "most_plug_ins";
    public const string DeadheadShareKey = "deadhead_share";
    public const string FuelVehiclesKey = "fuel_vehicles";

    /// <summary>The share of all km that is driven empty; null if nothing is driven.</summary>
    public double? DeadheadShare => Tally.Km > 0 ? Tally.EmptyShare : null;

    public static OperatingFigures Of(ScenarioIndex index, Plan plan, IReadOnlyList<DutyView> duties) =>
        new(
            PlanTally.Of(index, plan),
            duties.Select(duty => duty.Tally.PlugIns).DefaultIfEmpty().Max(),
            duties.Count(duty => !duty.HasBattery),
            duties.Sum(duty => duty.RowsOf(ActivityKind.Charge).Sum(row => row.EnergyKwh))
        );
}
