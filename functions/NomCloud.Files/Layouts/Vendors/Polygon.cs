using System.Globalization;

namespace NomCloud.Files;

/// <summary>The flat files of OPRA trades and quotes from Polygon, which is now Massive. A quote is the NBBO.</summary>
internal sealed class Polygon : Layout
{
    private static readonly Column Conditions = new("conditions");

    public override string Name => "a Polygon flat file";

    public override Zone Zone => Zone.Utc;

    protected override string[] Signatures => ["sip_timestamp"];

    protected override (Column, string)[] Headers =>
        [(TradeColumns.Time, "sip_timestamp"), (QuoteColumns.Time, "sip_timestamp"), (QuoteColumns.Exchange, "")];

    public override RowKind KindOfTrade(UserTable row)
    {
        var conditions = row[Conditions].Span;
        var kind = RowKind.Fill;
        foreach (var part in conditions.SplitAny("[], ;."))
        {
            _ = int.TryParse(conditions[part], CultureInfo.InvariantCulture, out var condition);
            kind = condition is 201 or 203 or 205 or 207 ? RowKind.Cancel
                : condition is >= 232 and <= 246 && kind == RowKind.Fill ? RowKind.Leg
                : condition is 202 or 204 or 206 or 208 && kind == RowKind.Fill ? RowKind.LateFill
                : kind;
        }

        return kind;
    }
}
