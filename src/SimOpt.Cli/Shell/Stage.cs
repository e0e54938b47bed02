namespace SimOpt.Cli;

/// <summary>What a command is doing, which decides how long it may take to stop.</summary>
internal enum Stage
{
    /// <summary>Work that has nothing to show until it is done, such as reading and validating.</summary>
    Reading,

    /// <summary>A search or a simulation, which stops by itself with the best that it has.</summary>
    Searching,

    /// <summary>Saving and printing a result.</summary>
    Writing,
}
