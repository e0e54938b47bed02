namespace SimOpt;

/// <summary>What a <see cref="FailureCause"/> blames.</summary>
public enum CauseKind
{
    /// <summary>
    /// The join between two runs of a vehicle. It counts the late departures that start there, later ones that inherit
    /// the delay included.
    /// </summary>
    Connection,

    /// <summary>A vehicle's duty. It counts the days on which the battery goes below its floor.</summary>
    Vehicle,

    /// <summary>
    /// A site's chargers. It counts the batteries that go below the floor by less than a charge there fell short.
    /// </summary>
    Chargers,
}
