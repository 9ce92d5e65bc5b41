using System.Text.RegularExpressions;
using NomCloud.Contracts;

namespace NomCloud.Cli.Client;

/// <summary>The API's answers as lines for a terminal.</summary>
internal static partial class InWords
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Prints a case and its trades, first giving the platform a moment to finish what it is doing with it.
    /// </summary>
    public static async Task ShowCaseAsync(this Session session, string id)
    {
        var path = $"/cases/{Uri.EscapeDataString(id)}";
        var giveUp = DateTimeOffset.UtcNow + LongestWait;
        var shown = await session.GetAsync<CaseView>(path);
        while (shown.WaitingFor == WaitingFor.Review && DateTimeOffset.UtcNow < giveUp)
        {
            await session.PauseAsync();
            shown = await session.GetAsync<CaseView>(path);
        }

        session.Print(shown, Lines);
        await foreach (var each in session.ListAsync<CaseTrade>($"{path}/trades"))
        {
            session.Print(each, trade => Lines(trade, id, withReasons: shown.Tally.Trades <= 10));
        }
    }

    public static string Headline(CaseView shown) =>
        $"{shown.Id}  {Of(shown.Kind)}, received {Of(shown.ReceivedAt)}: "
        + (shown.ClosedAt is not null ? "closed" : $"waiting for {Of(shown.WaitingFor)}")
        + (shown is { ClosedAt: null, Deadline: { } deadline } ? $" until {Of(deadline)}" : "");

    public static IEnumerable<string> Lines(Preview preview) =>
        preview.Determination is not { } heard ? [$"{preview.TradeId}  not known as yours"] :
    [
        $"{preview.TradeId}  "
            + (preview.WaitingFor is { } on ? $"would wait for {Of(on)}" : Result(heard.Outcome, heard.AdjustedPrice))
            + (heard.Deadline is { } deadline ? $"; file by {Of(deadline)}" : ""),
        .. heard.Reasons.Select(reason => $"    {reason}"),
    ];

    /// <summary>OfficialPrice becomes "official price".</summary>
    public static string Of(Enum value) => WordStart().Replace(value.ToString(), " ").ToLowerInvariant();

    public static string Of(DateTimeOffset at) =>
        FormattableString.Invariant($"{EasternTime.Of(at):yyyy-MM-dd HH:mm:ss} ET");

    private static string Result(Enum outcome, Price? price) =>
        price is null ? Of(outcome) : $"{Of(outcome)} to {price}";

    private static IEnumerable<string> Lines(CaseView shown) =>
        shown.PriceRequests.Select(request => $"  needs a Theoretical Price: {request.Series}. {request.Why}")
            .Prepend(Headline(shown));

    private static IEnumerable<string> Lines(CaseTrade each, string caseId, bool withReasons)
    {
        if (each.Trade is not { } trade)
        {
            return [$"  {each.TradeId}  not known as yours"];
        }

        var terms = $"  {trade.TradeId}  {trade.Quantity} {trade.Series} at {trade.OriginalPrice}";
        return trade.Rulings.LastOrDefault(ruling => ruling.CaseId == caseId)
            is not { } ruling ? [$"{terms}: {Of(trade.Status)}"] :
        [
            $"{terms}: {Result(ruling.Outcome, ruling.AdjustedPrice)}{(ruling.Final ? ", final" : "")}",
            .. (withReasons ? ruling.Reasons : []).Select(reason => $"    {reason}"),
        ];
    }

    [GeneratedRegex("(?<=.)(?=[A-Z])")]
    private static partial Regex WordStart();
}
