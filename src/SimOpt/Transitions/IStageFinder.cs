namespace SimOpt;

/// <summary>Decides what the vehicles of each stage run, and lives through the year with that.</summary>
internal interface IStageFinder
{
    /// <summary>The files that it has read.</summary>
    IEnumerable<string> Files { get; }

    /// <summary>The year without electric vehicles or chargers.</summary>
    YearOutcome FuelOnly(YearOptions options);

    /// <summary>Whether stages with these numbers of electric vehicles need <see cref="LookAhead"/> first.</summary>
    bool LooksAhead(IReadOnlyList<int> counts);

    /// <summary>Learns, from a year with the last stage's number, what the earlier stages must know.</summary>
    void LookAhead(int lastCount, YearOptions options);

    /// <summary>The year with at most so many electric vehicles, and at least what the stage before owns.</summary>
    /// <exception cref="NoPlanException">A day type has no plan.</exception>
    YearOutcome Find(int count, TransitionStage before, YearOptions options);
}
