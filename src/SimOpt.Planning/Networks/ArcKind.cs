namespace SimOpt.Planning.Networks;

/// <summary>What an <see cref="Arc"/> stands for. The kinds that charge come last.</summary>
internal enum ArcKind : byte
{
    /// <summary>Standing, or driving a route.</summary>
    Move,

    /// <summary>Leaving a depot at the start of a duty; it has no tail.</summary>
    PullOut,

    /// <summary>Ending a duty at a depot; it leads to the last node.</summary>
    PullIn,

    Trip,

    /// <summary>A move by which a platoon's unit reaches the trip that its last one is linked to.</summary>
    Link,

    /// <summary>Standing at a site within one period, free to charge any amount.</summary>
    Charge,

    /// <summary>Holding a charger for a whole slot.</summary>
    Slot,
}
