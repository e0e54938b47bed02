namespace SimOpt.Files;

/// <summary>Tells a change of the clocks from a slip in a table whose zone is not known.</summary>
internal static class ClockChanges
{
    /// <summary>
    /// Whether some country skips or repeats the hour of a moment: one late at night, around a weekend in spring or
    /// autumn.
    /// </summary>
    public static bool MayHappenAt(DateTime moment) =>
        moment
            is {
                Month: 3 or 4 or 9 or 10 or 11,
                DayOfWeek: DayOfWeek.Friday or DayOfWeek.Saturday or DayOfWeek.Sunday,
                Hour: <= 3 or 23,
            };
}
