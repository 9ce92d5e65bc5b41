namespace NomCloud.Files;

/// <summary>
/// An activity statement as CSV. Each row begins with its section and its role. The Trades section has a row for each
/// order and, unless the statement hides them, one for each of its executions.
/// </summary>
internal sealed class InteractiveBrokersActivity : Layout
{
    private static readonly Column Level = new("data_discriminator");
    private static readonly Column Codes = new("code");
    private static readonly Column Currency = new("currency");

    private bool? hasExecutions;

    public override string Name => "an Interactive Brokers activity statement";

    public override bool HasSections => true;

    public override bool SignsQuantities => true;

    public override bool AveragesPrices => true;

    protected override string[] Signatures => ["data_discriminator t_price"];

    protected override (Column, string)[] Headers =>
        [(TradeColumns.Time, "date_time"), (TradeColumns.Price, "t_price")];

    public override RowRole RoleOf(IRows row) => row[1] switch
    {
        "Header" => RowRole.Header,
        "SubTotal" or "Total" => RowRole.Total,
        "Data" => RowRole.Data,
        _ => base.RoleOf(row) == RowRole.Data && row[1] is not "Notes" ? RowRole.Data : RowRole.Title,
    };

    public override ReadOnlySpan<char> SectionOf(IRows row) => row[0];

    public override RowKind KindOfTrade(UserTable row) =>
        !IsExecution(row) && !(row[Level].Is("Order") && !(hasExecutions ??= row.Any(IsExecution))) ? RowKind.Total
        : !row[Currency].IsEmpty && !row[Currency].Is("USD") ? RowKind.OtherInstrument
        : row[Codes].Span.ToString().Split(';').Contains("Ca") ? RowKind.Cancel
        : InteractiveBrokersFlex.EndsAnOption(row[Codes]) ? RowKind.Expiry
        : RowKind.Fill;

    private static bool IsExecution(UserTable row) => row[Level].Is("Trade");
}
