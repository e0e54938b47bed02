using System.Runtime.InteropServices;
using SimOpt.Planning.Common;

namespace SimOpt.Planning.EnergyFlow;

/// <summary>
/// An <see cref="EnergyNetwork"/>'s linear program on its way to a solution. The solver sees a working set of columns.
/// Between its runs, the most promising column into and out of each node joins, and idle ones leave.
/// </summary>
internal sealed class FlowRelaxation
{
    private static readonly EnergyFlowTuning Tuning = EnergyFlowTuning.Default;

    private readonly EnergyNetwork network;
    private readonly List<FlowArc>[] arcs;
    private readonly SparseProgram program;
    private readonly PrimalDualSolver solver;

    /// <summary>The columns of the working set, which follow those of the quantities.</summary>
    private readonly List<Member> members = [];

    private readonly List<double> values;

    /// <summary>For each list of arcs, whether each passage of each arc is in the working set.</summary>
    private readonly bool[][] isMember;

    private readonly double[] prices;
    private readonly double costScale;
    private double weight;

    /// <param name="network">The network.</param>
    /// <param name="costScale">About what one vehicle's day costs in all.</param>
    public FlowRelaxation(EnergyNetwork network, double costScale)
    {
        this.network = network;
        this.costScale = costScale;
        arcs = network.AllArcs;
        isMember = Array.ConvertAll(arcs, list => new bool[2 * list.Count]);
        program = new SparseProgram([.. Enumerable.Range(0, network.Rows).Select(network.KindOf)]);
        solver = new PrimalDualSolver(program);
        weight = Tuning.Weights.First * costScale;
        prices = new double[network.Rows];
        values = [.. network.Quantities.Select(quantity => quantity.Range.Min)];
        for (var list = 0; list < arcs.Length; list++)
        {
            foreach (var (index, arc) in arcs[list].Index().Where(arc => arc.Item.Move.IsAlwaysKept))
            {
                Join(new Member(list, 2 * index));
                if (arc.Move.HasTwoPassages)
                    Join(new Member(list, 2 * index + 1));
            }
        }

        JoinPromising(limit: double.PositiveInfinity);
    }

    /// <summary>How much of each quantity the solution has so far.</summary>
    public double[] Amounts => [.. values.Take(network.Quantities.Count)];

    public double Vehicles => values[network.Quantities.IndexOf(network.Vehicles)];

    /// <summary>What the solution costs so far. It may break rows, so this is no bound of either kind.</summary>
    public double Cost { get; private set; }

    /// <summary>Whether the solution breaks the rows so little that its cost is near that of a true flow.</summary>
    public bool IsNearlyFeasible { get; private set; }

    /// <summary>A copy of the solution so far, to go on from later.</summary>
    public State Save() => new([.. members], [.. values], [.. prices], weight);

    public void Restore(State state)
    {
        members.ForEach(member => isMember[member.List][member.Passage] = false);
        members.Clear();
        Array.ForEach(state.Members, Join);
        values.Clear();
        values.AddRange(state.Values);
        state.Prices.CopyTo(prices, 0);
        weight = state.Weight;
    }

    /// <summary>Renews the working set, and runs the solver on it.</summary>
    /// <param name="iterations">The length of the run.</param>
    /// <param name="tolerance">By how much a nearly feasible solution may break all rows together.</param>
    /// <param name="budget">When to stop early.</param>
    public void Improve(int iterations, double tolerance, Budget budget)
    {
        DropIdle();
        JoinPromising(limit: 0);
        WriteProgram();
        var balance = solver.Run(CollectionsMarshal.AsSpan(values), prices, weight, iterations, budget);
        var violation = program.Violation(CollectionsMarshal.AsSpan(values));
        IsNearlyFeasible = violation <= tolerance;

        // Once the flow is found, the duals are still too restless for a good bound, and a lower weight calms them.
        weight *= IsNearlyFeasible ? Tuning.Calming : Math.Pow(balance, Tuning.WeightPace);
        weight = Math.Clamp(weight, Tuning.Weights.Least * costScale, Tuning.Weights.Most * costScale);

        var fixedCost = network.Quantities.Sum(quantity => quantity.FixedCost);
        Cost = fixedCost + program.Columns.Zip(values, (column, value) => column.Cost * value).Sum();
    }

