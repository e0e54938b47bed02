using SimOpt.Simulation.Statistics;

namespace SimOpt.Simulation.Engine;

/// <summary>Something that lives through days. Each thread has its own.</summary>
internal interface IDayModel
{
    /// <summary>
    /// Simulates a day and adds what happens to the tally. The outcome depends on nothing from before the day's run.
    /// </summary>
    /// <param name="day">The day's number, from 1.</param>
    /// <param name="continues">Whether it follows the previous call's day in a run of consecutive days.</param>
    /// <param name="tally">Where to count.</param>
    void Simulate(int day, bool continues, Tally tally);
}
