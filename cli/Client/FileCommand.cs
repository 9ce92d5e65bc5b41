using System.CommandLine;
using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Client;

internal sealed class FileCommand : ClientCommand
{
    private readonly Argument<string[]> tradeIds =
        new("TRADE") { Description = "The ids of your trades.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<FileInfo> list = new Option<FileInfo>("--list")
    {
        Description = "A CSV, TSV or xlsx file of trade ids.",
        HelpName = "FILE",
    }.AcceptExistingOnly();
    private readonly Option<ReviewKind?> kind = new("--kind")
    {
        HelpName = "obvious|catastrophic|erroneousPrint|erroneousQuote",
        Description = "Default: the first still open.",
    };
    private readonly Option<string> note = new("--note") { Description = "A word to the Officials." };
    private readonly Option<bool> preview =
        new("--preview") { Description = "Say what the filing would get, and do not make it." };

    public FileCommand()
        : base("file", "File for review of your trades.", Role.Participant)
    {
        Arguments.Add(tradeIds);
        foreach (var option in new Option[] { list, kind, note, preview })
        {
            Options.Add(option);
        }
    }

    protected override async Task RunAsync(ParseResult parsed, Session session)
    {
        List<TradeId> ids =
        [
            .. parsed.GetRequiredValue(tradeIds).Select(TradeId.Parse),
            .. parsed.GetValue(list) is { } file ? Read(file) : [],
        ];
        var filing = ids.Count > 0
            ? new ClaimRequest(ids, Kind: parsed.GetValue(kind), Note: parsed.GetValue(note))
            : throw new UnusableInputException("Name at least one trade, or give --list.");
        if (!parsed.GetValue(preview))
        {
            await session.ShowCaseAsync((await session.OpenAsync<CaseView>("/filings", filing)).Id);
            return;
        }

        await foreach (var each in session.ListAsync<Preview>("/filings/preview", filing))
        {
            session.Print(each, InWords.Lines);
        }
    }

    private static IReadOnlyList<TradeId> Read(FileInfo file)
    {
        try
        {
            return TradeIdFile.Read(new UserFile(file.Name, file.OpenRead), ClaimRequest.MostTrades);
        }
        catch (UserFileException error)
        {
            throw new UnusableInputException(error.Message);
        }
    }
}
