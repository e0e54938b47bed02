namespace SimOpt;

/// <summary>One step of a charging curve.</summary>
/// <param name="Soc">The state of charge, 0 to 1, from which it holds, up to the next step.</param>
/// <param name="PowerKw">The most power that the battery takes there, in kW.</param>
public readonly record struct ChargingStep(double Soc, double PowerKw);
