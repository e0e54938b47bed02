namespace SimOpt.Files;

/// <summary>A trip of a plan, as the feed knows it.</summary>
/// <param name="Id">Its id in the plan: a <c>trip_id</c>, or the id of one run of a trip given by headway.</param>
/// <param name="TripId">The feed's <c>trip_id</c>.</param>
/// <param name="Vehicle">The vehicle that runs it.</param>
/// <param name="HeadwayDeparture">When it leaves, in seconds, if it is a run by headway.</param>
internal sealed record PlannedRun(string Id, string TripId, string Vehicle, int? HeadwayDeparture)
{
    /// <summary>
    /// Finds the blocks' trips in the feed, in the blocks' order. A trip of several vehicles is found for each.
    /// </summary>
    /// <exception cref="InputException">The feed lacks a trip, or the runs are too many.</exception>
    public static List<PlannedRun> Find(
        Feed feed,
        IReadOnlyList<AssignedTrips> blocks,
        ILookup<string, FeedTrip> trips,
        Frequencies frequencies
    )
    {
        var spelling = new TripIds(trips.Select(trip => trip.Key));
        var listed = blocks
            .SelectMany(block => block.TripIds.Select(id => (Id: spelling.Match(id), block.Vehicle)))
            .ToList();
        string? TripOf(string id) => trips.Contains(id) ? id : frequencies.TripOfRun(id);
        var byHeadway = listed
            .Select(row => TripOf(row.Id))
            .OfType<string>()
            .Distinct()
            .Where(trip => trips.Contains(trip) && frequencies.Repeats(trip))
            .ToList();
        if (byHeadway.Sum(trip => frequencies.Count(trip)) > Limits.FeedTrips)
        {
            throw new InputException(
                feed.Path,
                null,
                Invariant($"The plan's trips have more than the limit of {Limits.FeedTrips:N0} runs."),
                "Check their headways in frequencies.txt."
            );
        }

        var departures = byHeadway.SelectMany(trip => frequencies.Runs(trip, 0)).ToDictionary();
        var runs = new List<PlannedRun>();
        var strangers = new List<string>();
        foreach (var (id, vehicle) in listed)
        {
            if (trips.Contains(id) && frequencies.Repeats(id))
                runs.AddRange(
                    frequencies.Runs(id, 0).Select(run => new PlannedRun(run.Id, id, vehicle, run.Departure))
                );
            else if (trips.Contains(id))
                runs.Add(new PlannedRun(id, id, vehicle, null));
            else if (departures.TryGetValue(id, out var departure))
                runs.Add(new PlannedRun(id, TripOf(id)!, vehicle, departure));
            else
                strangers.Add(id);
        }

        if (strangers is [var first, ..])
        {
            throw new InputException(
                feed.Path,
                null,
                Invariant($"The feed lacks {strangers.Count:N0} of the plan's trips, such as {Wording.Quote(first)}."),
                "Export to the feed that the scenario was imported from."
            );
        }

        return [.. runs.Distinct()];
    }
}
