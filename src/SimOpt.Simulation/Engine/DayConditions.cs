namespace SimOpt.Simulation;

/// <summary>The traffic, weather and demand of the day being simulated, under a stress if there is one.</summary>
internal sealed class DayConditions(Uncertainty uncertainty, Stress? stress, int seed)
{
    private readonly RandomStream stream = new(seed);
    private readonly LognormalFactor runTime = new(uncertainty.TravelTime.Cv);
    private readonly LognormalFactor energy = new(uncertainty.Energy.Cv);
    private readonly double demand = 1 + Stress.LevelOf(stress, StressKind.DemandSurge);
    private int day;
    private double dayRunTime;
    private double dayEnergy;

    /// <summary>What today adds to the scenario's temperature, in °C.</summary>
    public double TemperatureShift { get; private set; }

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
        TemperatureShift =
            uncertainty.TemperatureSd * stream.Of(day, RandomStream.WholeDay, Purpose.Temperature).NextNormal()
            - Stress.LevelOf(stress, StressKind.ColdSnap);
    }

    /// <summary>The day's factor on run time times that of one run.</summary>
    public double RunTimeFactor(ulong run) => dayRunTime * runTime.Draw(stream.Of(day, run, Purpose.RunTime));

    /// <summary>The day's factor on energy times that of one run.</summary>
    public double EnergyFactor(ulong run) => dayEnergy * energy.Draw(stream.Of(day, run, Purpose.Energy));

    public double Passengers(ulong run, double mean) =>
        uncertainty.Passengers == PassengerModel.Poisson
            ? stream.Of(day, run, Purpose.Passengers).NextPoisson(demand * mean)
            : demand * mean;
}
