using SimOpt.Files;

namespace SimOpt;

public static partial class Study
{
    /// <summary>Reads a sweep file. A scenario's path gives a sweep of it that varies nothing yet.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Sweep LoadSweep(string path) => SweepFile.Read(path);

    /// <summary>
    /// Does one command at every point of a grid of scenario values, on the same random days. A point with no plan is a
    /// row with its cause.
    /// </summary>
    /// <exception cref="InputException">
    /// The sweep cannot be used, or none of its points is a valid scenario.
    /// </exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled before all the points' scenarios had been read.
    /// </exception>
    public static SweepResult Sweep(Sweep sweep) => Sweep(sweep, new SweepOptions());

    /// <inheritdoc cref="Sweep(SimOpt.Sweep)"/>
    public static SweepResult Sweep(Sweep sweep, SweepOptions options)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        ArgumentNullException.ThrowIfNull(options);
        return new SweepRunner(sweep, options).Run();
    }

    /// <summary>Joins the shards of a sweep into the table that one run would give.</summary>
    /// <param name="folders">Each shard's <see cref="SweepOptions.Folder"/>.</param>
    /// <exception cref="InputException">
    /// A point is missing, or the folders belong to different sweeps or inputs.
    /// </exception>
    public static SweepResult Merge(params string[] folders)
    {
        ArgumentNullException.ThrowIfNull(folders);
        return SweepMerge.Of(folders);
    }
}
