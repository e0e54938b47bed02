namespace SimOpt;

/// <summary>Finds where a condition that holds from some value on begins to hold.</summary>
internal static class Bisection
{
    /// <summary>
    /// The least whole number at which it holds, between one that is too small and one that is enough.
    /// </summary>
    public static int Least(int tooSmall, int enough, Func<int, bool> holds)
    {
        while (enough - tooSmall > 1)
        {
            var middle = tooSmall + (enough - tooSmall) / 2;
            if (holds(middle))
                enough = middle;
            else
                tooSmall = middle;
        }

        return enough;
    }

    /// <summary>The least value at which it holds, or one that is at most a precision above that.</summary>
    public static double Least(double tooSmall, double enough, double precision, Func<double, bool> holds)
    {
        while (enough - tooSmall > precision)
        {
            var middle = (tooSmall + enough) / 2;
            if (holds(middle))
                enough = middle;
            else
                tooSmall = middle;
        }

        return enough;
    }
}
