namespace SimOpt.Tests.Exact;

/// <summary>A vehicle's count of plug-ins is handed on from layover to layover, and stays within the limit.</summary>
internal static class PlugInLimit
{
    public static void Add(ExactModel model)
    {
        if (model.Scenario.Rules.MaxPlugIns is not { } most)
            return;
        var plugIns = model.PlugIns.ToLookup(each => each.Layover);
        var atStart = model.Layovers.ToDictionary(layover => layover, _ => model.Mip.Amount());
        var atEnd = model.Layovers.ToDictionary(
            layover => layover,
            layover => atStart[layover] + Mip.Sum(plugIns[layover].SelectMany(each => each.Steps.Select(each.Starts)))
        );
        foreach (var layover in model.Layovers)
            model.Mip.Require(atEnd[layover] <= most * layover.IsUsed);
        foreach (var (seat, type) in model.Seats)
        {
            var before = Mip.Sum(model.Before(seat, type).Select(layover => atEnd[layover]));
            var after = Mip.Sum(model.After(seat, type).Select(layover => atStart[layover]));
            model.Mip.Require(before == after);
        }
    }
}