    /// <summary>The bound that the present duals prove within the quantities' present ranges.</summary>
    public double Certify() => Certificate.Bound(network, prices, Amounts);

    private void Join(Member member)
    {
        if (isMember[member.List][member.Passage])
            return;
        isMember[member.List][member.Passage] = true;
        members.Add(member);
        values.Add(0);
    }

    private void DropIdle()
    {
        var duals = new Duals(network, prices);
        var first = network.Quantities.Count;
        var kept = 0;
        for (var i = 0; i < members.Count; i++)
        {
            var member = members[i];
            var arc = arcs[member.List][member.Arc];
            var (low, high) = duals.ReducedCosts(arc);
            var isIdle = !arc.Move.IsAlwaysKept && values[first + i] == 0 && (member.IsHigh ? high : low) > 0;
            member = member with { IdleRuns = isIdle ? member.IdleRuns + 1 : 0 };
            if (member.IdleRuns > Tuning.MostIdleRuns)
            {
                isMember[member.List][member.Passage] = false;
                continue;
            }

            (members[kept], values[first + kept]) = (member, values[first + i]);
            kept++;
        }

        CollectionsMarshal.SetCount(members, kept);
        CollectionsMarshal.SetCount(values, first + kept);
    }

    /// <summary>
    /// Takes in each node's cheapest low and high passage in either direction, if it is below a limit.
    /// </summary>
    private void JoinPromising(double limit)
    {
        var duals = new Duals(network, prices);
        var best = new (double ReducedCost, Member? Member)[4 * network.Nodes];
        Array.Fill(best, (limit, null));
        void Offer(in FlowArc arc, Member member, double reducedCost)
        {
            if (isMember[member.List][member.Passage])
                return;
            var leaving = 4 * arc.Tail.Node + (member.IsHigh ? 1 : 0);
            var entering = 4 * arc.Head.Node + (member.IsHigh ? 3 : 2);
            if (reducedCost < best[leaving].ReducedCost)
                best[leaving] = (reducedCost, member);
            if (reducedCost < best[entering].ReducedCost)
                best[entering] = (reducedCost, member);
        }

        for (var list = 0; list < arcs.Length; list++)
        {
            var span = CollectionsMarshal.AsSpan(arcs[list]);
            for (var index = 0; index < span.Length; index++)
            {
                var (low, high) = duals.ReducedCosts(span[index]);
                if (low < limit)
                    Offer(span[index], new Member(list, 2 * index), low);
                if (high < limit && span[index].Move.HasTwoPassages)
                    Offer(span[index], new Member(list, 2 * index + 1), high);
            }
        }

        foreach (var (_, member) in best)
        {
            if (member is { } promising)
                Join(promising);
        }
    }

    private void WriteProgram()
    {
        program.Clear();
        foreach (var quantity in network.Quantities)
        {
            foreach (var row in quantity.Rows)
                program.AddEntry(row, -1);
            if (quantity.Total is { } total)
                program.AddEntry(total.Rows[0], 1);
            program.EndColumn(quantity.Slope, quantity.Range.Min, quantity.Range.Max);
        }

        foreach (var member in members)
        {
            var (tail, head, move) = arcs[member.List][member.Arc];
            var passage = member.IsHigh ? move.High : move.Low;
            AddEntries(tail, passage.TailLevel, -1);
            AddEntries(head, passage.HeadLevel, 1);
            foreach (var (row, amount) in move.Uses)
                program.AddEntry(row, amount);
            program.EndColumn(passage.Cost, 0, double.PositiveInfinity);
        }
    }

    private void AddEntries(Point point, double level, double vehicles)
    {
        var row = network.RowOf(point.Node);
        var later = vehicles * point.Share;
        var earlier = vehicles - later;
        program.AddEntry(row, earlier * (1 - level));
        program.AddEntry(row + 1, earlier * level);
        program.AddEntry(row + 2, later * (1 - level));
        program.AddEntry(row + 3, later * level);
    }

    /// <summary>The working set, its columns' values, the duals, and the solver's weight.</summary>
    internal sealed record State(Member[] Members, double[] Values, double[] Prices, double Weight);

    /// <summary>A column: a list of arcs, and twice an arc's index there, plus 1 for its high passage.</summary>
    internal readonly record struct Member(int List, int Passage, int IdleRuns = 0)
    {
        public int Arc => Passage / 2;

        public bool IsHigh => Passage % 2 == 1;
    }
}
