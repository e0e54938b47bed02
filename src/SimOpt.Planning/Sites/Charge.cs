using SimOpt.Planning.Problem;

namespace SimOpt.Planning.Sites;

/// <summary>A charger held at an even rate, after step number <paramref name="Step"/> of an itinerary.</summary>
internal readonly record struct Charge(int Step, SiteModel Site, int From, int To, double Kwh)
{
    /// <summary>Whether it only sets a share of a charger aside, and so has no changeover after it.</summary>
    public bool IsShare { get; init; }

    public int Seconds => To - From;

    public double Kw => To > From ? Kwh * Timetable.Hour / Seconds : 0;

    /// <summary>What its energy costs beyond the base price.</summary>
    public double Premium => To > From ? Kwh * Site.Premium(From, To) : 0;

    /// <summary>Whether another charge of the same vehicle goes on from this one without a gap.</summary>
    public bool IsFollowedBy(Charge next) => next.Site == Site && next.From == To;
}
