using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>
/// Turns a mass cancel request into a mass cancel, a re-entry or the kill switch. Each fault is a
/// <see cref="FieldException"/>.
/// </summary>
internal static class MassCancelRequests
{
    /// <summary>A sender would expect each to narrow the request, so to ignore one would cancel too much.</summary>
    private static readonly Tag[] UnsupportedFilters =
    [
        Tag.OrigClOrdID, Tag.OrderID, Tag.OrdType, Tag.Price, Tag.TimeInForce, Tag.Rule80A, Tag.PositionEffect,
        Tag.ExecBroker, Tag.ExecInst, Tag.ClearingFirm, Tag.ClearingAccount, Tag.TradingSessionID,
        Tag.TradingSessionSubID, Tag.MarketSegmentID, Tag.TargetPartyID, Tag.CustomerOrFirm, Tag.OrderCapacity,
        Tag.SymbolSfx, Tag.UnderlyingMaturityMonthYear, Tag.UnderlyingMaturityDate, Tag.UnderlyingPutOrCall,
        Tag.UnderlyingStrikePrice,
    ];

    public static Instruction Read(Fields fields, FixPort port, string id)
    {
        var series = SeriesTags.Of(fields);
        var underlying = fields.Symbol(Tag.UnderlyingSymbol);
        var type = TypeOf(fields, port, series, underlying);
        RefuseAny(fields, UnsupportedFilters, "a mass cancel");
        if (type != MassCancelType.Series)
        {
            RefuseAny(fields, series.NamesMoreThanRoot ? SeriesParts : [], "this type of mass cancel");
            underlying = Underlying(type, underlying, series.Root);
            RefuseAny(fields, underlying is null ? SecurityIds : [], "this type of mass cancel");
        }

        if (type is MassCancelType.Reset or MassCancelType.KillSwitch)
        {
            RefuseAny(fields, [Tag.Side, Tag.Account], "this type of mass cancel");
        }

        return type switch
        {
            MassCancelType.Reset => new Reenter(port.Participant, underlying),
            MassCancelType.KillSwitch => new KillSwitch(port.Participant),
            _ => new MassCancel(port.Participant)
            {
                RequestId = id,

                // NOM's purge also takes the quotes and orders that came over the firm's other protocols.
                Protocol = port.IsNom ? null : Protocol.Fix,
                Side = fields.Optional(Dialect.Sides),
                Account = fields.Name(Tag.Account, OrderRequests.LongestAccount),
                Series = type == MassCancelType.Series ? series.Whole() : null,
                Underlying = Checked(underlying),
            },
        };
    }

    private static Tag[] SeriesParts =>
        [Tag.MaturityDate, Tag.MaturityMonthYear, Tag.PutOrCall, Tag.StrikePrice, Tag.CFICode];

    private static Tag[] SecurityIds => [Tag.SecurityID, Tag.UnderlyingSecurityID];

    private static MassCancelType TypeOf(Fields fields, FixPort port, SeriesTags series, string? underlying)
    {
        if (port.IsNom)
        {
            fields.Require(Tag.MassCancelRequestType, Tag.UnderlyingSymbol);
            fields.Matching(Tag.MassCancelRequestType, type => type is "2" or "8", "2 to purge or 8 to reset");
        }

        return fields.Optional(Dialect.MassCancelTypes)
            ?? (series.NamesMoreThanRoot ? MassCancelType.Series
                : (underlying ?? series.Root) is not null ? MassCancelType.Underlying
                : MassCancelType.All);
    }

    private static string? Underlying(MassCancelType type, string? given, string? root) => (given ?? root) switch
    {
        not null when type is MassCancelType.All or MassCancelType.KillSwitch => throw Fields.Bad(
            given is null ? Tag.Symbol : Tag.UnderlyingSymbol, "absent from a request that covers everything"),
        var named when root is not null && named != root => throw Fields.Bad(Tag.Symbol, "the same as tag 311"),
        null when type == MassCancelType.Underlying => throw BadUnderlying(),
        var named => Checked(named),
    };

    private static string? Checked(string? underlying) =>
        underlying is null || UnderlyingSymbol.IsValid(underlying) ? underlying : throw BadUnderlying();

    private static FieldException BadUnderlying() =>
        Fields.Bad(Tag.UnderlyingSymbol, $"the underlying, as {UnderlyingSymbol.Form}, unless 55 gives it");

    private static void RefuseAny(Fields fields, Tag[] tags, string request)
    {
        if (Array.Find(tags, tag => fields[tag] is not null) is > 0 and var given)
        {
            throw new FieldException(given, $"Tag {given:D} ({given}) cannot narrow {request}.");
        }
    }
}
