namespace SimOpt.Files;

/// <summary>How often one thing happened in reading a feed.</summary>
/// <param name="What">The things counted, in the plural.</param>
/// <param name="Count">How many there were.</param>
/// <param name="Example">The id of the first.</param>
internal sealed record FeedCount(string What, int Count, string Example);
