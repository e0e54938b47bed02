using SimOpt.Simulation.Cars;
using SimOpt.Simulation.Engine;
using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation;

/// <summary>
/// A station in steady state. The days are split into independent runs, each of which starts empty and is warmed up
/// uncounted, so the intervals need no guess at how long cars depend on one another.
/// </summary>
internal sealed class SteadyStation : IDayModel
{
    private const int FewestRuns = 100;
    private const int RelaxationTimes = 10;
    private const double MostWarmUpCars = 500_000;
    private const double MostWarmUpHours = 1e6;

    /// <summary>A run need not be longer than this many warm-ups for them to cost little.</summary>
    private const int WarmUpsInRun = 8;

    private readonly Clock clock = new();
    private readonly CarStation cars;
    private readonly Tally uncounted;
    private readonly Measure utilization;
    private readonly Station station;
    private readonly double warmUpSeconds;

    private SteadyStation(Station station, TallyLayout layout, CarLedger ledger, Measure utilization, int seed)
    {
        (this.station, this.utilization) = (station, utilization);
        warmUpSeconds = 3600 * WarmUp(station).Hours;
        cars = new CarStation(clock, ledger, seed);
        uncounted = new Tally(layout, keepsDays: false);
    }

    public static SimulationResult Simulate(Station station, SimulationOptions options)
    {
        var (layout, site) = (new TallyLayout(), station.ToSite());
        CarPeriod[] forever = [new(site.Cars!.Windows[0], 0, double.PositiveInfinity, double.PositiveInfinity)];
        var ledger = new CarLedger(
            layout,
            new CarMeasures(layout, named: true),
            site,
            station.Chargers,
            forever,
            bandDays: null
        );
        var utilization = layout.Ratio(MeasureKind.Fraction, Metric.ChargerUtilization);
        var longEnoughDays = Math.Ceiling(WarmUpsInRun * WarmUp(station).Hours / 24);
        var runDays = (int)Math.Max(1, Math.Min(options.Days / FewestRuns, longEnoughDays));
        var tally = DayRunner.Run(layout, options with { ConsecutiveDays = runDays }, () =>
            new SteadyStation(station, layout, ledger, utilization, options.Seed)
        );
        return new SimulationResult
        {
            Days = tally.Days,
            Seed = options.Seed,
            Metrics = tally.Metrics(),
            Windows = [.. ledger.Read(tally)],
            CarSpread = CarLedger.Spread([ledger], tally),
        };
    }

    /// <summary>
    /// The hours that are left out before each run: the time for an overloaded queue to fill, and ten times both a
    /// charge and the relaxation time of the birth-death chain, stretched for amounts that vary more than exponential
    /// ones.
    /// </summary>
    /// <returns>
    /// The hours, and whether they are all that is needed; a queue that settles very slowly is cut off.
    /// </returns>
    public static (double Hours, bool IsEnough) WarmUp(Station station)
    {
        var cars = station.ToSite().Cars!;
        var chargeHours = station.KwhMean / station.PowerKw;
        var arrivalRate = station.PerHour;
        var serviceRate = station.Chargers / chargeHours;
        var arrivalsInPatience = arrivalRate * (station.PatienceMinutes ?? double.PositiveInfinity) / 60;
        var places = Math.Min(station.QueuePlaces, 2 * arrivalsInPatience);
        var spectralGap =
            arrivalRate + serviceRate - 2 * Math.Sqrt(arrivalRate * serviceRate) * Math.Cos(Math.PI / (places + 2));
        var fillingHours =
            arrivalRate > serviceRate
                ? Math.Min(places / (arrivalRate - serviceRate), places * places / arrivalRate)
                : 0;
        var stretch = Math.Max(1, cars.SquaredCv(cars.Windows[0]));
        var needed = fillingHours + RelaxationTimes * (chargeHours + 1 / spectralGap) * stretch;
        var most = Math.Min(MostWarmUpHours, MostWarmUpCars / arrivalRate);
        return (Math.Min(needed, most), needed <= most);
    }

    public void Simulate(int day, bool continues, Tally tally)
    {
        if (!continues)
        {
            clock.Restart(0);
            cars.Begin(day, demandFactor: 1, uncounted);
            clock.Advance(warmUpSeconds);
        }

        cars.CountAfresh(tally);
        clock.Advance(clock.Seconds + ClockTime.SecondsPerDay);
        tally.Add(utilization, cars.End(), (double)station.Chargers * ClockTime.SecondsPerDay);
    }
}
