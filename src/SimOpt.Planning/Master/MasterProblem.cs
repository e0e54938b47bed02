using SimOpt.Planning.Common;
using SimOpt.Planning.Duties;
using SimOpt.Planning.Instances;
using SimOpt.Planning.Problem;
using SimOpt.Planning.Sites;

namespace SimOpt.Planning.Master;

/// <summary>
/// The rows that the duties still to be chosen must satisfy: cover the trips, and fit the fleets, chargers and grid.
/// The instance numbers these rows, and one for each branch of the search tree follows them.
/// </summary>
internal sealed class MasterProblem
{
    /// <summary>In <see cref="ChargerVariables"/>, a site whose number of chargers does not matter.</summary>
    private const int NoVariable = -1;

    /// <summary>Missing a row by one costs as much as this many of the dearest duties.</summary>
    private const double DutiesPerMiss = 10;

    private readonly Decisions decisions;
    private readonly Commitment taken;
    private readonly bool relaxed;
    private readonly bool[] isOpen;
    private readonly ILookup<Feature, int> branchRows;

    /// <summary>
    /// Poses the problem. A <paramref name="relaxed"/> one lets every platoon carry as many spare units as the rules
    /// allow, as a bound must.
    /// </summary>
    public MasterProblem(Instance instance, Decisions decisions, bool relaxed)
    {
        Instance = instance;
        this.decisions = decisions;
        this.relaxed = relaxed;
        taken = decisions.Taken ?? Commitment.None(instance);
        FixedCost = taken.Cost;

        var rows = instance.Rows + Branches.Count;
        isOpen = new bool[rows];
        Lower = new double[rows];
        Upper = new double[rows];
        Array.Fill(Lower, double.NegativeInfinity);
        Array.Fill(Upper, double.PositiveInfinity);

        LimitTotal(Instance.VehiclesRow, decisions.Vehicles.Min, decisions.Vehicles.Max);
        foreach (var fleet in instance.Fleets)
            LimitTotal(Instance.RowOf(fleet), 0, fleet.Type.MaxCount ?? double.PositiveInfinity);
        foreach (var depot in instance.Timetable.LimitedDepots)
            LimitTotal(Instance.RowOfDepot(instance.Timetable, depot), 0, instance.Timetable.MostBased(depot));
        foreach (var trip in decisions.Scope?.Order() ?? Enumerable.Range(0, instance.Trips.Length))
            AddTrip(trip);
        ChargerVariables = Array.ConvertAll(instance.Sites, AddSite);
        foreach (var (index, branch) in Branches.Index())
            Limit(BranchRow(index), branch.Lower, branch.Upper);
        branchRows = Branches.Index().ToLookup(branch => branch.Item.Feature, branch => BranchRow(branch.Index));
    }

    public Instance Instance { get; }

    public IReadOnlyList<Branch> Branches => decisions.Branches;

    public double[] Lower { get; }

    public double[] Upper { get; }

    public List<SideVariable> SideVariables { get; } = [];

    /// <summary>For each site, which side variable is its number of chargers; -1 where that does not matter.</summary>
    public int[] ChargerVariables { get; }

    /// <summary>The cost of what is settled.</summary>
    public double FixedCost { get; private set; }

    /// <summary>What any answer costs at the least, before the daily cost of the vehicles that it adds.</summary>
    public double CostFloor => IsPartial || decisions.Scope is not null ? taken.Cost : Instance.TripCost;

    /// <summary>The seats that still lack vehicles.</summary>
    public int SeatsLeft { get; private set; }

    /// <summary>Whether some vehicles are settled already.</summary>
    public bool IsPartial => decisions.Taken is not null;

    public bool IsComplete => SeatsLeft == 0;

    /// <summary>
    /// The cost of missing a row by one, which keeps the problem solvable while it has too few columns.
    /// </summary>
    public double Penalty => DutiesPerMiss * Instance.DearestDuty;

    public bool IsOpen(Seat seat) => isOpen[seat.Row];

    public bool IsSiteRow(int row) => row >= Instance.FirstSiteRow && row < Instance.Rows;

