namespace SimOpt.Planning.EnergyFlow;

/// <summary>What a row of a linear program asks of its sum.</summary>
internal enum RowKind : byte
{
    IsZero,
    IsOne,
    AtMostZero,
}
