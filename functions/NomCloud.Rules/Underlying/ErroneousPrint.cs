namespace NomCloud.Rules;

/// <summary>§6(g): a trade made while prints in the underlying, since nullified, were being disseminated.</summary>
public static class ErroneousPrint
{
    public static readonly TimeSpan Thereafter = TimeSpan.FromSeconds(1);

    /// <summary>The earliest notice whose period, with the second after it, holds the trade.</summary>
    public static PrintNullification? FirstNotice(Trade trade, IEnumerable<PrintNullification> notices) => notices
        .Where(notice => notice.From <= trade.At && trade.At <= notice.To + Thereafter)
        .MinBy(notice => notice.NotifiedAt);

    internal static bool Resulted(Hearing hearing, IEnumerable<PrintNullification> notices)
    {
        var trade = hearing.Trade;
        var notice = FirstNotice(trade, notices);
        hearing.Evidence = hearing.Evidence with { PrintNullification = notice };
        hearing.Note("§6(g)", notice is null
            ? "No market has nullified prints in the underlying at the time of the trade or in the second before it, "
                + "so the trade stands."
            : $"{notice.Market} nullified the underlying's prints from {trade.When(notice.From, notice.To)} to "
                + $"{trade.When(notice.To, notice.From)}, and the trade came in that period or the second after it.");
        return hearing.Erroneous = notice is not null;
    }
}
