namespace SimOpt.Tests.Model;

public class QueueFormulasTests
{
    [Theory]
    [InlineData(7, 31.6, 10.2, 18.9)]
    [InlineData(18, 21.0, 13.9, 18.3)]
    [InlineData(15, 23.6, 11.0, 19.8)]
    [InlineData(4, 28.0, 8.2, 2.54)]
    [InlineData(14, 25.9, 8.2, 21.9)]
    [InlineData(13, 28.9, 11.1, 24.9)]
    [InlineData(3, 34.1, 10.4, 2.13)]
    [InlineData(5, 38.9, 13.3, 20.4)]
    public void Kimura_gives_the_reference_waits_of_route_203(
        double perHour,
        double kwh,
        double variance,
        double minutes
    ) =>
        Assert.InRange(
            QueueFormulas.Kimura(6, 4, perHour, kwh / 30, variance / (kwh * kwh)).WaitMinutes / minutes,
            0.996,
            1.004
        );

    [Fact]
    public void One_charger_at_full_load_has_every_state_equally_likely()
    {
        var queue = QueueFormulas.Exponential(chargers: 1, places: 3, perHour: 2, meanHours: 0.5);

        Assert.All(queue.Probabilities, p => Assert.Equal(0.2, p, 12));
        Assert.Equal(1.2, queue.QueueLength, 12);
        Assert.Equal(45, queue.WaitMinutes, 9);
    }

    [Theory]
    [InlineData(1, 10.0)]
    [InlineData(6, 6.0)]
    [InlineData(6, 6.0001)]
    [InlineData(400, 900.0)]
    public void Kimura_stays_a_distribution_at_and_beyond_full_load(int chargers, double perHour)
    {
        var queue = QueueFormulas.Kimura(chargers, 4, perHour, 1, 0);

        Assert.All(queue.Probabilities, p => Assert.InRange(p, 0, 1));
        Assert.InRange(queue.QueueLength, 0, 4);
    }
}
