namespace SimOpt;

/// <summary>The logarithm of one measured factor.</summary>
/// <param name="Value">The logarithm.</param>
/// <param name="Day">Its day, numbered from 0.</param>
/// <param name="Group">The group whose mean it shares, numbered from 0.</param>
internal readonly record struct LogSample(double Value, int Day, int Group = 0);
