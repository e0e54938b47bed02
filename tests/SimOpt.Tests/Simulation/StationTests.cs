namespace SimOpt.Tests.Simulation;

public class StationTests
{
    private static readonly Station Busy = new()
    {
        Chargers = 3,
        QueuePlaces = 4,
        PerHour = 5,
        KwhMean = 20,
        PowerKw = 40,
    };

    private static QueueResult Run(Station station, int days = 2000, QueueTarget? target = null) =>
        Study.Queue(
            station,
            new QueueOptions
            {
                Simulation = new() { Days = days },
                Target = target,
            }
        );

    private static double ErlangLoss(int chargers, double offered) =>
        Enumerable.Range(1, chargers).Aggregate(1.0, (loss, count) => offered * loss / (count + offered * loss));

    [Fact]
    public void Exponential_amounts_give_the_MMcK_queue()
    {
        // The birth-death chain at an offered load of 2.5, from 0 to 7 cars.
        double[] weights =
        [
            1,
            2.5,
            3.125,
            .. Enumerable.Range(0, 5).Select(waiting => 15.625 / 6 * Math.Pow(2.5 / 3, waiting)),
        ];
        var (full, queue) = (
            weights[^1] / weights.Sum(),
            weights.Skip(3).Select((weight, waiting) => weight * waiting).Sum() / weights.Sum()
        );

        var result = Run(Busy with { Amounts = CarAmounts.Exponential });

        var metrics = result.Simulation.Metrics;
        FigureAssert.Near(full, metrics[Metric.TurnedAwayShare]);
        FigureAssert.Near(queue, metrics[Metric.CarQueueLength]);
        FigureAssert.Near(60 * queue / (5 * (1 - full)), metrics[Metric.CarWaitMinutes]);
        FigureAssert.Near(2.5 * (1 - full) / 3, metrics[Metric.ChargerUtilization]);
        Assert.Equal(weights[5] / weights.Sum(), result.Simulation.CarSpread!.QueueLengthShares[2], 0.005);
        Assert.Equal(queue, result.Formulas[0].Exponential.QueueLength, 1e-9);
        Assert.False(result.Formulas[0].KimuraIsPoor);
    }

    [Theory]
    [InlineData(CarAmounts.Gamma)]
    [InlineData(CarAmounts.Fixed)]
    [InlineData(CarAmounts.Lognormal)]
    [InlineData(CarAmounts.Table)]
    public void With_no_places_any_amounts_give_Erlangs_loss(CarAmounts amounts)
    {
        var result = Run(
            Busy with
            {
                QueuePlaces = 0,
                Amounts = amounts,
                KwhVariance = 300,
                AmountsKwh = [1, 1, 7],
            },
            days: 1000
        );

        FigureAssert.Near(ErlangLoss(3, 2.5), result.Simulation.Metrics[Metric.TurnedAwayShare]);
        Assert.Equal(0, result.Simulation.Mean(Metric.CarWaitMinutes));
    }

    [Theory]
    [InlineData(CarAmounts.Gamma, 0.75)]
    [InlineData(CarAmounts.Fixed, 0)]
    [InlineData(CarAmounts.Lognormal, 0.75)]
    [InlineData(CarAmounts.Table, 8 / 9.0)]
    public void One_charger_gives_Pollaczek_and_Khinchines_wait(CarAmounts amounts, double squaredCv)
    {
        var station = Busy with
        {
            Chargers = 1,
            QueuePlaces = 10_000,
            PerHour = 1.4,
            Amounts = amounts,
            KwhVariance = 300,
            AmountsKwh = [1, 1, 7],
        };

        FigureAssert.Near(
            30 * 0.7 / 0.3 * (1 + squaredCv) / 2,
            Run(station, days: 5000).Simulation.Metrics[Metric.CarWaitMinutes]
        );
    }

    [Fact]
    public void The_percentiles_of_one_exponential_charger_are_exact()
    {
        // P(wait > t) = ρ exp(−(μ − λ) t), with μ − λ one an hour.
        var spread = Run(
            Busy with
            {
                Chargers = 1,
                QueuePlaces = 1000,
                PerHour = 1,
                Amounts = CarAmounts.Exponential,
            },
            days: 20_000
        ).Simulation.CarSpread!;

        Assert.Equal(60 * Math.Log(0.5 / 0.1), spread.WaitMinutes.P90, 3.0);
        Assert.Equal((0, 2, 3), (spread.QueueLength.P50, spread.QueueLength.P90, spread.QueueLength.P95));
    }

    [Fact]
    public void A_fixed_patience_loses_the_share_that_Barrers_formula_gives()
    {
        const double load = 0.8;
        var decay = Math.Exp(-2 * (1 - load) * 0.5);
        var station = Busy with
        {
            Chargers = 1,
            QueuePlaces = 1000,
            PerHour = 1.6,
            Amounts = CarAmounts.Exponential,
            PatienceMinutes = 30,
        };

        var result = Run(station, days: 5000).Simulation;

        FigureAssert.Near(
            (1 - load) * load * decay / (1 - load * load * decay),
            result.Metrics[Metric.CarsUnservedShare]
        );
        Assert.Equal(30, result.CarSpread!.WaitMinutes.P99, 0.01);
    }

    [Theory]
    [InlineData(7, 31.6, 10.2, 22.6, true)]
    [InlineData(18, 21.0, 13.9, 22.8, true)]
    [InlineData(4, 28.0, 8.2, 2.6, false)]
    public void Route_203s_windows_have_their_known_waits(
        double perHour,
        double mean,
        double variance,
        double wait,
        bool kimuraIsPoor
    )
    {
        var result = Run(
            new Station
            {
                Chargers = 6,
                QueuePlaces = 4,
                PerHour = perHour,
                KwhMean = mean,
                KwhVariance = variance,
                PowerKw = 30,
            },
            days: 1000
        );

        FigureAssert.Near(wait, result.Simulation.Metrics[Metric.CarWaitMinutes], slack: 0.1);
        Assert.Equal(kimuraIsPoor, result.Formulas[0].KimuraIsPoor);
    }

    [Fact]
    public void A_long_queue_that_overflows_is_full_before_counting_starts()
    {
        // Twice the cars that one charger serves: half are turned away, and on average one place in 300 is free.
        var result = Run(
            Busy with
            {
                Chargers = 1,
                QueuePlaces = 300,
                PerHour = 4,
                Amounts = CarAmounts.Exponential,
            },
            days: 100
        ).Simulation;

        FigureAssert.Near(299, result.Metrics[Metric.CarQueueLength]);
    }

    [Fact]
    public void Sizing_finds_what_the_exact_formula_finds()
    {
        var exact = (
            from chargers in Enumerable.Range(1, 10)
            from places in Enumerable.Range(0, 20)
            let queue = QueueFormulas.Exponential(chargers, places, 5, 0.5)
            where queue.WaitMinutes <= 6 && queue.TurnedAwayShare <= 0.04
            select (chargers, places)
        ).First();

        var result = Run(
            Busy with
            {
                Amounts = CarAmounts.Exponential,
            },
            days: 500,
            new QueueTarget { WaitMinutes = 6, TurnedAwayShare = 0.04 }
        );

        Assert.Equal(exact, (result.Sizes[0].Chargers, result.Sizes[0].QueuePlaces));
        Assert.True(result.Succeeded);
    }

    [Fact]
    public void A_station_that_cannot_be_is_refused_with_every_fault()
    {
        var error = Assert.Throws<InputException>(() => Run(Busy with { Chargers = 0, PowerKw = double.NaN }));

        Assert.Equal(2, error.Problems.Count);
    }
}
