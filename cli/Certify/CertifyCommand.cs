using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Azure;
using NomCloud.Contracts;

namespace NomCloud.Cli.Certify;

internal sealed class CertifyCommand : Command
{
    private const int Passed = 0;
    private const int Failed = 1;

    private readonly Option<string> to = new("--to")
    {
        Description = "The queue in which the other exchange reads us. Its signature must allow adding.",
        HelpName = "URL",
        Required = true,
    };

    private readonly Option<string> from = new("--from")
    {
        Description = "The queue in which it writes to us. Its signature must allow processing.",
        HelpName = "URL",
        Required = true,
    };

    private readonly Option<string> exchange =
        new("--exchange") { Description = "The other exchange's name.", HelpName = "NAME", Required = true };

    private readonly Option<string> name = new("--as")
    {
        Description = "The name by which it knows us.",
        HelpName = "NAME",
        DefaultValueFactory = _ => "CERT",
    };

    private readonly Option<string> order = new("--order")
    {
        Description = "A buy of one contract that it will fill, for the cases that need a trade.",
        HelpName = "SERIES@PRICE",
    };

    private readonly Option<bool> official =
        new("--official") { Description = "Also propose terms, which an Official there must accept in time." };

    private readonly Option<string> clock =
        new("--clock") { Description = "The time at that exchange, if it is not now.", HelpName = "TIME" };

    private readonly Option<int> wait = new("--wait")
    {
        Description = "How long to wait for each answer.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => 30,
    };

    private readonly Option<bool> json = new("--json") { Description = "Print each result as a line of JSON." };

    public CertifyCommand()
        : base("certify", "Play the partner protocol's cases against a test system of another exchange.")
    {
        foreach (var option in new Option[] { to, from, exchange, name, order, official, clock, wait, json })
        {
            Add(option);
        }

        SetAction(async (parsed, cancellation) =>
        {
            var link = new PartnerLink(
                Queue(parsed, to),
                Queue(parsed, from),
                NameIn(parsed, name),
                NameIn(parsed, exchange),
                LongestWait(parsed));
            var cases = new ProtocolCases(link, Offset(parsed), Order(parsed), parsed.GetValue(official));
            List<CaseResult> results = [];
            try
            {
                await foreach (var result in cases.PlayAsync(cancellation))
                {
                    results.Add(result);
                    Console.WriteLine(
                        parsed.GetValue(json) ? JsonSerializer.Serialize(result, WireJson.Options) : result);
                }
            }
            catch (Exception error) when (error is RequestFailedException or AggregateException)
            {
                // The error's own words could repeat the address, and with it the signature.
                throw new UnusableInputException(error is RequestFailedException { Status: > 0 } refusal
                    ? $"A queue answered {refusal.Status} {refusal.ErrorCode}. Check both URLs and their signatures."
                    : "A queue could not be reached. Check --to and --from.");
            }

            int Count(Verdict verdict) => results.Count(result => result.Verdict == verdict);
            await (parsed.GetValue(json) ? Console.Error : Console.Out).WriteLineAsync(
                $"{Count(Verdict.Passed)} passed, {Count(Verdict.Failed)} failed, {Count(Verdict.Skipped)} skipped.");
            return Count(Verdict.Failed) == 0 ? Passed : Failed;
        });
    }

    private static Uri Queue(ParseResult parsed, Option<string> option) =>
        Uri.TryCreate(parsed.GetValue(option), UriKind.Absolute, out var url)
        && url is ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }) and { Query.Length: > 1 }
            ? url
            : throw new UnusableInputException($"{option.Name} must be a queue's https URL with its signature.");

    private static string NameIn(ParseResult parsed, Option<string> option) =>
        parsed.GetRequiredValue(option) is var text && ExchangeName.IsValid(text)
            ? text
            : throw new UnusableInputException($"{option.Name} is '{text}', but must be {ExchangeName.Form}.");

    private TimeSpan LongestWait(ParseResult parsed) => parsed.GetValue(wait) is >= 1 and <= 3600 and var seconds
        ? TimeSpan.FromSeconds(seconds)
        : throw new UnusableInputException("--wait must be from 1 to 3,600.");

    private TimeSpan Offset(ParseResult parsed) => parsed.GetValue(clock) switch
    {
        null => TimeSpan.Zero,
        var text when EasternTime.TryParse(text, out var time) => time - DateTimeOffset.UtcNow,
        var text => throw new UnusableInputException($"--clock is '{text}', but must be an ISO 8601 time."),
    };

    private (OptionSeries, Price)? Order(ParseResult parsed) => parsed.GetValue(order)?.Split('@') switch
    {
        null => null,
        [var symbol, var amount] when OptionSeries.TryParse(symbol, out var series)
            && decimal.TryParse(amount, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var price)
            && price > 0 && Price.Fault(price) is null => (series, Price.FromDollars(price)),
        _ => throw new UnusableInputException("--order must be a series and a price, such as XYZ270115C00050000@2.90."),
    };
}
