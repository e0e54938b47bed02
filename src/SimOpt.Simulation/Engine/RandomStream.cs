using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace SimOpt.Simulation.Engine;

/// <summary>
/// A SplitMix64 generator that jumps to the stream of any (seed, day, entity, purpose). A draw therefore depends on
/// neither the thread nor the order of events, and different plans meet the same days.
/// </summary>
internal sealed class RandomStream(int seed) : Random
{
    /// <summary>The entity of what the whole day shares.</summary>
    public const ulong WholeDay = 0;

    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state;

    /// <summary>
    /// A number for a named thing that is the same in every process, which <see cref="string.GetHashCode()"/> is not.
    /// </summary>
    public static ulong Entity(string name, long index = 0)
    {
        var hash = Mix((ulong)index + GoldenGamma);
        foreach (var letter in name)
            hash = Mix(hash + letter + GoldenGamma);
        return hash;
    }

    /// <summary>Goes to the start of a stream.</summary>
    public RandomStream Of(int day, ulong entity, Purpose purpose)
    {
        var seedAndDay = (ulong)(uint)seed << 32 | (uint)day;
        var dayState = Mix(seedAndDay + GoldenGamma);
        state = Mix(Mix(dayState ^ entity) + (ulong)purpose);
        return this;
    }

    public override double NextDouble() => (Mix(state += GoldenGamma) >> 11) * (1.0 / (1UL << 53));

    public double NextExponential(double mean) => -mean * Math.Log(1 - NextDouble());

    public double NextNormal() => Normal.Sample(this, 0, 1);

    public int NextPoisson(double mean) => mean > 0 ? Poisson.Sample(this, mean) : 0;

    public int NextBinomial(int trials, double chance) => Binomial.Sample(this, chance, trials);

    protected override double Sample() => NextDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }
}