    public bool IsBounded(int row) => double.IsFinite(Lower[row]) || double.IsFinite(Upper[row]);

    public bool Admits(Column column) => Array.TrueForAll(column.Itinerary.Seats, IsOpen);

    /// <summary>Whether a vehicle's fleet and depot may have one more.</summary>
    public bool HasRoomFor(Itinerary vehicle)
    {
        var depotRow = Instance.RowOfDepot(Instance.Timetable, vehicle.Depot);
        return Upper[Instance.RowOf(vehicle.Fleet)] >= 1 && (depotRow < 0 || Upper[depotRow] >= 1);
    }

    public IEnumerable<Seat> OpenSeats() => Instance.Seats.SelectMany(seats => seats).Where(IsOpen);

    /// <summary>The chargers at each site in an answer that has them whole.</summary>
    public int[] Chargers(MasterSolution solution) => Array.ConvertAll(Instance.Sites, site =>
        {
            var variable = ChargerVariables[site.Place];
            return variable == NoVariable ? site.MaxChargers : (int)Math.Round(solution.SideVariables[variable]);
        });

    /// <summary>What the search tree's rows pay for one occurrence of a feature.</summary>
    public double BranchDual(double[] duals, Feature feature) =>
        branchRows.Contains(feature) ? branchRows[feature].Sum(row => duals[row]) : 0;

    /// <summary>What a column counts in all rows, the search tree's included.</summary>
    public Coefficients CoefficientsOf(Column column)
    {
        var coefficients = column.Coefficients;
        for (var index = 0; index < Branches.Count; index++)
        {
            var count = Branches[index].Feature.Count(column.Itinerary);
            if (count > 0)
                coefficients = coefficients.With(BranchRow(index), count);
        }

        return coefficients;
    }

    /// <summary>
    /// Equal for columns that this problem cannot tell apart. A branch can tell apart two that differ only in where
    /// they drive empty.
    /// </summary>
    public long KeyOf(Column column)
    {
        var key = column.Key;
        for (var index = 0; index < Branches.Count; index++)
            key = StableHash.Mix(key, Branches[index].Feature.Count(column.Itinerary));
        return key;
    }

    public double ReducedCost(Column column, double[] duals) => CoefficientsOf(column).Reduce(column.Cost, duals);

    /// <summary>The limit that a dual prices: a row's lower one if it is positive, else its upper one.</summary>
    public double PricedLimit(int row, double dual) => dual > 0 ? Lower[row] : Upper[row];

    /// <summary>
    /// Gives each dual the sign that its row allows, as solvers' tolerances and duals of other problems may not.
    /// </summary>
    public double[] Project(double[] duals)
    {
        var projected = new double[Lower.Length];
        for (var row = 0; row < Math.Min(duals.Length, Lower.Length); row++)
            projected[row] = double.IsFinite(PricedLimit(row, duals[row])) ? duals[row] : 0;
        return projected;
    }

    private int BranchRow(int branch) => Instance.Rows + branch;

    /// <summary>
    /// Limits a count. A lower limit of 0 or less says nothing, and is left out so that it gets no dual.
    /// </summary>
    private void Limit(int row, double least, double most)
    {
        Lower[row] = least > 0 ? least : double.NegativeInfinity;
        Upper[row] = most;
    }

    /// <summary>Limits a count over the whole plan, of which the settled vehicles have used some.</summary>
    private void LimitTotal(int row, double least, double most) =>
        Limit(row, least - taken.Used[row], Math.Max(0, most - taken.Used[row]));

    private void AddTrip(int trip)
    {
        var seats = Instance.Seats[trip];
        var choiceRow = Instance.ChoiceRows[trip];
        if (choiceRow < 0)
            AddSeats(seats);
        else if (taken.Fleets[trip] is { } chosen)
            AddSeats(Array.FindAll(seats, seat => seat.Fleet == chosen));
        else
            AddChoiceOfFleet(choiceRow, seats);
    }

