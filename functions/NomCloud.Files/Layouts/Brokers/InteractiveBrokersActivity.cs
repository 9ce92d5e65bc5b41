namespace NomCloud.Files;

/// <summary>
/// An activity statement as CSV. Each row begins with its section and its role. The Trades section has a row for each
/// order and, unless the statement hides them, one for each of its executions.
/// </summary>
internal sealed class InteractiveBrokersActivity : Layout
{
    private static readonly Column Level = new("data_discriminator");
    private static readonly Column Codes = new("code");

    private static readonly Keywords<RowRole> Roles = new(
        (RowRole.Header, "header"), (RowRole.Data, "data"), (RowRole.Total, "total subtotal"),
        (RowRole.Title, "notes"));

    private bool hasRoles;
    private bool? hasExecutions;

    public override string Name => "an Interactive Brokers activity statement";

    public override bool HasSections => true;

    public override bool SignsQuantities => true;

    public override bool AveragesPrices => true;

    protected override string[] Signatures => ["data_discriminator t_price"];

    protected override (Column, string)[] Headers =>
        [(TradeColumns.Time, "date_time"), (TradeColumns.Price, "t_price")];

    // The Trades section may have been copied out without the first two columns.
    public override void Begin(Header header) => hasRoles = Roles.Find(header.Names[1]) == RowRole.Header;

    public override RowRole RoleOf(IRows row) => !hasRoles ? base.RoleOf(row)
        : Roles.Find(row[1]) ?? (row[0].StartsWith("Total") ? RowRole.Total
            : base.RoleOf(row) == RowRole.Data ? RowRole.Data
            : RowRole.Title);

    public override ReadOnlySpan<char> SectionOf(ReadOnlySpan<char> firstCell) => hasRoles ? firstCell : [];

    public override RowKind KindOfTrade(UserTable row) =>
        !IsExecution(row) && !(row[Level].Is("Order") && !(hasExecutions ??= row.Any(IsExecution))) ? RowKind.Total
        : InteractiveBrokersFlex.IsOtherInstrument(row) ? RowKind.OtherInstrument
        : InteractiveBrokersFlex.Cancels(row[Codes]) ? RowKind.Cancel
        : InteractiveBrokersFlex.EndsAnOption(row[Codes]) ? RowKind.Expiry
        : RowKind.Fill;

    private static bool IsExecution(UserTable row) => row[Level].Is("Trade");
}
