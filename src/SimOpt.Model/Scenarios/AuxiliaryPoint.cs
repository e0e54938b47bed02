namespace SimOpt;

/// <summary>What heating, cooling and other equipment draw at one air temperature.</summary>
/// <param name="Celsius">The temperature, in °C.</param>
/// <param name="Kw">The draw of one unit, in kW.</param>
public readonly record struct AuxiliaryPoint(double Celsius, double Kw);
