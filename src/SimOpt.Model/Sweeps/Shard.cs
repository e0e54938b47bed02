using System.Globalization;

namespace SimOpt;

/// <summary>
/// One of several parts of a sweep. The points are dealt out in turn, so that each part gets its share of the slow
/// ones.
/// </summary>
public sealed record Shard
{
    /// <summary>Part <paramref name="number"/> of <paramref name="count"/>.</summary>
    /// <exception cref="InputException">The number is not from 1 to the count.</exception>
    public Shard(int number, int count) =>
        (Number, Count) =
            number >= 1 && number <= count
                ? (number, count)
                : throw new InputException(
                    null,
                    null,
                    Invariant($"There is no shard {number} of {count}."),
                    "Number the shards from 1 to n, such as 1/3."
                );

    /// <summary>Which part, from 1.</summary>
    public int Number { get; }

    /// <summary>The number of parts.</summary>
    public int Count { get; }

    /// <summary>Reads <c>i/n</c>.</summary>
    /// <exception cref="InputException">The text is not such a pair.</exception>
    public static Shard Parse(string text) =>
        text?.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
            ? new Shard(number, count)
            : throw new InputException(null, null, $"{Wording.Quote(text)} is not a shard.", "Write i/n, such as 1/3.");

    /// <summary><c>i/n</c>.</summary>
    public override string ToString() => Invariant($"{Number}/{Count}");

    /// <param name="point">A point's number, from 1.</param>
    internal bool Holds(int point) => (point - 1) % Count == Number - 1;
}
