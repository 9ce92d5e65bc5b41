namespace NomCloud.Matching;

/// <summary>Who may see an event, besides an operator.</summary>
public static class EventAudience
{
    public static bool Concerns(in EngineEvent e, string participant) => e.Kind switch
    {
        EventKind.Trade => e.Buyer.Participant == participant || e.Seller.Participant == participant,
        EventKind.TradeCorrected => ((TradeCorrection)e.Detail!).Trade is var trade
            && (trade.Buyer.Participant == participant || trade.Seller.Participant == participant),
        _ => !IsForTape(e) && e.Participant == participant,
    };

    /// <summary>A linkage trade is the executing exchange's to report.</summary>
    public static bool IsPublic(in EngineEvent e) => e.Kind switch
    {
        EventKind.Trade => e.Detail is null,
        EventKind.TradeCorrected => ((TradeCorrection)e.Detail!).Trade.Linkage is null,
        EventKind.Imbalance or EventKind.Opened or EventKind.Bbo or EventKind.Halted or EventKind.Resumed
            or EventKind.HaltCorrected or EventKind.Closed or EventKind.Delisted => true,
        _ => false,
    };

    public static bool IsForTape(in EngineEvent e) => e.Kind >= EventKind.Displayed;
}
