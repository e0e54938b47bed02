namespace SimOpt.Planning.Problem;

/// <summary>One deadhead between numbered places.</summary>
internal readonly record struct Leg(int From, int To, int Seconds, double Km);
