#:project ../src/SimOpt
// A dispatch rule of your own, set beside the plan as it stands on the same random days.
using SimOpt;

var planned = Study.Plan(Study.LoadExample("shared-chargers"), new PlanOptions { IterationLimit = 1 });
var days = new SimulationOptions { Days = 500 };

var asPlanned = Study.Simulate(planned, days).Simulation!;
var withRule = Study.Simulate(planned, days with { DispatchRule = () => new BatteryFirst() }).Simulation!;

foreach (var metric in new[] { Metric.CleanDayShare, Metric.OnTimeShare })
    Console.WriteLine($"{metric}: {asPlanned.Metrics[metric]} as planned, {withRule.Metrics[metric]} with the rule");
Console.WriteLine($"The rule stepped in: {withRule.Metrics[Metric.Interventions].Mean > 0}");

// Fills the battery at each charge, and lets a bus that is short of energy leave up to 3 minutes late.
sealed class BatteryFirst : DispatchRule
{
    public override double ChargeToKwh(VehicleStatus vehicle, double plannedKwh) => vehicle.FullKwh;

    public override double OverrunMinutes(VehicleStatus vehicle) => vehicle.LevelKwh < vehicle.NeededKwh ? 3 : 0;
}
