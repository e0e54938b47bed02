namespace SimOpt;

/// <summary>
/// An energy model of your own. Plans are checked and simulated with it like any other, but no lower bound is claimed,
/// since the proofs rely on the shapes of the built-in models. A scenario file cannot name it.
/// </summary>
public sealed record CustomEnergy : EnergyModel
{
    private readonly Func<Drive, double> kwh;

    /// <summary>Makes a model of a function.</summary>
    /// <param name="kwh">
    /// The energy of the whole platoon on a run, in kWh: finite and not negative. It must give the same answer each
    /// time, for runs of any length and on several threads at once.
    /// </param>
    public CustomEnergy(Func<Drive, double> kwh)
    {
        ArgumentNullException.ThrowIfNull(kwh);
        this.kwh = kwh;
    }

    internal override bool HasKnownShape => false;

    /// <summary>The function may use the temperature in any way, so it is always told.</summary>
    internal override bool KnowsTemperature => true;

    /// <summary>What the function gives for a city bus on a usual trip, from 10 °C down to −10 °C.</summary>
    internal override double ColdSlope
    {
        get
        {
            var mild = new Drive(Km: 10, Minutes: 30, Celsius: 10, BatteryKwh: 300);
            var cold = mild with { Celsius = -10 };
            var slope = Math.Log(Kwh(cold) / Kwh(mild)) / (mild.Celsius - cold.Celsius);
            return double.IsFinite(slope) ? slope : 0;
        }
    }

    /// <exception cref="InputException">The function's answer is no amount of energy.</exception>
    internal override double Kwh(in Drive drive)
    {
        var used = kwh(drive);
        if (double.IsFinite(used) && used >= 0)
            return used;
        throw new InputException(
            null,
            null,
            Invariant($"The custom energy model gives {used} kWh for {drive.Km} km in {drive.Minutes:0.##} min ")
                + Invariant($"at {drive.Celsius:0.#} °C, with {drive.Passengers} passengers in {drive.Units} units."),
            "Return a finite amount of 0 or more for every run."
        );
    }
}
