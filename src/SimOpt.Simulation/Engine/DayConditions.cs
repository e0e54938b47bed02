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
        var congestion = 1 + Stress.LevelOf(stress, StressKind.Congestion);
        var carSurge = 1 + Stress.LevelOf(stress, StressKind.CarSurge);
        var colderBy = Stress.LevelOf(stress, StressKind.ColdSnap);
        dayRunTime = DayFactor(uncertainty.TravelTime.DayCv, Purpose.RunTime) * congestion;
        dayEnergy = DayFactor(uncertainty.Energy.DayCv, Purpose.Energy);
        CarDemandFactor = DayFactor(uncertainty.CarsDayCv, Purpose.CarDemand) * carSurge;
        TemperatureShift = uncertainty.TemperatureSd * DayStream(Purpose.Temperature).NextNormal() - colderBy;
    }

    /// <summary>The day's factor on run time times that of one run.</summary>
    public double RunTimeFactor(ulong run) => dayRunTime * runTime.Draw(stream.Of(day, run, Purpose.RunTime));

    /// <summary>The same for a run in service, which also has the scenario's bias and its trip's own.</summary>
    public double RunTimeFactor(ulong run, double tripFactor) =>
        RunTimeFactor(run) * uncertainty.TravelTimeMean * tripFactor;

    /// <summary>How long after its timetabled time a run leaves if its vehicles are ready.</summary>
    public double LagSeconds(ulong run) =>
        lag.Exists ? 60 * lag.Quantile(stream.Of(day, run, Purpose.DepartureLag).NextDouble()) : 0;

    /// <summary>The day's factor on energy times that of one run.</summary>
    public double EnergyFactor(ulong run) => dayEnergy * energy.Draw(stream.Of(day, run, Purpose.Energy));

    public double Passengers(ulong run, double mean) =>
        uncertainty.Passengers == PassengerModel.Poisson
            ? stream.Of(day, run, Purpose.Passengers).NextPoisson(demand * mean)
            : demand * mean;

    /// <summary>How many of a run's passengers stay aboard for the next section, if each does with a chance.</summary>
    public double ThroughPassengers(ulong run, double aboard, double chance) =>
        uncertainty.Passengers == PassengerModel.Poisson
            ? stream.Of(day, run, Purpose.ThroughPassengers).NextBinomial((int)aboard, chance)
            : aboard * chance;

    private RandomStream DayStream(Purpose purpose) => stream.Of(day, RandomStream.WholeDay, purpose);

    private double DayFactor(double cv, Purpose purpose) => new LognormalFactor(cv).Draw(DayStream(purpose));
}
