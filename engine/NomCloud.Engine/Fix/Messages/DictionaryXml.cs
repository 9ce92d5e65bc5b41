using System.Xml.Linq;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>The <see cref="DataDictionary"/> in the XML form that QuickFIX and engines like it read.</summary>
internal static class DictionaryXml
{
    public static string For(FixVersion version)
    {
        var messages = DataDictionary.Messages
            .Where(message => version >= FixVersion.Fix42 || message.Type != MessageType.BusinessMessageReject)
            .ToList();
        var tags = messages.Append(DataDictionary.Header)
            .SelectMany(message => message.Required.Concat(message.Optional))
            .Append(Tag.CheckSum)
            .Where(tag => IsIn(tag, version));
        var dictionary = new XElement(
            "fix",
            Attributes(("type", "FIX"), ("major", 4), ("minor", (int)version), ("servicepack", 0)),
            new XElement("header", Members(DataDictionary.Header, version)),
            new XElement("trailer", Member(Tag.CheckSum, version, required: true)),
            new XElement("messages", messages.Select(message => Message(message, version))),
            new XElement("components"),
            new XElement("fields", tags.Distinct().Order().Select(tag => Field(tag, version))));
        return dictionary.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static XElement Message(MessageDefinition message, FixVersion version) => new(
        "message",
        Attributes(
            ("name", message.Name),
            ("msgtype", message.Type),
            ("msgcat", MessageType.IsAdministrative(message.Type) ? "admin" : "app")),
        Members(message, version));

    private static IEnumerable<XElement> Members(MessageDefinition message, FixVersion version) =>
        from tag in message.Required.Concat(message.Optional)
        where IsIn(tag, version)
        select Member(tag, version, message.Required.Contains(tag));

    private static XElement Member(Tag tag, FixVersion version, bool required) =>
        new("field", Attributes(("name", NameOf(tag, version)), ("required", required ? "Y" : "N")));

    private static XElement Field(Tag tag, FixVersion version) => new(
        "field",
        Attributes(("number", (int)tag), ("name", NameOf(tag, version)), ("type", DataDictionary.TypeOf(tag))),
        from value in ValuesOf(tag, version).Split(", ", StringSplitOptions.RemoveEmptyEntries)
        let parts = value.Split(' ')
        select new XElement("value", Attributes(("enum", parts[0]), ("description", parts[1]))));

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] attributes) =>
        attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value));

    private static bool IsIn(Tag tag, FixVersion version) => tag switch
    {
        Tag.ExecTransType => version < FixVersion.Fix44,
        Tag.NextExpectedMsgSeqNum => version >= FixVersion.Fix44,
        Tag.RefTagID or Tag.RefMsgType or Tag.SessionRejectReason => version >= FixVersion.Fix42,
        _ => true,
    };

    private static string NameOf(Tag tag, FixVersion version) => tag switch
    {
        Tag.LastQty when version < FixVersion.Fix44 => "LastShares",
        Tag.PositionEffect when version < FixVersion.Fix44 => "OpenClose",
        _ => tag.ToString(),
    };

    private static string ValuesOf(Tag tag, FixVersion version) => tag switch
    {
        Tag.Side => "1 BUY, 2 SELL, 7 UNDISCLOSED",
        Tag.OrdType => "1 MARKET, 2 LIMIT",
        Tag.PutOrCall => "0 PUT, 1 CALL",
        Tag.PositionEffect => "O OPEN, C CLOSE",
        Tag.TimeInForce => "0 DAY, 1 GOOD_TILL_CANCEL, 2 AT_THE_OPENING, 3 IMMEDIATE_OR_CANCEL, 4 FILL_OR_KILL",
        Tag.Rule80A => "C CUSTOMER, P PROFESSIONAL, M MARKET_MAKER, B BROKER_DEALER, F FIRM, O AWAY_MARKET_MAKER, "
            + "J JOINT_BACK_OFFICE",
        Tag.ExecBroker => "DNR DO_NOT_ROUTE, SEEK SEEK, SRCH SEARCH, POST POST_ONLY",
        Tag.ExecTransType => "0 NEW, 1 CANCEL, 2 CORRECT, 3 STATUS",
        Tag.OrdStatus => "0 NEW, 1 PARTIALLY_FILLED, 2 FILLED, 3 DONE_FOR_DAY, 4 CANCELED, 5 REPLACED, "
            + "6 PENDING_CANCEL, 8 REJECTED",
        Tag.ExecType => "0 NEW, 4 CANCELED, 5 REPLACED, 6 PENDING_CANCEL, 8 REJECTED, D RESTATED, "
            + (version == FixVersion.Fix44
                ? "F TRADE, G TRADE_CORRECT, H TRADE_CANCEL"
                : "1 PARTIAL_FILL, 2 FILL, 3 DONE_FOR_DAY"),
        Tag.CxlRejResponseTo => "1 CANCEL, 2 REPLACE",
        Tag.MassCancelRequestType => "1 SERIES, 2 UNDERLYING, 7 ALL, 8 RESET, K KILL_SWITCH",
        Tag.MassCancelResponse => "0 REJECTED, 1 SERIES, 2 UNDERLYING, 7 ALL_OR_BY_ANOTHER_PORT, 8 DONE, "
            + "9 RISK_THRESHOLD, K KILL_SWITCH",
        Tag.CancelOnDisconnect => "N KEEP, Y CANCEL_ALL, D CANCEL_ALL_BUT_GTC",
        _ => "",
    };
}
