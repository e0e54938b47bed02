namespace SimOpt.Files;

/// <summary>What an <see cref="OutputFolder"/> holds, which decides whether a later run may replace it.</summary>
internal enum OutputKind
{
    /// <summary>Results, which the next run replaces.</summary>
    Results,

    /// <summary>
    /// Files for the user to edit, such as a scenario. They are replaced only while they are as SimOpt wrote them.
    /// </summary>
    Inputs,

    /// <summary>An exported GTFS feed, which is kept as inputs are.</summary>
    Feed,
}
