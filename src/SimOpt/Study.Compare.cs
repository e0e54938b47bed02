namespace SimOpt;

public static partial class Study
{
    /// <summary>Sets two results side by side.</summary>
    /// <param name="a">The result in question.</param>
    /// <param name="b">The one against which it is measured.</param>
    public static Comparison Compare(Result a, Result b)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        return new Comparison(SavedResult.Digest(a), SavedResult.Digest(b))
        {
            Provenance = Provenance.Of(a.Provenance, b.Provenance),
        };
    }

    /// <summary>Sets two saved results side by side.</summary>
    /// <param name="a">The folder of the result in question.</param>
    /// <param name="b">The folder of the one against which it is measured.</param>
    /// <exception cref="InputException">A folder holds no plan's result.</exception>
    public static Comparison Compare(string a, string b)
    {
        var reading = new Files.Reading();
        var (first, second) = (SavedResult.Read(a, reading), SavedResult.Read(b, reading));
        return new Comparison(first, second) { Provenance = new Provenance().With(reading.Files) };
    }
}
