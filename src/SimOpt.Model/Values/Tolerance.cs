namespace SimOpt;

/// <summary>
/// What the checker and the simulator forgive, since plan files hold whole seconds and rounded energies.
/// </summary>
internal static class Tolerance
{
    public const double Kwh = 0.02;
    public const double Kw = 0.05;
    public const double DeadheadSeconds = 1;

    /// <summary>The error that a rule's minutes may gain when they are turned into seconds.</summary>
    public const double RoundingSeconds = 1e-6;

    /// <summary>The fewest whole seconds that last so many minutes.</summary>
    public static int WholeSeconds(double minutes) => (int)Math.Ceiling(minutes * 60 - RoundingSeconds);
}
