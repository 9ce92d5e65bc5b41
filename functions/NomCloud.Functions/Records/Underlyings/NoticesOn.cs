namespace NomCloud.Functions.Records.Underlyings;

/// <summary>The markets' notices of nullified prints in a trade's underlying, as they stood when read.</summary>
internal delegate IReadOnlyList<PrintNullification> NoticesOn(Trade trade);
