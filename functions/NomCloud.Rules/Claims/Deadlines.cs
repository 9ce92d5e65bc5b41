namespace NomCloud.Rules;

/// <summary>What a claim is heard as, and whether it came in time.</summary>
/// <param name="Deadline">
/// Its last instant. Null for a §6(g) claim that no market's notice has started a clock for.
/// </param>
public sealed record FilingWindow(ReviewKind Kind, DateTimeOffset? Deadline, bool Timely, Reason Reason);

/// <summary>Every time limit of Section 6. None needs a quote.</summary>
public sealed class Deadlines(EditionSchedule editions, ExchangeCalendar calendar)
{
    /// <param name="printNullifications">Needed for a §6(g) claim only.</param>
    /// <exception cref="ArgumentException">The claim names a kind that no party may file.</exception>
    public FilingWindow For(Trade trade, Claim claim, IReadOnlyList<PrintNullification>? printNullifications = null) =>
        claim.Kind switch
        {
            null => Obvious(trade, claim, ReviewKind.Obvious, trade.At) is { Timely: true } open
                ? open
                : Catastrophic(trade, claim),
            ReviewKind.Obvious or ReviewKind.ErroneousQuote => Obvious(trade, claim, claim.Kind.Value, trade.At),
            ReviewKind.Catastrophic => Catastrophic(trade, claim),
            ReviewKind.ErroneousPrint => ErroneousPrint.FirstNotice(trade, printNullifications ?? []) is { } notice
                ? Obvious(trade, claim, ReviewKind.ErroneousPrint, notice.NotifiedAt)
                : new(ReviewKind.ErroneousPrint, null, true, new("§6(g)", "The time to file has not begun to run.")),
            _ => throw new ArgumentException($"A party cannot file for {claim.Kind}.", nameof(claim)),
        };

    /// <summary>An officer may act up to and including this instant, §6(c)(3).</summary>
    public DateTimeOffset OwnMotion(Trade trade) => NextMorning(trade);

    /// <summary>An agreement must reach the exchange strictly before this instant.</summary>
    public DateTimeOffset MutualAgreement(Trade trade) => NextMorning(trade);

    private FilingWindow Obvious(Trade trade, Claim claim, ReviewKind kind, DateTimeOffset start)
    {
        var edition = editions.For(trade);
        var customer = trade.On(claim.Side).Capacity == Capacity.Customer;
        var window = customer ? edition.CustomerWindow : edition.NonCustomerWindow;
        var order = customer ? "a Customer order" : "a non-Customer order";
        var (paragraph, allowed, whose) = claim.Linkage switch
        {
            LinkageFiling.WithTimelyOriginal =>
                ("§6(c)(2)(C)", window + edition.LinkageExtension, $"{order} routed from another exchange"),
            LinkageFiling.WithoutTimelyOriginal =>
                ("§6(c)(2)(C)", window, $"{order} whose routing exchange had no timely filing"),
            _ => (customer ? "§6(c)(2)(A)" : "§6(c)(2)(B)", window, order),
        };
        var from = kind == ReviewKind.ErroneousPrint ? " from the first market's notice" : "";
        return Judge(
            trade, claim, kind, start + allowed, paragraph, $"{Wording.Minutes(allowed)} minutes{from} for {whose}");
    }

    private FilingWindow Catastrophic(Trade trade, Claim claim)
    {
        var (day, edition) = (EasternTime.DateOf(trade.At), editions.For(trade));
        var (deadline, basis) = day == calendar.ExpirationDay(trade.Series)
            ? (ExchangeCalendar.CloseOn(day, trade.LateClose) + edition.ExpirationWindow,
                $"{edition.ExpirationWindow.TotalMinutes} minutes after the close "
                    + "for a Catastrophic Error on expiration day")
            : (NextMorning(trade), "the next trading morning for a Catastrophic Error");
        var why = claim.Kind is null ? $"{basis}, as the Obvious Error window had closed" : basis;
        return Judge(trade, claim, ReviewKind.Catastrophic, deadline, "§6(d)(2)", why);
    }

    private static FilingWindow Judge(
        Trade trade, Claim claim, ReviewKind kind, DateTimeOffset deadline, string paragraph, string basis)
    {
        var timely = claim.ReceivedAt <= deadline;
        var text = $"Filed at {trade.When(claim.ReceivedAt, deadline)}, {(timely ? "within" : "after")} "
            + $"the deadline of {trade.When(deadline, claim.ReceivedAt)} ({basis}).";
        return new FilingWindow(kind, EasternTime.Of(deadline), timely, new Reason(paragraph, text));
    }

    private DateTimeOffset NextMorning(Trade trade) =>
        EasternTime.At(calendar.NextTradingDay(EasternTime.DateOf(trade.At)), editions.For(trade).MorningCutoff);
}
