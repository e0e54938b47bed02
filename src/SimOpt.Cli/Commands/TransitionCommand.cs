using System.CommandLine;
using System.Globalization;

namespace SimOpt.Cli;

/// <summary><c>simopt transition</c>.</summary>
internal sealed class TransitionCommand : StudyCommand
{
    private const string AllWord = "all";

    private static readonly Flag<int[]> Electric = new(
        "--electric",
        "N,N,...",
        $"The number of electric vehicles in each stage; the last may be {AllWord}. Default: 0,{AllWord}.",
        text =>
            List(text, word =>
                word.Equals(AllWord, StringComparison.OrdinalIgnoreCase) ? TransitionOptions.All : Whole(word)
            ),
        $"Give whole numbers in rising order, as in 0,5,{AllWord}."
    );

    private static readonly Flag<int[]> PurchaseYears = new(
        "--purchase-years",
        "Y,Y,...",
        "The year in which each stage begins, for the cash flow.",
        text => List(text, Whole),
        "Give a year for each stage, as in 2027,2030,2035."
    );

    private static readonly Flag<double?> DiscountRate = Flags.Number(
        "--discount-rate",
        "SHARE",
        "The yearly discount rate net of inflation, such as 0.03."
    );

    private static readonly Flag<string> Prices = Flags.Text(
        "--prices",
        "FILE",
        "The purchase prices and lives. Default: the folder's transition.yaml."
    );

    private static readonly Flag<string> ElectricType = Flags.Text(
        "--electric-type",
        "ID",
        "The vehicle type to buy, if several have a battery."
    );

    public TransitionCommand()
        : base(
            "transition",
            "Find the way from diesel to electric in stages, with their capital, yearly cost and CO2.",
            [Electric, PurchaseYears, DiscountRate, Prices, ElectricType, .. YearFlags.All]
        ) =>
        Add(new Argument<string>(Invocation.FolderName) { Description = "A folder with year.yaml, or one scenario." });

    public override string[] Examples =>
        [
            "simopt transition scenarios/town-year --electric 0,3,all",
            "simopt transition city --electric 0,5,all --purchase-years 2027,2030,2035 --weather chicago.epw",
        ];

    protected override StudyResult Execute(Invocation call)
    {
        var options = new TransitionOptions
        {
            Electric = call.Get(Electric) ?? new TransitionOptions().Electric,
            PurchaseYears = call.Get(PurchaseYears) ?? [],
            DiscountRate = call.Get(DiscountRate),
            Prices = call.Get(Prices),
            ElectricType = call.Get(ElectricType),
            Year = new YearOptions
            {
                With = call.All(Flags.With),
                Set = call.Settings,
                Weather = call.Get(YearFlags.Weather),
                Tariff = call.Get(YearFlags.Tariff),
            },
        };
        var input = TransitionInput.Read(call.Argument(Invocation.FolderName)!, options);
        call.Commentary.Note(input.Year.Provenance.Notes);

        // The time that is left is known only now that the files are read.
        return new TransitionStudy(input, options with { Year = YearFlags.Options(call) }).Run();
    }

    /// <summary>Null if an item cannot be read.</summary>
    private static int[]? List(string text, Func<string, int?> read)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries).Select(read).ToList();
        return items.Contains(null) ? null : [.. items.OfType<int>()];
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
