namespace SimOpt;

/// <summary>What a sweep does at each point.</summary>
public enum SweepJob
{
    /// <summary>Finds a deterministic plan.</summary>
    Plan,

    /// <summary>Plans, simulates and feeds back until the reliability target is met.</summary>
    Run,

    /// <summary>Simulates the sweep's plan, or else the point's own deterministic plan.</summary>
    Simulate,

    /// <summary>Simulates the cars alone.</summary>
    Queue,
}
