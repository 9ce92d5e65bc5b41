using System.Collections.Frozen;
using static NomCloud.Engine.Fix.Messages.Tag;

namespace NomCloud.Engine.Fix.Messages;

internal sealed record MessageDefinition(string Type, string Name, Tag[] Required, Tag[] Optional)
{
    private readonly int[] tags = [.. Required.Concat(Optional).Cast<int>()];

    public bool Has(Tag tag) => tags.Contains((int)tag);
}

/// <summary>
/// The messages that the gateway takes and sends, and their tags. A tag is required only if it is on every kind of
/// port. Incoming messages are checked against this, and the published dictionaries are written from it.
/// </summary>
internal static class DataDictionary
{
    /// <summary>FIX's other header tags, which the gateway passes over.</summary>
    private static readonly int[] OtherHeaderTags = [90, 91, 142, 143, 212, 213, 347, 369, 370, 627, 628, 629, 630];

    private static readonly Tag[] Series =
        [Symbol, SecurityType, MaturityMonthYear, MaturityDay, MaturityDate, PutOrCall, StrikePrice];

    private static readonly Tag[] Terms =
    [
        Price, TimeInForce, Rule80A, ExecInst, ExecBroker, MinQty, PositionEffect, Account, ClearingFirm,
        ClearingAccount, TransactTime, Text,
    ];

    public static MessageDefinition Header { get; } = new(
        "",
        "header",
        [BeginString, BodyLength, MsgType, SenderCompID, TargetCompID, MsgSeqNum, SendingTime],
        [
            SenderSubID, TargetSubID, PossDupFlag, PossResend, OrigSendingTime, OnBehalfOfCompID, OnBehalfOfSubID,
            OnBehalfOfLocationID, DeliverToCompID, DeliverToSubID, DeliverToLocationID,
        ]);

    public static IReadOnlyList<MessageDefinition> Messages { get; } =
    [
        new(MessageType.Heartbeat, "Heartbeat", [], [TestReqID]),
        new(MessageType.TestRequest, "TestRequest", [TestReqID], []),
        new(MessageType.ResendRequest, "ResendRequest", [BeginSeqNo, EndSeqNo], []),
        new(MessageType.Reject, "Reject", [RefSeqNum], [RefTagID, RefMsgType, SessionRejectReason, Text]),
        new(MessageType.SequenceReset, "SequenceReset", [NewSeqNo], [GapFillFlag]),
        new(MessageType.Logout, "Logout", [], [Text]),
        new(
            MessageType.Logon,
            "Logon",
            [HeartBtInt],
            [EncryptMethod, ResetSeqNumFlag, NextExpectedMsgSeqNum, Password, CancelOnDisconnect]),
        new(
            MessageType.NewOrderSingle,
            "NewOrderSingle",
            [ClOrdID, Side, OrderQty, OrdType],
            [.. Series, .. Terms, HandlInst, ClientID, SecurityExchange]),
        new(
            MessageType.OrderCancelRequest,
            "OrderCancelRequest",
            [ClOrdID, OrigClOrdID],
            [OrderID, .. Series, Side, OrderQty, Rule80A, ClientID, TransactTime, Text]),
        new(
            MessageType.OrderCancelReplaceRequest,
            "OrderCancelReplaceRequest",
            [ClOrdID, OrigClOrdID],
            [OrderID, .. Series, Side, OrderQty, OrdType, .. Terms, HandlInst, ClientID]),
        new(
            MessageType.OrderMassCancelRequest,
            "OrderMassCancelRequest",
            [ClOrdID],
            [MassCancelRequestType, UnderlyingSymbol, .. Series, Side, Account, ClientID, TransactTime, Text]),
        new(
            MessageType.ExecutionReport,
            "ExecutionReport",
            [OrderID, ExecID, Tag.ExecType, OrdStatus, Side, LastQty, LastPx, LeavesQty, CumQty, AvgPx],
            [
                ClOrdID, OrigClOrdID, ExecTransType, ExecRefID, .. Series, OrderQty, OrdType, .. Terms, LastMkt,
                LiquidityFlag, OrdRejReason, ExecRestatementReason,
            ]),
        new(
            MessageType.OrderCancelReject,
            "OrderCancelReject",
            [OrderID, ClOrdID, OrigClOrdID, OrdStatus, CxlRejResponseTo],
            [CxlRejReason, TransactTime, Text]),
        new(
            MessageType.OrderMassCancelReport,
            "OrderMassCancelReport",
            [OrderID, MassCancelResponse],
            [
                ClOrdID, ClientID, MassCancelRequestType, MassCancelRejectReason, TotalAffectedOrders,
                UnderlyingSymbol, TransactTime, Text,
            ]),
        new(
            MessageType.BusinessMessageReject,
            "BusinessMessageReject",
            [RefMsgType, BusinessRejectReason],
            [RefSeqNum, Text]),
    ];

    private static FrozenDictionary<string, MessageDefinition> ByType { get; } =
        Messages.ToFrozenDictionary(message => message.Type);

    public static MessageDefinition? Find(string type) => ByType.GetValueOrDefault(type);

    public static bool IsHeader(Tag tag) => Header.Has(tag) || OtherHeaderTags.Contains((int)tag);

    public static bool IsHeaderOrTrailer(Tag tag) => tag == CheckSum || IsHeader(tag);

    /// <summary>The type of a tag's value, as a dictionary names it.</summary>
    public static string TypeOf(Tag tag) => tag switch
    {
        BodyLength => "LENGTH",
        MsgSeqNum or BeginSeqNo or EndSeqNo or NewSeqNo or RefSeqNum or NextExpectedMsgSeqNum => "SEQNUM",
        HeartBtInt or EncryptMethod or RefTagID or SessionRejectReason or BusinessRejectReason or PutOrCall
            or CxlRejReason or OrdRejReason or ExecRestatementReason or MassCancelRejectReason
            or TotalAffectedOrders => "INT",
        PossDupFlag or PossResend or GapFillFlag or ResetSeqNumFlag => "BOOLEAN",
        SendingTime or OrigSendingTime or TransactTime => "UTCTIMESTAMP",
        OrderQty or MinQty or LastQty or LeavesQty or CumQty => "QTY",
        Price or StrikePrice or LastPx or AvgPx => "PRICE",
        MaturityMonthYear => "MONTHYEAR",
        MaturityDate => "LOCALMKTDATE",
        Side or OrdType or TimeInForce or Rule80A or PositionEffect or HandlInst or Tag.ExecType or OrdStatus
            or ExecTransType or CxlRejResponseTo or MassCancelRequestType or MassCancelResponse or LiquidityFlag
            or CancelOnDisconnect => "CHAR",
        _ => "STRING",
    };
}
