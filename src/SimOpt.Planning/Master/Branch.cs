namespace SimOpt.Planning.Master;

/// <summary>A decision of the search tree: the count of a feature lies between two bounds.</summary>
internal sealed record Branch(Feature Feature, double Lower, double Upper);
