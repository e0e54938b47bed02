// How long do cars queue at shared chargers? The notebook of the same name, as a program: dotnet run notebooks/queue-study.cs
#:project ../src/SimOpt
using SimOpt;

var scenario = Study.LoadExample("shared-chargers");
var day = Study.Queue(scenario);
Console.WriteLine($"{day}\n\nMore places turn fewer cars away, but those that stay wait longer:");

var site = scenario.Sites[0];
foreach (var places in new[] { 0, 2, 4, 8, 16 })
{
    var changed = scenario with { Sites = [site with { Cars = site.Cars! with { QueuePlaces = places } }] };
    var metrics = Study.Queue(changed).Simulation.Metrics;
    Console.WriteLine($"  {places,2} places: turned away {metrics[Metric.TurnedAwayShare]}, wait {metrics[Metric.CarWaitMinutes]} min");
}

// The first morning window, held for ever: how many chargers are enough?
var station = new Station { Chargers = 6, QueuePlaces = 4, PerHour = 7, KwhMean = 31.6, KwhVariance = 10.2, PowerKw = 30 };
var target = new QueueTarget { WaitMinutes = 5, TurnedAwayShare = 0.02 };
Console.WriteLine($"\n{Study.Queue(station, new QueueOptions { Target = target })}");

day.Save("results/queue-study");
Console.WriteLine("\nThe charts are in results/queue-study/report.html");
