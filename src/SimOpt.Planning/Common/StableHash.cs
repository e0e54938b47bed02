namespace SimOpt.Planning.Common;

/// <summary>
/// A hash that, unlike <see cref="HashCode"/>, is the same in every run, as a repeatable search needs.
/// </summary>
internal static class StableHash
{
    /// <summary>Mixes one more number into a key.</summary>
    public static long Mix(long key, long value) => ((key ^ (key >>> 29)) + value + 1) * 6364136223846793005L;
}
