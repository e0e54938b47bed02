namespace SimOpt;

/// <summary>How the simulated dispatcher treats the plan.</summary>
public enum Dispatch
{
    /// <summary>Each vehicle does its rows in order, none early.</summary>
    AsPlanned,

    /// <summary>
    /// The dispatcher may also change the lead unit, swap in an idle or spare vehicle, and add charges.
    /// </summary>
    Responsive,
}
