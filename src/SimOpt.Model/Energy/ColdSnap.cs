namespace SimOpt;

/// <summary>What a cold snap does to an energy model that knows no temperature.</summary>
internal static class ColdSnap
{
    /// <summary>
    /// The rise in ln kWh for each °C colder. Fits to three fleets give 0.019 and 0.021 for King County Metro's two
    /// types of battery bus, and 0.022 for Zurich's trolleybuses.
    /// </summary>
    public const double MeasuredSlope = 0.02;

    /// <summary>The factor on energy under a stress; 1 unless it is a cold snap.</summary>
    public static double Factor(Stress? stress, double slope = MeasuredSlope) =>
        Math.Exp(slope * Stress.LevelOf(stress, StressKind.ColdSnap));
}
