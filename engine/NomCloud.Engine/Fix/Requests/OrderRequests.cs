using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>Reads a new order, a cancel or a replace. Each fault is a <see cref="FieldException"/>.</summary>
internal readonly struct OrderRequests(Fields fields, FixPort port)
{
    public const int LongestAccount = 32;

    private const int LongestClearingId = 5;
    private const int LongestNomPrice = 10;
    private const int LongestNomText = 13;
    private const string NomExchangeCodes = "1ZBCWYXNQT7HEJPD";
    private const string GoodTillTime = "6";

    private static readonly string CmtaForm = $"a CMTA number of up to {LongestClearingId} digits";
    private static readonly string ClearingAccountForm = $"up to {LongestClearingId} letters and digits";

    public EngineCommand NewOrder(string id)
    {
        var stated = Terms();
        if (port.IsNom)
        {
            fields.Require(Tag.PositionEffect, Tag.PutOrCall);
            fields.Require(fields[Tag.Rule80A] is "M" or "O" ? [Tag.ClearingAccount] : []);
            fields.Matching(
                Tag.SecurityExchange, code => code is [var only] && NomExchangeCodes.Contains(only), "a NOM code");
            if (stated is { PostOnly: true } and not { TimeInForce: TimeInForce.Day, Iso: null })
            {
                throw new FieldException(Tag.ExecBroker, "Tag 76 as POST needs 59=0 and no tag 18.");
            }
        }

        var side = fields.Required(Dialect.Sides);
        var terms = new OrderTerms(port.Participant, stated.Capacity ?? Capacity.Customer, side)
        {
            Protocol = Protocol.Fix,
            Port = port.Label.Length > 0 ? port.Label : null,
            CapacityCode = stated.Capacity == Capacity.BrokerDealer ? fields[Tag.Rule80A] : null,
            TimeInForce = stated.TimeInForce ?? TimeInForce.Ioc,
            Routing = stated.Routing ?? port.Routing,
            Iso = stated.Iso == true,
            AllOrNone = stated.AllOrNone == true,
            MinQuantity = stated.MinQuantity ?? 0,
            PostOnly = stated.PostOnly == true,
            Account = stated.Account,
            PositionEffect = stated.PositionEffect,
            ClearingFirm = stated.ClearingFirm,
            ClearingAccount = stated.ClearingAccount,
            ClearingText = port.IsNom ? ClearingText() : null,
        };
        var quantity = fields.Contracts(Tag.OrderQty) ?? throw Fields.Missing(Tag.OrderQty);
        return EngineCommand.Order(id, SeriesTags.Of(fields).Whole(), terms, quantity, Limit());
    }

    public EngineCommand Cancel(string id) => EngineCommand.Cancel(
        port.Participant, OriginalId(), id, Identity(new()), fields.Contracts(Tag.OrderQty, least: 0) ?? 0);

    public EngineCommand Replace(string id)
    {
        fields.Require(port.IsNom ? [Tag.OrdType, Tag.Price] : []);
        if (fields.Optional(Dialect.IsLimit) == false)
        {
            throw Fields.Bad(Tag.OrdType, "2 in a replace: cancel the order to send a market order");
        }

        return EngineCommand.Replace(
            port.Participant, OriginalId(), id, fields.Contracts(Tag.OrderQty) ?? 0, fields.Dollars(Tag.Price),
            Identity(Terms()));
    }

    /// <summary>Adds what a cancel or replace says of the order that it means, which the book holds it to.</summary>
    private StatedTerms Identity(StatedTerms stated)
    {
        var series = SeriesTags.Of(fields);
        if (port.IsNom)
        {
            fields.Require(Tag.Side, Tag.OrderQty, Tag.PutOrCall);
            series.Whole();
        }

        return stated with
        {
            Side = fields.Optional(Dialect.Sides),
            Capacity = fields.Optional(Dialect.Capacities),
            Root = series.Root is null || OptionSeries.IsRoot(series.Root)
                ? series.Root
                : throw Fields.Bad(Tag.Symbol, "an option root of 1 to 6 letters and digits"),
            Expiration = series.Expiration,
            Right = series.Right,
            Strike = series.Strike,
        };
    }

    private StatedTerms Terms()
    {
        UnsupportedTags.Refuse(fields, port);
        if (port.IsNom)
        {
            fields.Matching(Tag.HandlInst, value => value == "1", "1");
            fields.Matching(Tag.OrderQty, value => value.All(char.IsAsciiDigit), "digits alone");
            fields.Matching(Tag.Price, text => text.Length <= LongestNomPrice, $"{LongestNomPrice} characters at most");
        }

        var (instructions, routing) = (Instructions(), Routing());
        return new StatedTerms
        {
            Capacity = fields.Optional(Dialect.Capacities),
            TimeInForce = port.IsNom && fields[Tag.TimeInForce] == GoodTillTime
                ? TimeInForce.Ioc
                : fields.Optional(Dialect.TimesInForce),
            Routing = routing,
            PostOnly = routing is null ? null : fields[Tag.ExecBroker] == Dialect.PostOnly,
            Iso = instructions?.Contains(Dialect.IntermarketSweep),
            AllOrNone = instructions?.Contains(Dialect.AllOrNone),
            MinQuantity = fields.Contracts(Tag.MinQty, least: 0),
            Account = fields.Name(Tag.Account, LongestAccount),
            PositionEffect = fields.Optional(Dialect.PositionEffects),
            ClearingFirm = fields.Matching(
                Tag.ClearingFirm,
                firm => firm.Length <= LongestClearingId && firm.All(char.IsAsciiDigit),
                CmtaForm),
            ClearingAccount = fields.Matching(
                Tag.ClearingAccount,
                account => account.Length <= LongestClearingId && account.All(char.IsAsciiLetterOrDigit),
                ClearingAccountForm),
        };
    }

    private string[]? Instructions()
    {
        var given = fields[Tag.ExecInst]?.Split(' ');
        return given is null
            || (given.All(code => code is Dialect.IntermarketSweep or Dialect.AllOrNone)
                && !(port.IsNom && given.Length > 1))
            ? given
            : throw Fields.Bad(Tag.ExecInst, "f for an Intermarket Sweep Order, or G for all or none");
    }

    // NOM's FIX gives the port's own routing to a strategy that it does not list. WAIT is listed, and we lack it.
    private RoutingOption? Routing() => port.IsNom && fields[Tag.ExecBroker] != "WAIT"
        ? Dialect.Routings.ValueOf(fields[Tag.ExecBroker])
        : fields.Optional(Dialect.Routings);

    private string? ClearingText() =>
        fields.Matching(Tag.Text, text => !text.ContainsAnyExceptInRange(' ', '~'), "printable ASCII") is { } text
        && text[..Math.Min(text.Length, LongestNomText)].Trim() is { Length: > 0 } kept ? kept : null;

    private Price? Limit() => (fields.Required(Dialect.IsLimit), fields.Dollars(Tag.Price)) switch
    {
        (true, var limit) => limit ?? throw Fields.Missing(Tag.Price),
        (false, null or { TenThousandths: 0 }) => null,
        _ => throw Fields.Bad(Tag.Price, "absent from a market order"),
    };

    private string OriginalId() =>
        fields.Name(Tag.OrigClOrdID, OrderId.Longest) ?? throw Fields.Missing(Tag.OrigClOrdID);
}
