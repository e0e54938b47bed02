using SimOpt.Planning.Duties;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Charging;

/// <summary>
/// The pieces of time in which one vehicle holds a charger during one stay, as the <see cref="Consolidator"/> trades
/// them.
/// </summary>
internal sealed class PluggedStay
{
    private readonly List<(int From, int To)> pieces = [];

    public PluggedStay(ChargedDuty duty, Stay stay)
    {
        Duty = duty;
        Stay = stay;
        var charges = duty.Charges.Where(charge => charge.Step == stay.Step).ToList();
        charges.ForEach(charge => Add(charge.From, charge.To));
        var seconds = charges.Sum(charge => charge.Seconds);
        Kw = seconds > 0 ? charges.Sum(charge => charge.Kwh) * Timetable.Hour / seconds : 0;
    }

    public ChargedDuty Duty { get; }

    public Stay Stay { get; }

    /// <summary>The mean power while it is plugged in.</summary>
    public double Kw { get; }

    /// <summary>In order, and with a gap between any two.</summary>
    public IReadOnlyList<(int From, int To)> Pieces => pieces;

    public IEnumerable<Charge> Charges() =>
        pieces.Select(piece => new Charge(
            Stay.Step,
            Stay.Site,
            piece.From,
            piece.To,
            Kw * (piece.To - piece.From) / Timetable.Hour
        ));

    /// <summary>The first moment after another at which it is unplugged with more to charge.</summary>
    public int? NextBreak(int after)
    {
        for (var i = 0; i + 1 < pieces.Count; i++)
        {
            if (pieces[i].To > after)
                return pieces[i].To;
        }

        return null;
    }

    public bool StartsAt(int moment) => pieces.Exists(piece => piece.From == moment);

    /// <summary>
    /// Stays on the charger that another vehicle would take at a moment, and gives that one as many of its own last
    /// seconds. Says whether there were any that the other can use.
    /// </summary>
    public bool TakeOverFrom(PluggedStay other, int moment)
    {
        var later = pieces.FindAll(piece => piece.From > moment);
        var taken = other.pieces.Find(piece => piece.From == moment);
        foreach (var piece in Enumerable.Reverse(later))
        {
            if (other.LastIdle(piece.From, Math.Min(piece.To, other.Stay.To)) is not var (from, to))
                continue;
            var seconds = Math.Min(to - from, Math.Min(taken.To, later[0].From) - moment);
            Remove(to - seconds, to);
            other.Remove(moment, moment + seconds);
            Add(moment, moment + seconds);
            other.Add(to - seconds, to);
            return true;
        }

        return false;
    }

    /// <summary>The last stretch between two moments in which it holds no charger.</summary>
    private (int From, int To)? LastIdle(int from, int to)
    {
        foreach (var piece in Enumerable.Reverse(pieces))
        {
            if (piece.To < to)
                return from < to ? (Math.Max(from, piece.To), to) : null;
            to = Math.Min(to, piece.From);
        }

        return from < to ? (from, to) : null;
    }

    private void Add(int from, int to)
    {
        var touching = pieces.FindAll(piece => piece.To == from || piece.From == to);
        pieces.RemoveAll(touching.Contains);
        touching.Add((from, to));
        pieces.Add((touching.Min(piece => piece.From), touching.Max(piece => piece.To)));
        pieces.Sort();
    }

    private void Remove(int from, int to)
    {
        var at = pieces.FindIndex(piece => piece.From <= from && to <= piece.To);
        (int From, int To)[] parts = [(pieces[at].From, from), (to, pieces[at].To)];
        pieces.RemoveAt(at);
        pieces.InsertRange(at, parts.Where(part => part.From < part.To));
    }
}
