using System.CommandLine;
using NomCloud.Contracts;

namespace NomCloud.Cli.Client;

internal sealed class AppealCommand : ClientCommand
{
    private readonly Argument<string> id = new("CASE") { Description = "The case whose rulings you appeal." };
    private readonly Option<string> grounds =
        new("--grounds") { Description = "Why the rulings are wrong.", Required = true };
    private readonly Option<string[]> trades =
        new("--trade") { Description = "Appeal only this trade. Repeat it for more.", HelpName = "TRADE" };

    public AppealCommand()
        : base("appeal", "Appeal to the Review Council. It costs $500 if the ruling is upheld.", Role.Participant)
    {
        Arguments.Add(id);
        Options.Add(grounds);
        Options.Add(trades);
    }

    protected override async Task RunAsync(ParseResult parsed, Session session)
    {
        if (TradeId.TryParse(parsed.GetRequiredValue(id), out var trade))
        {
            throw new UnusableInputException(
                $"{trade} is a trade. Name the case that ruled on it, as its notice does.");
        }

        var appeal = new AppealRequest(
            parsed.GetRequiredValue(grounds),
            parsed.GetRequiredValue(id),
            [.. (parsed.GetValue(trades) ?? []).Select(TradeId.Parse)]);
        await session.ShowCaseAsync((await session.OpenAsync<CaseView>("/appeals", appeal)).Id);
    }
}
