namespace SimOpt.Planning.Problem;

/// <summary>A way to drive empty between two places: no deadhead, one, or several joined at waypoints.</summary>
internal sealed record Route(Leg[] Legs, int Seconds, double Km)
{
    public static Route Stay { get; } = new([], 0, 0);

    public bool Moves => Legs.Length > 0;

    /// <summary>
    /// Its energy in each model that time and distance alone do not rank. See <see cref="RouteMap"/>.
    /// </summary>
    public double[] RankingKwh { get; init; } = [];

    public Route Then(Route next) =>
        new([.. Legs, .. next.Legs], Seconds + next.Seconds, Km + next.Km)
        {
            RankingKwh = RankingKwh.Length == 0 ? [] : [.. RankingKwh.Zip(next.RankingKwh, (own, more) => own + more)],
        };
}
