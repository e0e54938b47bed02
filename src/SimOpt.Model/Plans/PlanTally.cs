namespace SimOpt;

/// <summary>What a depot would count in one vehicle's day, or in a whole plan.</summary>
internal sealed record PlanTally
{
    /// <summary>The km on trips, counting each unit of a platoon.</summary>
    public double ServiceKm { get; private init; }

    public double DeadheadKm { get; private init; }

    public int LineChanges { get; private init; }

    public int PlugIns { get; private init; }

    /// <summary>The units of fuel burnt.</summary>
    public double Fuel { get; private init; }

    /// <summary>The energy drawn from the grid, charging losses included.</summary>
    public double BoughtKwh { get; private init; }

    /// <summary>What the fuel and the bought energy give off.</summary>
    public double Co2Kg { get; private init; }

    public double Km => ServiceKm + DeadheadKm;

    /// <summary>The share of all km that is driven empty.</summary>
    public double EmptyShare => Km > 0 ? DeadheadKm / Km : 0;

    /// <summary>The sums over all vehicles whose type the scenario knows.</summary>
    public static PlanTally Of(ScenarioIndex index, Plan plan)
    {
        var duties = plan
            .Duties.Where(duty => index.Types.ContainsKey(duty.Type))
            .Select(duty => Of(index, duty, index.Types[duty.Type]))
            .ToList();
        return new PlanTally
        {
            ServiceKm = duties.Sum(duty => duty.ServiceKm),
            DeadheadKm = duties.Sum(duty => duty.DeadheadKm),
            LineChanges = duties.Sum(duty => duty.LineChanges),
            PlugIns = duties.Sum(duty => duty.PlugIns),
            Fuel = duties.Sum(duty => duty.Fuel),
            BoughtKwh = duties.Sum(duty => duty.BoughtKwh),
            Co2Kg = duties.Sum(duty => duty.Co2Kg),
        };
    }

    /// <summary>One vehicle's figures. A trip or deadhead that the scenario lacks counts for nothing.</summary>
    public static PlanTally Of(ScenarioIndex index, Duty duty, VehicleType type)
    {
        var trips = duty.Trips.Select(row => index.Trips.GetValueOrDefault(row.TripId ?? "")).OfType<Trip>().ToList();
        var serviceKm = trips.Sum(trip => trip.DistanceKm);
        var deadheadKm = duty
            .Activities.Where(row => row.Kind == ActivityKind.Deadhead)
            .Sum(row => index.FindDeadhead(row.From, row.To)?.DistanceKm ?? 0);
        var plugIns = duty.PlugIns();
        var fuel = type.FuelFor(serviceKm + deadheadKm);
        var boughtKwh = plugIns.Sum(plugIn => index.BoughtKwh(plugIn.Site, plugIn.Kwh));
        return new PlanTally
        {
            ServiceKm = serviceKm,
            DeadheadKm = deadheadKm,
            LineChanges = trips.Zip(trips.Skip(1)).Count(pair => pair.First.ChangesLineTo(pair.Second)),
            PlugIns = plugIns.Count,
            Fuel = fuel,
            BoughtKwh = boughtKwh,
            Co2Kg = fuel * (type.Fuel?.Co2Kg ?? 0) + boughtKwh * index.Scenario.GridCo2KgPerKwh,
        };
    }
}
