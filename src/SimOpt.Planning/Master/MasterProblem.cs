using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Master;

/// <summary>
/// The rows that the vehicles still to be chosen must satisfy: cover the trips, and fit the fleets, chargers and grid.
/// </summary>
internal sealed class MasterProblem
{
    private readonly bool[] open;
    private readonly bool relaxed;
    private readonly double floor;
    private readonly Dictionary<Feature, List<int>> branchRows = [];

    public MasterProblem(Instance instance, Decisions decisions, bool relaxed)
    {
        (Instance, Branches, this.relaxed) = (instance, decisions.Branches, relaxed);
        var (used, chosen) = (
            decisions.Taken?.Used ?? new double[instance.Rows],
            decisions.Taken?.Fleets ?? new Fleet?[instance.Trips.Length]
        );
        var rows = instance.Rows + Branches.Count;
        (FixedCost, IsPartial) = (decisions.Taken?.Cost ?? 0, decisions.Taken is not null);
        (Lower, Upper, open) = (new double[rows], new double[rows], new bool[rows]);
        Array.Fill(Lower, double.NegativeInfinity);
        Array.Fill(Upper, double.PositiveInfinity);
        void Limit(int row, double lower, double upper) =>
            (Lower[row], Upper[row]) = (
                lower - used[row] > 0 ? lower - used[row] : double.NegativeInfinity,
                Math.Max(0, upper - used[row])
            );

        Limit(Instance.VehiclesRow, decisions.Vehicles.Min, decisions.Vehicles.Max);
        foreach (var fleet in instance.Fleets)
            Limit(Instance.RowOf(fleet), 0, fleet.Type.MaxCount ?? double.PositiveInfinity);
        foreach (var trip in decisions.Scope?.Order().Select(index => instance.Trips[index]) ?? instance.Trips)
        {
            var seats = instance.Seats[trip.Index];
            if (instance.ChoiceRows[trip.Index] >= 0 && chosen[trip.Index] is null)
            {
                AddChoice(instance.ChoiceRows[trip.Index], seats);
                continue;
            }

            foreach (
                var seat in seats.Where(seat => instance.ChoiceRows[trip.Index] < 0 || seat.Fleet == chosen[trip.Index])
            )
            {
                var most = relaxed || seat.TakesRiders ? seat.Allowed : seat.Needed;
                if (open[seat.Row] = most > used[seat.Row])
                    Limit(seat.Row, seat.Needed, most);
                SeatsLeft += seat.Needed > used[seat.Row] ? 1 : 0;
            }
        }

        floor = decisions.Taken is null && decisions.Scope is null ? instance.TripCost : FixedCost;
        ChargerVariables = Array.ConvertAll(instance.Sites, station => AddSite(station, decisions, used));
        foreach (var (branch, row) in Branches.Select((branch, i) => (branch, instance.Rows + i)))
        {
            (Lower[row], Upper[row]) = (branch.Lower > 0 ? branch.Lower : double.NegativeInfinity, branch.Upper);
            branchRows.TryAdd(branch.Feature, []);
            branchRows[branch.Feature].Add(row);
        }
    }

    public Instance Instance { get; }

