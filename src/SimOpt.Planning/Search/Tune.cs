namespace SimOpt.Planning;

internal static class Tune
{
    public static double Get(string name, double fallback) => double.TryParse(Environment.GetEnvironmentVariable(name), out var v) ? v : fallback;
    public static readonly double StationWeight = Get("SW", 0.3), FleetWeight = Get("FW", 1), Omega = Get("OM", 1), Pool = Get("POOL", 6);
    public static readonly int Rounds = (int)Get("ROUNDS", 4), Sweeps = (int)Get("SWEEPS", 8);
    public static readonly double[] T = new double[8];
    public static readonly int Log = (int)Get("LOG", 0), Classes = (int)Get("CL", 2), Columns = (int)Get("COLS", 12), SeatsPerColumn = (int)Get("SPC", 12);
    public static readonly double Blur = Get("BLUR", 0.05), BlurShare = Get("BS", 0.03), Missed = Get("MISS", 0.03), Kappa = Get("KAPPA", 5), Up = Get("UP", 1.2), Down = Get("DOWN", 0.9), MinStep = Get("MINSTEP", 0.03), Step = Get("STEP", 0.1), OnTrips = Get("ONTRIPS", 3), Round = Get("ROUND", 0.1), RoundChargers = Get("RC", 0.15), Surcharge = Get("SUR", 2);
    public static readonly double Shrink = Get("SHRINK", 0.5), Keep = Get("KEEP", 0.5), LnsTol = Get("LTOL", 0.1), Noise = Get("NOISE", 0.3), Tol = Get("TOL", 0.1), ProofTol = Get("PTOL", 0.03), RootShare = Get("RS", 0.4), DiveShare = Get("DS", 0.65);
    public static readonly int LnsRounds = (int)Get("LR", 40), LnsDive = (int)Get("LD", 5), RootRounds = (int)Get("IT", 200), DiveRounds = (int)Get("DI", 8), ProofEvery = (int)Get("PE", 20), Batch = (int)Get("BATCH", 6), LnsTrips = (int)Get("LT", 150), RechargeEvery = (int)Get("RE", 3);
    public static readonly double Repeats = Get("REP", 5), Jitter = Get("JIT", 0.2), Aversion = Get("AV", 0.25), Rest = Get("REST", 8);
    public static readonly double HasteUp = Get("HU", 1.15), HasteDown = Get("HD", 0.6), HasteMax = Get("HM", 30), HasteTrip = Get("HT", 20), Trust = Get("TRUST", 0.15), Plunge = Get("PL", 0.25), HourWeight = Get("HW", 30), Damp = Get("DAMP", 0.3);
    public static readonly int SimplexColumns = (int)Get("SC", 6), TripsPerRound = (int)Get("TPR", 5), ExactSeats = (int)Get("EXS", 120), Endgame = (int)Get("END", 50), EndRounds = (int)Get("ER", 30);
    public static string Clock => $"cpu {System.Diagnostics.Process.GetCurrentProcess().TotalProcessorTime.TotalSeconds:F1}";
}
