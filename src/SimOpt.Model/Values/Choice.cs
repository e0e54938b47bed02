using System.Globalization;

namespace SimOpt;

/// <summary>A fixed number, or a range in which the planner picks a whole number.</summary>
public readonly record struct Choice
{
    private Choice(double min, double max) => (Min, Max) = (min, max);

    /// <summary>The least allowed value.</summary>
    public double Min { get; }

    /// <summary>The greatest allowed value.</summary>
    public double Max { get; }

    /// <summary>Whether there is nothing to choose.</summary>
    public bool IsFixed => Min == Max;

    /// <summary>A fixed number.</summary>
    public static implicit operator Choice(double value) => new(value, value);

    /// <summary>Any whole number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is empty.</exception>
    public static Choice Between(int min, int max)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return new Choice(min, max);
    }

    /// <summary>The number, or <c>min to max</c>.</summary>
    public override string ToString() =>
        IsFixed
            ? Min.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Min} to {Max}");

    internal bool Allows(double value) => Min <= value && value <= Max && (IsFixed || double.IsInteger(value));
}
