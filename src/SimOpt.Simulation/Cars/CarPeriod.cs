namespace SimOpt.Simulation.Cars;

/// <summary>A window in which a station is open to cars, with its times in seconds.</summary>
/// <param name="Window">The demand.</param>
/// <param name="From">When it opens.</param>
/// <param name="To">When it closes; infinite in steady state.</param>
/// <param name="RunEnd">When the last window of its run closes.</param>
internal sealed record CarPeriod(CarWindow Window, double From, double To, double RunEnd)
{
    /// <summary>The periods of the windows that the cars have.</summary>
    public static CarPeriod[] Of(CarDemand cars, IReadOnlyList<bool> forCars) =>
        [
            .. from run in cars.Runs(forCars)
            where run.ForCars
            from window in cars.Windows.Take(run.First..(run.Last + 1))
            select new CarPeriod(window, window.From.Seconds, window.To.Seconds, run.Span.To.Seconds),
        ];
}
