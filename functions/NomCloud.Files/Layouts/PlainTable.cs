namespace NomCloud.Files;

/// <summary>A table of no known layout, whose words in a status, side or type column say what each row is.</summary>
internal class PlainTable : Layout
{
    private static readonly Column Type = new("type", "transaction_type trans_type event_type record_type activity");

    private static readonly Keywords<State> States = new(
        (State.Filled, "filled fill executed partiallyFilled partialFill"),
        (State.Working, "new open pending working submitted accepted replaced pendingNew pendingCancel"),
        (State.Ended, "cancelled canceled cancel cxl rejected failed"),
        (State.Busted, "busted bust broken nullified tradeCancel tradeBust"),
        (State.Corrected, "tradeCorrect correction"),
        (State.Expired, "expired expiration expiry assigned assignment exercised exercise"));

    private static readonly string[] FilledQuantities = UserText.Keys(TradeColumns.FilledQuantities);

    private bool? listsOrders;

    private enum State : byte
    {
        Filled,
        Working,
        Ended,
        Busted,
        Corrected,
        Expired,
    }

    public override string Name => "a plain table";

    protected override string[] Signatures => [];

    public override RowKind KindOfTrade(UserTable row) =>
        (States.Find(row[TradeColumns.Status].Span) ?? States.Find(row[TradeColumns.Side].Span)
            ?? States.Find(row[Type].Span)) switch
        {
            State.Busted => RowKind.Cancel,
            State.Corrected => RowKind.Correction,
            State.Ended or State.Working or State.Expired when CountsOnlyWhatWasFilled(row) => RowKind.Fill,
            State.Ended => RowKind.Unfilled,
            State.Expired => RowKind.Expiry,

            // Where no row says that it was filled, "new" and "open" speak of a trade or a position.
            State.Working when (listsOrders ??= row.Any(IsFilled)) => RowKind.Unfilled,
            _ => RowKind.Fill,
        };

    public override RowKind KindOfQuote(UserTable row) => row[Type].Is("trade") ? RowKind.TradeReport : RowKind.Quote;

    private static bool IsFilled(UserTable row) => States.Find(row[TradeColumns.Status].Span) == State.Filled;

    // What an order filled before it was cancelled is a fill all the same.
    private static bool CountsOnlyWhatWasFilled(UserTable row) =>
        FilledQuantities.Contains(UserText.Key(row.HeaderOf(TradeColumns.Quantity)));
}
