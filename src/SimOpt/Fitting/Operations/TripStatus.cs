namespace SimOpt;

/// <summary>What a row of a record of operations stands for.</summary>
internal enum TripStatus
{
    /// <summary>A trip with passengers.</summary>
    InService,

    /// <summary>An empty run, which brings the bus to its next trip.</summary>
    Deadhead,

    /// <summary>A layover, in which the bus stands.</summary>
    Layover,

    /// <summary>A trip that did not run.</summary>
    Cancelled,
}
