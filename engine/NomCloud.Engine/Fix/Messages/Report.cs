using System.Globalization;
using System.Text;
using NomCloud.Contracts;
using QuickFix.Fields;
using Message = QuickFix.Message;
using Price = NomCloud.Contracts.Price;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>
/// A message's own fields as FIX 4.4 spells them. It waits in this form until a session has a version.
/// </summary>
internal sealed class Report
{
    private const int LongestValue = 400;

    private readonly StringBuilder text = new(capacity: 256);

    public Report(string msgType) => Add(Tags.MsgType, msgType);

    public static Message ToMessage(string report, string beginString)
    {
        var message = new Message();
        for (var position = 0; position < report.Length;)
        {
            var field = Message.ExtractField(report, ref position);
            (field.Tag == Tags.MsgType ? message.Header : (QuickFix.FieldMap)message).SetField(field);
        }

        if (beginString == Dialect.Fix42)
        {
            Fix42.Respell(message);
        }

        return message;
    }

    /// <summary>
    /// Every value passes through here and comes out as printable ASCII, so no user's text can end a field or upset
    /// a client's count of bytes. An empty one is left out.
    /// </summary>
    public Report Add(int tag, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            text.Append(tag).Append('=');
            foreach (var character in value.AsSpan(0, Math.Min(value.Length, LongestValue)))
            {
                text.Append(character is >= ' ' and <= '~' ? character : '?');
            }

            text.Append(Message.SOH);
        }

        return this;
    }

    public Report Add(int tag, decimal number) => Add(tag, number.ToString("0.######", CultureInfo.InvariantCulture));

    public Report Add(int tag, Price? price) => Add(tag, price?.ToString());

    public Report Add(int tag, DateTimeOffset at) => Add(tag, Dialect.Timestamp(at));

    public Report Add<T>(Codes<T> codes, T? value)
        where T : struct => Add(codes.Tag, value is { } known ? codes.CodeOf(known) : null);

    public Report Add(OptionSeries series)
    {
        var expiration = series.Expiration.ToString("yyyyMMdd", CultureInfo.InvariantCulture);
        return Add(Tags.Symbol, series.Root)
            .Add(Tags.SecurityType, SecurityType.OPTION)
            .Add(Tags.MaturityMonthYear, expiration[..6])
            .Add(Tags.MaturityDate, expiration)
            .Add(Dialect.Rights, series.Right)
            .Add(Tags.StrikePrice, series.Strike.Dollars);
    }

    public override string ToString() => text.ToString();
}
