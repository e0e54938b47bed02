namespace SimOpt.Simulation.Engine;

/// <summary>The traffic, weather and demand of the day being simulated, under a stress if there is one.</summary>
internal sealed class DayConditions(Uncertainty uncertainty, Stress? stress, int seed)
{
    private readonly RandomStream stream = new(seed);
    private readonly LognormalFactor runTime = new(uncertainty.TravelTime.Cv);
    private readonly LognormalFactor energy = new(uncertainty.Energy.Cv);
    private readonly DepartureLag lag = uncertainty.Lag();
    private readonly double demand = 1 + Stress.LevelOf(stress, StressKind.DemandSurge);
    private int day;
    private double dayRunTime;
    private double dayEnergy;

    /// <summary>What today adds to the scenario's temperature, in °C.</summary>
    public double TemperatureShift { get; private set; }

    /// <summary>Today's factor on the cars' arrival rates, which all sites share.</summary>
    public double CarDemandFactor { get; private set; }

    public void Begin(int day)
    {
        this.day = day;
        dayRunTime =
            new LognormalFactor(uncertainty.TravelTime.DayCv).Draw(
                stream.Of(day, RandomStream.WholeDay, Purpose.RunTime)
            ) * (1 + Stress.LevelOf(stress, StressKind.Congestion));
        dayEnergy = new LognormalFactor(uncertainty.Energy.DayCv).Draw(
            stream.Of(day, RandomStream.WholeDay, Purpose.Energy)
        );
        CarDemandFactor =
            new LognormalFactor(uncertainty.CarsDayCv).Draw(stream.Of(day, RandomStream.WholeDay, Purpose.CarDemand))
            * (1 + Stress.LevelOf(stress, StressKind.CarSurge));
        TemperatureShift =
            uncertainty.TemperatureSd * stream.Of(day, RandomStream.WholeDay, Purpose.Temperature).NextNormal()
            - Stress.LevelOf(stress, StressKind.ColdSnap);
    }

    /// <summary>The day's factor on run time times that of one run.</summary>
    public double RunTimeFactor(ulong run) => dayRunTime * runTime.Draw(stream.Of(day, run, Purpose.RunTime));

    /// <summary>The same for a run in service, which also has the scenario's bias and its trip's own.</summary>
    public double RunTimeFactor(ulong run, Trip trip) =>
        RunTimeFactor(run) * uncertainty.TravelTimeMean * trip.RunTimeFactor;

    /// <summary>How long after its timetabled time a run leaves if its vehicles are ready.</summary>
    public double LagSeconds(ulong run) =>
        lag.Exists ? 60 * lag.Quantile(stream.Of(day, run, Purpose.DepartureLag).NextDouble()) : 0;

    /// <summary>The day's factor on energy times that of one run.</summary>
    public double EnergyFactor(ulong run) => dayEnergy * energy.Draw(stream.Of(day, run, Purpose.Energy));

    public double Passengers(ulong run, double mean) =>
        uncertainty.Passengers == PassengerModel.Poisson
            ? stream.Of(day, run, Purpose.Passengers).NextPoisson(demand * mean)
            : demand * mean;
}
