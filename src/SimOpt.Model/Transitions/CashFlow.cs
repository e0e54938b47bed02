namespace SimOpt;

/// <summary>
/// The payments of a transition, each made at the start of its year. What a stage buys is bought again when its life
/// ends, and what is left after the last year is credited in proportion to its remaining life. The fuel vehicles are
/// already there and of all ages, so each year renews an equal share of those still in service.
/// </summary>
internal sealed class CashFlow
{
    /// <param name="stages">The stages, each with the year in which it begins, in order.</param>
    /// <param name="fuelOnly">The fleet without electric vehicles.</param>
    /// <param name="discountRate">The yearly rate, as a share.</param>
    /// <param name="horizonYears">
    /// The years to follow, from the first stage's on. They reach into the last stage.
    /// </param>
    public CashFlow(
        IReadOnlyList<(int Year, TransitionStage Stage)> stages,
        TransitionStage fuelOnly,
        double discountRate,
        int horizonYears
    )
    {
        StageYears = [.. stages.Select(stage => stage.Year)];
        var (start, end) = (StageYears[0], StageYears[0] + horizonYears);
        var lots = stages.SelectMany(each => each.Stage.Purchases.Select(asset => (each.Year, Asset: asset))).ToList();
        double Discount(int year) => Math.Pow(1 + discountRate, start - year);

        List<CashFlowYear> years = [];
        for (var year = start; year < end; year++)
        {
            var stage = stages.Last(each => each.Year <= year).Stage;
            var due = lots.Where(lot => lot.Year <= year && (year - lot.Year) % lot.Asset.Each.LifeYears == 0);
            var purchases = due.Sum(lot => lot.Asset.Price) + FuelRenewals(stage);
            var withoutChange = fuelOnly.RunningCost.Plus(FuelRenewals(fuelOnly));
            years.Add(new CashFlowYear(year, purchases, stage.RunningCost, withoutChange, Discount(year)));
        }

        var left = lots.Sum(lot => lot.Asset.Price * LifeLeft(end - lot.Year, lot.Asset.Each.LifeYears));
        Years = [.. years, new CashFlowYear(end, -left, Running: default, FuelOnly: default, Discount(end))];
    }

    /// <summary>The year in which each stage begins.</summary>
    public IReadOnlyList<int> StageYears { get; }

    /// <summary>Each year, and then a row for what is left.</summary>
    public IReadOnlyList<CashFlowYear> Years { get; }

    public Figure PresentValue => Discounted(year => year.Total);

    public Figure FuelOnlyPresentValue => Discounted(year => year.FuelOnly);

    private static double FuelRenewals(TransitionStage stage) =>
        stage
            .Assets.Where(asset => asset.Kind == AssetKind.FuelVehicles)
            .Sum(asset => asset.Price / asset.Each.LifeYears);

    /// <summary>The share of its life that a thing has left, if it was first bought some years ago.</summary>
    private static double LifeLeft(int yearsAgo, int lifeYears)
    {
        var age = yearsAgo % lifeYears;
        return age == 0 ? 0 : 1 - (double)age / lifeYears;
    }

    private Figure Discounted(Func<CashFlowYear, Figure> payment) =>
        Years.Select(year => payment(year).Times(year.DiscountFactor)).Aggregate(FigureSums.Plus);
}
