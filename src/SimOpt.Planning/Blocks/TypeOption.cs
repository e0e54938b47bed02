namespace SimOpt.Planning.Blocks;

/// <summary>One way to give a type to a group of blocks that couple.</summary>
/// <param name="Routings">By block, its routings with that type: one, or one for each depot that it could have.</param>
internal sealed record TypeOption(Dictionary<int, List<Routing>> Routings);
