namespace SimOpt;

/// <summary>Whether vehicles join into platoons, and who supplies the energy.</summary>
public enum Coupling
{
    /// <summary>One vehicle runs each trip.</summary>
    None,

    /// <summary>The unit in position 1 supplies the whole platoon.</summary>
    LeadPowered,

    /// <summary>Each unit supplies an equal share.</summary>
    SelfPowered,
}
