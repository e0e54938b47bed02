namespace SimOpt;

/// <summary>Tells whether two plans for one timetable would fare alike on any day.</summary>
internal static class PlanIdentity
{
    public static bool SameAs(this Plan plan, Plan other) =>
        plan.Duties.Count == other.Duties.Count
        && plan.Duties.Zip(other.Duties, IsSameDuty).All(isSame => isSame)
        && plan.Design.Chargers.All(site => other.Design.ChargersAt(site.Key) == site.Value)
        && plan.Design.ChargerCount == other.Design.ChargerCount
        && plan.Design.BatteryKwh.All(type => other.Design.BatteryKwh.GetValueOrDefault(type.Key) == type.Value);

    private static bool IsSameDuty(Duty duty, Duty other) =>
        duty.Type == other.Type && duty.Activities.SequenceEqual(other.Activities);
}
