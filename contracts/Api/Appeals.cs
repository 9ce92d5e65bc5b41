namespace NomCloud.Contracts.Api;

/// <summary>
/// Name a case to appeal its rulings on all your trades, or trades to appeal their latest rulings, or both.
/// </summary>
/// <param name="Grounds">An appeal must be in writing.</param>
public sealed record AppealRequest(string Grounds, string? CaseId = null, IReadOnlyList<TradeId>? TradeIds = null);

public sealed record PanelRequest(IReadOnlyList<PanelMember> Members);

public sealed record PanelMember(string Name, string Firm, PanelSeat Seat);

public enum PanelSeat : byte
{
    MarketMaker,

    /// <summary>An industry representative not engaged in Market Making.</summary>
    Industry,

    NonIndustry,
}

/// <summary>§6(k)(2).</summary>
public enum AppealDecision : byte
{
    Affirm,
    Modify,
    Reverse,
}

/// <param name="OfCaseId">The case whose rulings are appealed. Null appeals the latest ruling on each trade.</param>
public sealed record AppealTerms(string? OfCaseId)
{
    public IReadOnlyList<PanelMember> Panel { get; init; } = [];

    public CouncilDecision? Decision { get; init; }
}

/// <summary>
/// What the panel found. To modify a ruling, or to reverse one that gave no relief, it either supplies what the rule
/// lacked and has the claim heard again, or states the result itself.
/// </summary>
public record PanelFinding
{
    public required AppealDecision Decision { get; init; }

    /// <summary>Hears the claim again at this price.</summary>
    public Price? TheoreticalPrice { get; init; }

    /// <summary>Hears the claim again as timely, or as not.</summary>
    public bool? Timely { get; init; }

    /// <summary>Hears the claim again as this kind.</summary>
    public ReviewKind? Kind { get; init; }

    /// <summary>Adjusts the trade to this price.</summary>
    public Price? AdjustedPrice { get; init; }

    public bool Nullify { get; init; }
}

/// <summary>§6(k)(2). The finding holds for every trade of the appeal that has none of its own.</summary>
public sealed record CouncilDecision : PanelFinding
{
    /// <summary>Both parties read this.</summary>
    public required string Reasons { get; init; }

    public IReadOnlyDictionary<TradeId, PanelFinding>? Trades { get; init; }

    public PanelFinding For(TradeId trade) => Trades?.GetValueOrDefault(trade) ?? this;
}
