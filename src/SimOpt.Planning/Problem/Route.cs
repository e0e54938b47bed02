namespace SimOpt.Planning.Problem;

/// <summary>A way to drive empty between two places: no deadhead, one, or several joined at waypoints.</summary>
internal sealed record Route(Leg[] Legs, int Seconds, double Km)
{
    public static Route Stay { get; } = new([], 0, 0);

    public Route Then(Route next) => new([.. Legs, .. next.Legs], Seconds + next.Seconds, Km + next.Km);
}
