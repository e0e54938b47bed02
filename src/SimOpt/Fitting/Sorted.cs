using System.Numerics;

namespace SimOpt;

/// <summary>Look-ups in values that are in rising order.</summary>
internal static class Sorted
{
    /// <summary>How many of the values are no greater than a limit.</summary>
    public static int CountUpTo<T>(T[] values, T limit)
        where T : INumber<T>
    {
        var (low, high) = (0, values.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (values[middle] <= limit)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