    private void AddSeats(Seat[] seats)
    {
        foreach (var seat in seats)
        {
            var filled = taken.Used[seat.Row];
            var most = relaxed || seat.TakesRiders ? seat.Allowed : seat.Needed;
            isOpen[seat.Row] = filled < most;
            if (isOpen[seat.Row])
                LimitTotal(seat.Row, seat.Needed, most);
            if (filled < seat.Needed)
                SeatsLeft++;
        }

        if (seats is [{ LinkRow: >= 0 } linked, ..] && taken.Used[linked.LinkRow] < linked.Through)
        {
            LimitTotal(linked.LinkRow, linked.Through, double.PositiveInfinity);
            SeatsLeft++;
        }
    }

    /// <summary>
    /// A platoon is of one fleet. A variable for each fleet says whether it runs the trip, and each seat's row holds
    /// its vehicles less those that this choice needs.
    /// </summary>
    private void AddChoiceOfFleet(int choiceRow, Seat[] seats)
    {
        Limit(choiceRow, 1, 1);
        SeatsLeft++;
        foreach (var platoon in seats.GroupBy(seat => seat.Fleet))
        {
            int[] rows = [choiceRow, .. platoon.Select(seat => seat.Row)];
            double[] values = [1, .. platoon.Select(seat => -(double)seat.Needed)];
            var needs = new Coefficients(rows, values);
            if (platoon.First() is { LinkRow: >= 0 } linked)
            {
                Lower[linked.LinkRow] = 0;
                needs = needs.With(linked.LinkRow, -linked.Through);
            }

            SideVariables.Add(new SideVariable(Cost: 0, Lower: 0, Upper: 1, needs));
        }

        foreach (var seat in seats)
        {
            var takesRiders = relaxed && seat.Allowed > seat.Needed;
            Lower[seat.Row] = 0;
            Upper[seat.Row] = takesRiders ? double.PositiveInfinity : 0;
            isOpen[seat.Row] = takesRiders || seat.Needed > 0;
        }
    }

    /// <summary>Adds a site's rows and costs, and returns the variable for its chargers.</summary>
    private int AddSite(SiteModel site)
    {
        var (fewest, most) = decisions.Chargers?[site.Place] ?? (site.MinChargers, site.MaxChargers);
        var mayBeUsed = decisions.Sites is null || decisions.Sites.Contains(site.Place);
        foreach (var meter in site.Meters)
        {
            // Power is counted in chargers' worth.
            var perPeakCharger = meter.PerKw * site.PowerKw;
            var rows = site.RowsOf(meter);
            if (mayBeUsed)
                AddCapacity(rows, perPeakCharger, least: 0, Math.Min(most, site.GridKw / site.PowerKw));
            else
                FixedCost += perPeakCharger * rows.Select(row => taken.Used[row]).DefaultIfEmpty(0).Max();
        }

        FixedCost += site.ChargerCost(fewest);
        if (!mayBeUsed || !site.CountsChargers)
            return NoVariable;

        // While a site may stay closed, each charger bears a share of its price, which all of them together just pay.
        var shareOfSite = fewest == 0 && most > 0 ? site.PerSite / most : 0;

        // The variable pays for every charger, so the fewest, which are paid already, are given back.
        var perCharger = (site.PerCharger + shareOfSite) * decisions.ChargerSurcharge;
        FixedCost -= perCharger * fewest;
        var chargerRows = site.Periods.Select(period => period.ChargerRow).Where(row => row >= 0);
        return AddCapacity([.. chargerRows], perCharger, fewest, most);
    }

    /// <summary>Adds a variable that the load in each of some rows must stay under, and returns its number.</summary>
    private int AddCapacity(int[] rows, double cost, double least, double most)
    {
        foreach (var row in rows)
            Upper[row] = -Math.Min(taken.Used[row], most);

        // Capacity that costs nothing is all taken.
        var lower = cost > 0 ? least : most;
        var coefficients = new Coefficients(rows, Array.ConvertAll(rows, _ => -1.0));
        SideVariables.Add(new SideVariable(cost, lower, most, coefficients));
        return SideVariables.Count - 1;
    }
}
