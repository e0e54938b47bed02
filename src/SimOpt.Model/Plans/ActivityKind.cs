namespace SimOpt;

/// <summary>What a vehicle does in an <see cref="Activity"/>.</summary>
public enum ActivityKind
{
    /// <summary>It runs a timetabled trip.</summary>
    Trip,

    /// <summary>It drives empty.</summary>
    Deadhead,

    /// <summary>It charges.</summary>
    Charge,
}
