namespace SimOpt.Simulation.Charging;

/// <summary>An even draw from the grid between two moments, in seconds from the service day's midnight.</summary>
internal readonly record struct GridDraw(double From, double To, double Kw)
{
    public double Kwh => Kw * (To - From) / 3600;
}
