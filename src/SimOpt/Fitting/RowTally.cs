using SimOpt.Files;
using SimOpt.Reports;

namespace SimOpt;

/// <summary>Picks the rows of a table that a fit can use, and counts the others by the reason.</summary>
internal sealed class RowTally(MeasuredTable table)
{
    private readonly bool[] omitted = new bool[table.Count];
    private readonly List<(string Reason, int Count, int FirstLine)> omissions = [];

    public Reading Reading { get; } = table.Reading;

    public int LeftOut => omissions.Sum(omission => omission.Count);

    public int Used => omitted.Length - LeftOut;

    public void Omit(string reason, Func<int, bool> test)
    {
        var rows = Kept().Where(test).ToList();
        rows.ForEach(row => omitted[row] = true);
        if (rows.Count > 0)
            omissions.Add((reason, rows.Count, table.LineOf(rows[0])));
    }

    /// <summary>Omits the rows without a value above 0, unless there is no such column.</summary>
    public void NeedPositive(string name, double?[]? values) =>
        Omit($"no {name} above 0", row => values is not null && values[row] is not > 0);

    /// <summary>Omits each row whose key an earlier row has.</summary>
    public void OmitRepeats<TKey>(Func<int, TKey> key)
    {
        var seen = new HashSet<TKey>();
        Omit("a trip that an earlier row has for the same day", row => !seen.Add(key(row)));
    }

    /// <summary>The indices of the rows that remain.</summary>
    /// <exception cref="InputException">A cell could not be read, or too few rows remain.</exception>
    public List<int> Require(int least)
    {
        table.Finish();
        return Used >= least
            ? [.. Kept()]
            : throw table.Refusal(
                $"The table has {Show.Count(Used, "usable row")}. {string.Join(' ', Omissions())}".Trim(),
                $"At least {least} are needed."
            );
    }

    public IEnumerable<string> Omissions() =>
        omissions.Select(omission =>
            $"Left out: {Show.Count(omission.Count, "row")} with {omission.Reason}, "
            + Invariant($"the first on line {omission.FirstLine}.")
        );

    public InputException Refusal(string cause, string remedy) => table.Refusal(cause, remedy);

    /// <summary>The indices of the rows that are not left out so far.</summary>
    public IEnumerable<int> Kept() => Enumerable.Range(0, omitted.Length).Where(row => !omitted[row]);
}
