namespace SimOpt;

/// <summary>How the load of a trip varies.</summary>
public enum PassengerModel
{
    /// <summary>It is as timetabled.</summary>
    Fixed,

    /// <summary>It is a Poisson count with the timetabled mean.</summary>
    Poisson,
}
