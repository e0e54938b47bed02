namespace SimOpt.Planning.Problem;

/// <summary>The decisions that are taken before vehicles are scheduled.</summary>
/// <param name="Batteries">The battery of each vehicle type, in kWh.</param>
/// <param name="Chargers">
/// The chargers of each site: fixed where cars depend on them, else possibly still a range.
/// </param>
/// <param name="ForCars">For each site and each of its car windows, whether the cars have it.</param>
/// <param name="CarCost">The cars' weighted waiting less their weighted revenue.</param>
internal sealed record DesignChoice(double[] Batteries, Choice[] Chargers, bool[][] ForCars, double CarCost)
{
    /// <summary>
    /// Whether the buses have no more here than in <paramref name="other"/>, so that they cannot run cheaper.
    /// </summary>
    public bool Restricts(DesignChoice other)
    {
        static bool IsWithin(Choice own, Choice wider) => wider.Min <= own.Min && own.Max <= wider.Max;
        static bool GivesCarsAllOf(bool[] own, bool[] fewer) => own.Zip(fewer).All(pair => pair.First || !pair.Second);

        return Batteries.SequenceEqual(other.Batteries)
            && Chargers.Zip(other.Chargers).All(site => IsWithin(site.First, site.Second))
            && ForCars.Zip(other.ForCars).All(site => GivesCarsAllOf(site.First, site.Second));
    }

    public bool SameAs(DesignChoice other) => Restricts(other) && other.Restricts(this);
}
