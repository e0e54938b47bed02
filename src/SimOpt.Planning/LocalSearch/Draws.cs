namespace SimOpt.Planning.LocalSearch;

/// <summary>The kinds of chance that the local search takes.</summary>
internal static class Draws
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static bool Toss(this Random random) => random.Next(2) == 0;

    public static T OneOf<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>A number between two positive ones, with each order of magnitude as likely as another.</summary>
    public static double LogUniform(this Random random, (double Least, double Most) range) =>
        range.Least * Math.Pow(range.Most / range.Least, random.NextDouble());

    /// <summary>Such a number, with either sign.</summary>
    public static double Signed(this Random random, (double Least, double Most) range) =>
        (random.Toss() ? 1 : -1) * random.LogUniform(range);
}
