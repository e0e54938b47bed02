namespace SimOpt.Planning.Pricing;

/// <summary>
/// The vehicles of one fleet and depot whose duty starts after <paramref name="After"/> and no later than
/// <paramref name="Until"/>. A night ends 24 hours after its duty's start. Labels do not carry that start: all in a
/// class are granted the latest, and a class is split when its best duty makes use of the difference.
/// </summary>
internal readonly record struct StartClass(int Fleet, int Depot, int After, int Until);
