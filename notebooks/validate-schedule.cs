// Does a schedule survive real days? The notebook of the same name, as a program: dotnet run notebooks/validate-schedule.cs
#:project ../src/SimOpt
using SimOpt;

// For your own schedule, use Study.Load("my-scenario") and Study.LoadPlan(scenario, "blocks.csv").
var scenario = Study.LoadExample("shared-chargers");
var plan = Study.Plan(scenario).Plan;

var days = new SimulationOptions { Days = 1000 };
var tested = Study.Simulate(scenario, plan, days);
Console.WriteLine($"{tested}\n\nWhere it breaks:");
foreach (var cause in tested.Simulation!.Causes.Take(5))
    Console.WriteLine($"  {cause.Subject} at {cause.At}: {cause.Detail}");

// The same seed gives every variant the same days.
var responsive = Study.Simulate(scenario with { Dispatch = Dispatch.Responsive }, plan, days);
var cold = Study.Simulate(scenario, plan, days with { Stress = new Stress(StressKind.ColdSnap, 10) });
Console.WriteLine("\nShare of clean days:");
foreach (var (variant, result) in new[] { ("as planned", tested), ("responsive dispatch", responsive), ("10 °C colder", cold) })
    Console.WriteLine($"  {variant,-20} {result.Simulation!.Metrics[Metric.CleanDayShare]}");

tested.Save("results/validate-schedule");
Console.WriteLine("\nThe charts are in results/validate-schedule/report.html");
