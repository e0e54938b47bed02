namespace SimOpt.Simulation;

/// <summary>How one trip went on each simulated day. A day on which it did not leave, or not arrive, has NaN.</summary>
/// <param name="DelayMinutes">The delay of its departure; 0 if it left early.</param>
/// <param name="RunMinutes">Its run time.</param>
/// <param name="Kwh">The energy of its whole platoon.</param>
internal sealed record TripSamples(float[] DelayMinutes, float[] RunMinutes, float[] Kwh)
{
    public int Days => DelayMinutes.Length;

    public TripSamples First(int days) =>
        days == Days ? this : new(DelayMinutes[..days], RunMinutes[..days], Kwh[..days]);
}
