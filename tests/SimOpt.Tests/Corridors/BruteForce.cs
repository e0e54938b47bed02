namespace SimOpt.Tests.Corridors;

/// <summary>Tries every design of a small line: each place has no stop, a stop, or a stop with a charger.</summary>
internal static class BruteForce
{
    /// <summary>The least objective, or null if no design keeps the rules.</summary>
    public static double? Best(Scenario scenario)
    {
        var corridor = scenario.Corridor!;
        var demand = new CorridorDemand(corridor);
        var places = corridor.StopsKm?.Skip(1).SkipLast(1).ToList()
            ??
            [
                .. Enumerable
                    .Range(1, 20)
                    .Select(i => corridor.StartKm + i * corridor.GridKm)
                    .Where(km => km < corridor.EndKm - 1e-6),
            ];
        double? best = null;
        for (var code = 0; code < Math.Pow(3, places.Count); code++)
        {
            int Use(int place) => code / (int)Math.Pow(3, place) % 3;
            var line = new CorridorDesign
            {
                StopsKm = [corridor.StartKm, .. places.Where((_, i) => Use(i) > 0), corridor.EndKm],
                ChargersKm = [.. places.Where((_, i) => Use(i) == 2)],
                HeadwayMinutes = 1,
                BatteryKwh = 0,
            };
            var needed = CorridorBattery.SmallestKwh(corridor, line);
            var countFits = corridor.StopsKm is null
                ? corridor.StopCount.Allows(line.StopsKm.Count)
                : line.StopsKm.Count == places.Count + 2;
            if (
                !countFits
                || needed > corridor.BatteryKwh + 1e-9
                || (corridor.ChargerKw == 0 && line.ChargersKm.Count > 0)
            )
                continue;
            for (var headway = corridor.HeadwayMinutes.Min; headway <= corridor.HeadwayMinutes.Max; headway++)
            {
                if (demand.PeakLoad * headway / 60 > corridor.Capacity)
                    continue;
                var design = line with { HeadwayMinutes = headway, BatteryKwh = corridor.BatteryKwh ?? needed };
                best = Math.Min(
                    best ?? double.MaxValue,
                    scenario.Weights.Objective(CorridorPricing.Of(corridor, demand, design))
                );
            }
        }

        return best;
    }
}
