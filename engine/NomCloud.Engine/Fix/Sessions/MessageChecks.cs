using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>The values of tag 373.</summary>
internal enum RejectReason
{
    InvalidTagNumber = 0,
    RequiredTagMissing = 1,
    TagWithoutValue = 4,
    ValueOutOfRange = 5,
    IncorrectDataFormat = 6,
    CompIdProblem = 9,
    SendingTimeProblem = 10,
    InvalidMsgType = 11,
    TagRepeated = 13,
    TagOutOfOrder = 14,
    GroupOutOfOrder = 15,
    GroupCountWrong = 16,
    Other = 99,
}

/// <summary>Why a message gets a session-level Reject.</summary>
internal sealed record MessageFault(RejectReason Reason, Tag? Tag, string Text)
{
    public static MessageFault Missing(Tag tag) =>
        new(RejectReason.RequiredTagMissing, tag, $"Tag {tag:D} is required.");

    public static MessageFault OutOfRange(Tag tag, string form) =>
        new(RejectReason.ValueOutOfRange, tag, $"Tag {tag:D} must be {form}.");
}

/// <summary>
/// The form that any message must have. The values of a request are not judged here: it is answered by the report
/// that its sender waits for.
/// </summary>
internal static class MessageChecks
{
    private const int LongestSenderSubId = 32;

    /// <summary>The repeating groups that orders commonly have: each one's count, and its first tag.</summary>
    private static readonly (Tag Count, Tag First)[] Groups =
    [
        (Tag.NoPartyIDs, Tag.PartyID), (Tag.NoAllocs, Tag.AllocAccount), (Tag.NoSecurityAltID, Tag.SecurityAltID),
        (Tag.NoTradingSessions, Tag.TradingSessionID),
    ];

    /// <param name="strict">Also holds the message to what only ports that speak NOM's FIX 1.3g require.</param>
    public static MessageFault? FaultOf(FixMessage message, bool strict) =>
        ReadingFault(message) ?? FieldFault(message) ?? MissingTag(message) ?? GroupFault(message)
        ?? (strict ? StrictFault(message) : null);

    private static MessageFault? ReadingFault(FixMessage message) =>
        message.IsTooLong ? new(
            RejectReason.Other, null, $"The message is longer than the limit of {MessageFramer.LongestMessage} bytes.")
        : message.HasUnreadableField ? new(
            RejectReason.InvalidTagNumber, null, "A field has no tag number, or a value holds the byte 01.")
        : !MessageType.Exists(message.Type) ? new(RejectReason.InvalidMsgType, null, "FIX has no such message type.")
        : null;

    private static MessageFault? FieldFault(FixMessage message)
    {
        var definition = DataDictionary.Find(message.Type);
        for (var index = 0; index < message.Fields.Count; index++)
        {
            var (tag, value) = message.Fields[index];
            var inHeader = DataDictionary.Header.Has(tag);
            var known = inHeader || definition?.Has(tag) == true;
            if (tag <= 0)
            {
                return new(RejectReason.InvalidTagNumber, tag, $"{tag:D} is not a tag number.");
            }

            if (value.Length == 0)
            {
                return new(RejectReason.TagWithoutValue, tag, $"Tag {tag:D} has no value.");
            }

            if (known && message.IndexOf(tag) < index)
            {
                return new(RejectReason.TagRepeated, tag, $"Tag {tag:D} appears more than once.");
            }

            if ((inHeader || (known && MessageType.IsAdministrative(message.Type))) && !IsWellFormed(message, tag))
            {
                return new(
                    RejectReason.IncorrectDataFormat, tag, $"Tag {tag:D} is not a {DataDictionary.TypeOf(tag)}.");
            }
        }

        return null;
    }

    private static bool IsWellFormed(FixMessage message, Tag tag) => DataDictionary.TypeOf(tag) switch
    {
        "SEQNUM" => message.Number(tag) is not null,
        "BOOLEAN" => message[tag] is "Y" or "N",
        "UTCTIMESTAMP" => message.Time(tag) is not null,
        _ => true,
    };

    // A request that has an id can be answered under it, whatever else it lacks.
    private static MessageFault? MissingTag(FixMessage message) =>
        FirstMissing(message, DataDictionary.Header.Required)
        ?? (MessageType.IsRequest(message.Type) ? FirstMissing(message, Tag.ClOrdID)
            : MessageType.IsAdministrative(message.Type)
                ? FirstMissing(message, DataDictionary.Find(message.Type)!.Required)
            : null);

    private static MessageFault? FirstMissing(FixMessage message, params ReadOnlySpan<Tag> tags)
    {
        foreach (var tag in tags)
        {
            if (message[tag] is null)
            {
                return MessageFault.Missing(tag);
            }
        }

        return null;
    }

    private static MessageFault? GroupFault(FixMessage message)
    {
        foreach (var (count, first) in Groups)
        {
            if (message[count] is null)
            {
                continue;
            }

            var after = message.Fields.Select(item => item.Tag).SkipWhile(tag => tag != count).Skip(1).ToList();
            var members = after.Count(tag => tag == first);
            if (members != message.Number(count))
            {
                return new(RejectReason.GroupCountWrong, count, $"Tag {count:D} must count the tags {first:D}.");
            }

            if (members > 0 && after[0] != first)
            {
                return new(RejectReason.GroupOutOfOrder, after[0], $"Group {count:D} must start with tag {first:D}.");
            }
        }

        return null;
    }

    private static MessageFault? StrictFault(FixMessage message) =>
        message.Fields.Select(item => item.Tag).SkipWhile(DataDictionary.IsHeader)
            .FirstOrDefault(DataDictionary.IsHeader) is > 0 and var late
            ? new(RejectReason.TagOutOfOrder, late, $"Tag {late:D} belongs in the header, before the body.")
        : message[Tag.SenderSubID]?.Length > LongestSenderSubId
            ? MessageFault.OutOfRange(Tag.SenderSubID, $"at most {LongestSenderSubId} characters")
        : message.IsYes(Tag.PossDupFlag) && message[Tag.OrigSendingTime] is null
            && message.Type != MessageType.SequenceReset ? MessageFault.Missing(Tag.OrigSendingTime)
        : null;
}
