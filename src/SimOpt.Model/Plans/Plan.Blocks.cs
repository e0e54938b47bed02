namespace SimOpt;

public sealed partial record Plan
{
    /// <summary>Set if the plan was filled in from a table of blocks, whose results then give a verdict for each.</summary>
    internal BlockOrigin? FromBlocks { get; init; }
}