    public IReadOnlyList<Branch> Branches { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public List<SideVariable> SideVariables { get; } = [];

    /// <summary>
    /// For each place, which of the sideVariables is its number of chargers; -1 where that does not matter.
    /// </summary>
    public int[] ChargerVariables { get; }

    /// <summary>The cost of what is settled.</summary>
    public double FixedCost { get; private set; }

    /// <summary>The roles that still lack vehicles.</summary>
    public int SeatsLeft { get; private set; }

    /// <summary>Whether some vehicles are settled already.</summary>
    public bool IsPartial { get; }

    public bool IsComplete => SeatsLeft == 0;

    /// <summary>
    /// The cost of missing a row by one, which keeps the problem solvable while it has too few columns.
    /// </summary>
    public double Penalty => 10 * Instance.DearestDuty;

    public bool IsOpen(Seat seat) => open[seat.Row];

    public bool IsSiteRow(int row) => row >= Instance.FirstSiteRow && row < Instance.Rows;

    public bool Admits(Column column) => Array.TrueForAll(column.Itinerary.Seats, IsOpen);

    /// <summary>The chargers at each place in an answer that has them whole.</summary>
    public int[] Chargers(MasterSolution solution) =>
        Array.ConvertAll(Instance.Sites, s =>
            ChargerVariables[s.Place] is >= 0 and var side
                ? (int)Math.Round(solution.SideVariables[side])
                : s.MaxChargers
        );

    public bool HasRoomFor(Fleet fleet) => Upper[Instance.RowOf(fleet)] >= 1;

    public IEnumerable<Seat> OpenSeats() => Instance.Seats.SelectMany(seats => seats).Where(IsOpen);

    public double BranchDual(double[] duals, Feature feature) =>
        branchRows.GetValueOrDefault(feature)?.Sum(row => duals[row]) ?? 0;

    /// <summary>The rows of the search tree in which a column counts.</summary>
    public IEnumerable<(int Row, double Value)> BranchRows(Column column) =>
        Branches
            .Select((branch, i) => (Row: Instance.Rows + i, Value: (double)branch.Feature.Count(column.Itinerary)))
            .Where(entry => entry.Value > 0);

    public double ReducedCost(Column column, double[] duals)
    {
        var cost =
            Branches.Count == 0
                ? column.Cost
                : column.Cost - BranchRows(column).Sum(entry => duals[entry.Row] * entry.Value);
        for (var i = 0; i < column.Rows.Length; i++)
            cost -= duals[column.Rows[i]] * column.Values[i];
        return cost;
    }

    /// <summary>
    /// Gives each dual the sign that its row allows, as solvers' tolerances and duals of other problems may not.
    /// </summary>
    public double[] Project(double[] duals)
    {
        var projected = new double[Lower.Length];
        for (var row = 0; row < Math.Min(duals.Length, Lower.Length); row++)
            projected[row] = double.IsInfinity(duals[row] > 0 ? Lower[row] : Upper[row]) ? 0 : duals[row];
        return projected;
    }

    /// <summary>
    /// The Lagrangian bound from some projected duals and the least reduced cost (at most 0) that any day has under
    /// them.
    /// </summary>
    public double Bound(double[] duals, double reducedCost)
    {
        // With n vehicles a plan costs at least value + n · reducedCost, and also floor + n · perDay. The two meet at
        // the worst n.
        var (value, perDay) = (DualValue(duals), Instance.Fleets.Min(fleet => fleet.PerDay));
        var vehicles = Math.Min(Instance.MostVehicles, Upper[Instance.VehiclesRow]);
        return reducedCost == 0 ? value
            : double.IsInfinity(reducedCost) ? reducedCost
            : value + reducedCost * Math.Clamp((value - floor) / (perDay - reducedCost), 0, vehicles);
    }

    private double DualValue(double[] duals)
    {
        var value = FixedCost;
        for (var row = 0; row < Lower.Length; row++)
            value += duals[row] == 0 ? 0 : duals[row] * (duals[row] > 0 ? Lower[row] : Upper[row]);
        foreach (var side in SideVariables)
        {
            var reduced = side.Cost - side.Rows.Select((row, i) => duals[row] * side.Values[i]).Sum();
            value += reduced * (reduced >= 0 ? side.Lower : side.Upper);
        }

        return value;
    }

    private void AddChoice(int row, Seat[] seats)
    {
        (Lower[row], Upper[row], SeatsLeft) = (1, 1, SeatsLeft + 1);
        foreach (var roles in seats.GroupBy(seat => seat.Fleet))
            SideVariables.Add(
                new SideVariable(
                    0,
                    0,
                    1,
                    [row, .. roles.Select(seat => seat.Row)],
                    [1, .. roles.Select(seat => -(double)seat.Needed)]
                )
            );
        foreach (var seat in seats)
        {
            var riders = relaxed && seat.Allowed > seat.Needed;
            (Lower[seat.Row], Upper[seat.Row], open[seat.Row]) = (
                0,
                riders ? double.PositiveInfinity : 0,
                riders || seat.Needed > 0
            );
        }
    }

    private int AddSite(SiteModel station, Decisions decisions, double[] used)
    {
        int Add(IEnumerable<int> candidates, double cost, double lower, double upper)
        {
            int[] rows = [.. candidates.Where(row => row >= 0)];
            foreach (var row in rows)
                Upper[row] = -Math.Min(used[row], upper);
            SideVariables.Add(
                new SideVariable(cost, cost > 0 ? lower : upper, upper, rows, [.. rows.Select(_ => -1.0)])
            );
            return SideVariables.Count - 1;
        }

        var (min, max) = decisions.Chargers?[station.Place] ?? (station.MinChargers, station.MaxChargers);
        if (decisions.Sites?.Contains(station.Place) == false)
        {
            var peak = station.Periods.Select(period => period.PowerRow < 0 ? 0 : used[period.PowerRow]).Max();
            FixedCost += station.PerCharger * min + station.PerPeakKw * station.PowerKw * peak;
            return -1;
        }

        if (station.CountsPower)
            Add(
                station.Periods.Select(period => period.PowerRow),
                station.PerPeakKw * station.PowerKw,
                0,
                Math.Min(max, station.GridKw / station.PowerKw)
            );
        var perCharger = station.CountsChargers ? station.PerCharger * decisions.ChargerSurcharge : 0;
        FixedCost += (station.PerCharger - perCharger) * min;
        return station.CountsChargers
            ? Add(station.Periods.Select(period => period.ChargerRow), perCharger, min, max)
            : -1;
    }
}
