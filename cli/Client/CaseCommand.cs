using System.CommandLine;
using NomCloud.Contracts;

namespace NomCloud.Cli.Client;

internal sealed class CaseCommand : ClientCommand
{
    private readonly Argument<string> id =
        new("CASE") { Description = "Left out: your cases, or for staff the queue.", Arity = ArgumentArity.ZeroOrOne };

    public CaseCommand()
        : base("case", "Show a case with its rulings, or list cases.", Role.Official) => Arguments.Add(id);

    protected override async Task RunAsync(ParseResult parsed, Session session)
    {
        if (parsed.GetValue(id) is { } named)
        {
            await session.ShowCaseAsync(named);
            return;
        }

        var me = await session.GetAsync<Identity>("/me");
        await foreach (var listed in session.ListAsync<CaseView>(
            me.Role is Role.Official or Role.Operator ? "/queue" : "/cases"))
        {
            session.Print(listed, each => [InWords.Headline(each)]);
        }
    }
}
