namespace SimOpt.Planning.Sites;

/// <summary>A charger held at an even rate, after step number <paramref name="Step"/> of an itinerary.</summary>
internal readonly record struct Charge(int Step, SiteModel Site, int From, int To, double Kwh)
{
    public double Kw => To > From ? Kwh * 3600 / (To - From) : 0;
}
