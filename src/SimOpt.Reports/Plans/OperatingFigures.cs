namespace SimOpt.Reports;

/// <summary>How much a plan asks of drivers and depot staff in a day. Each unit of a platoon counts.</summary>
/// <param name="LineChanges">Trips on another line than the vehicle's trip before.</param>
/// <param name="PlugIns">The times that a vehicle is plugged in, by day or night.</param>
/// <param name="MostPlugIns">The most of those for one vehicle.</param>
/// <param name="DeadheadShare">The share of all km that is driven empty; null if nothing is driven.</param>
internal sealed record OperatingFigures(int LineChanges, int PlugIns, int MostPlugIns, double? DeadheadShare)
{
    public const string LineChangesKey = "line_changes";
    public const string PlugInsKey = "plug_ins";
    public const string MostPlugInsKey = "most_plug_ins";
    public const string DeadheadShareKey = "deadhead_share";

    public static OperatingFigures Of(IReadOnlyList<DutyView> duties)
    {
        var deadheadKm = duties.Sum(duty => duty.DeadheadKm);
        var allKm = deadheadKm + duties.Sum(duty => duty.ServiceKm);
        return new OperatingFigures(
            duties.Sum(duty => duty.LineChanges),
            duties.Sum(duty => duty.PlugIns.Count),
            duties.Select(duty => duty.PlugIns.Count).DefaultIfEmpty().Max(),
            allKm > 0 ? deadheadKm / allKm : null
        );
    }
}
