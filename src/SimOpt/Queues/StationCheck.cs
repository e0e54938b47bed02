namespace SimOpt;

/// <summary>Refuses a station or a target that cannot be studied.</summary>
internal static class StationCheck
{
    private const int MostChargers = 10_000;
    private const int MostPlaces = 1_000_000;
    private const double MostPerHour = 10_000;
    private const double Huge = 1e9;

    public static void Require(Station station)
    {
        var problems = new ProblemList();
        Within(problems, "The number of chargers", station.Chargers, 1, MostChargers);
        Within(problems, "The number of queue places", station.QueuePlaces, 0, MostPlaces);
        Within(problems, "The number of cars an hour", station.PerHour, 0.001, MostPerHour);
        Within(problems, "The mean amount in kWh", station.KwhMean, 0.001, 10_000);
        Within(problems, "The variance of the amount", station.KwhVariance, 0, Huge);
        Within(problems, "The power in kW", station.PowerKw, 0.001, 100_000);
        Within(problems, "The patience in minutes", station.PatienceMinutes, 0, Huge);
        Within(problems, "The fee", station.FeePerKwh, 0, Huge);
        Within(problems, "The cost of waiting", station.WaitingPerHour, 0, Huge);
        if (!Enum.IsDefined(station.Amounts))
            problems.Add(
                null,
                null,
                $"The amounts are {station.Amounts}.",
                $"Use one of: {Wording.List(Enum.GetNames<CarAmounts>())}."
            );
        if (
            station.Amounts == CarAmounts.Table
            && (station.AmountsKwh.Count == 0 || !station.AmountsKwh.All(kwh => kwh is > 0 and < Huge))
        )
            problems.Add(
                null,
                null,
                "The table of amounts is missing or unusable.",
                "Give one or more amounts, all above 0."
            );
        problems.ThrowIfAny();
    }

    public static void Require(QueueTarget target)
    {
        var problems = new ProblemList();
        Within(problems, "The longest mean wait", target.WaitMinutes, 0, Huge);
        Within(problems, "The largest share turned away", target.TurnedAwayShare, 0, 1);
        Within(problems, "The most queue places", target.MaxPlaces, 0, MostChargers);
        if (target is { WaitMinutes: null, TurnedAwayShare: null })
            problems.Add(
                null,
                null,
                "The target limits nothing.",
                "Give a longest mean wait, a largest share turned away, or both."
            );
        problems.ThrowIfAny();
    }

    private static void Within(ProblemList problems, string name, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
            problems.Add(
                null,
                null,
                Invariant($"{name} is {given}."),
                Invariant($"Give {least:0.######} to {most:N0}.")
            );
    }
}
