namespace SimOpt;

/// <summary>
/// What the checker and the simulator forgive, since plan files hold whole seconds and rounded energies.
/// </summary>
internal static class Tolerance
{
    public const double Kwh = 0.02;
    public const double Kw = 0.05;
    public const double DeadheadSeconds = 1;
}
