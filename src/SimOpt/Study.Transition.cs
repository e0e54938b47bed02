namespace SimOpt;

public static partial class Study
{
    /// <summary>
    /// Finds a way from fuel to electric vehicles. For each number of electric vehicles it plans a whole year, keeping
    /// what the stage before has built, and gives the capital, the yearly cost and the CO2.
    /// </summary>
    /// <param name="path">A year's folder or <c>year.yaml</c>; or a scenario, which then runs on every date.</param>
    /// <param name="options">The stages, and how to study them.</param>
    /// <exception cref="InputException">The files or the options cannot be used.</exception>
    /// <exception cref="NoPlanException">Not even the fuel vehicles have a plan.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before they had one.</exception>
    public static TransitionResult Transition(string path, TransitionOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return new TransitionStudy(TransitionInput.Read(path, options), options).Run();
    }
}
