#:project ../src/SimOpt
// An energy model of your own: traction by distance and load, and a heater by time and cold.
using SimOpt;

static double Kwh(Drive drive)
{
    var tractionKwh = drive.Km * (0.65 * drive.Units + 0.002 * drive.Passengers);
    var heaterKw = 0.1 * Math.Max(0, 15 - drive.Celsius) * drive.Units;
    return tractionKwh + heaterKw * drive.Minutes / 60;
}

var published = Study.LoadExample("shared-chargers");
var bus = published.VehicleTypes[0] with { Energy = new CustomEnergy(Kwh) };
var scenario = published with { VehicleTypes = [bus] };

var planned = Study.Plan(scenario, new PlanOptions { IterationLimit = 1 });
var tested = Study.Simulate(planned, new SimulationOptions { Days = 500 });

Console.WriteLine($"Planned energy: {planned.Plan.EnergyKwh:F0} kWh");
Console.WriteLine($"Simulated energy: {tested.Simulation!.Metrics[Metric.EnergyKwh]}");
Console.WriteLine($"Broken rules: {planned.Violations.Count}");
Console.WriteLine($"Bound claimed: {planned.LowerBound is not null}");
