using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Storage;
using NomCloud.Platform.Tests.Days;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Audits;

/// <summary>
/// All that post-trade has on record. The trades are read row by row, and the rest as its readers get it.
/// </summary>
internal sealed record Books(
    List<TradeRecord> Trades,
    List<(string Firm, TradeId TradeId)> Blotters,
    List<CaseView> Cases,
    List<(string Firm, Notice Notice)> Notices,
    List<Charge> Charges,
    List<TradeCorrection> Corrections)
{
    /// <summary>The exchange's time when they were read.</summary>
    public DateTimeOffset Now { get; private set; }

    public static async Task<Books> ReadAsync(string storage, Floor floor)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection([new(SettingNames.Storage, storage)]).Build();
        var table = new Table(new StorageAccount(settings), TableNames.Trades);
        var rows = await table.ListPartitionsAsync<TradeRecord>("", default).ToListAsync();
        var books = new Books(rows.ConvertAll(row => row.Value), [], [], [], await LogAsync<Charge>("/charges?"), []);
        foreach (var firm in Floor.Firms)
        {
            var inbox = await LogAsync<Notice>("/notices?", floor.KeyOf(firm));
            books.Notices.AddRange(inbox.Select(notice => (firm, notice)));
        }

        books.Now = (await floor.Wire.GetAsync<Health>("/health")).Now;
        var today = EasternTime.DateOf(books.Now);
        for (var day = Script.FirstDay; day <= today; day = day.AddDays(1))
        {
            books.Cases.AddRange(await ListAsync<CaseView>($"/cases?date={day:O}"));
            var batches = await LogAsync<CorrectionBatch>($"/clearing/corrections?date={day:O}");
            books.Corrections.AddRange(batches.SelectMany(batch => batch.Corrections));
            foreach (var firm in Floor.Firms)
            {
                var blotter = await ListAsync<TradeView>($"/trades?date={day:O}", floor.KeyOf(firm));
                books.Blotters.AddRange(blotter.Select(trade => (firm, trade.TradeId)));
            }
        }

        return books;

        async Task<List<T>> LogAsync<T>(string path, string? key = null)
        {
            List<T> all = [];
            while (await floor.Wire.GetAsync<LogPage<T>>($"{path}&limit=1000&after={all.Count}", key)
                is { Items.Count: > 0 } page)
            {
                all.AddRange(page.Items);
            }

            return all;
        }

        async Task<List<T>> ListAsync<T>(string path, string? key = null)
        {
            List<T> all = [];
            for (var after = ""; after is not null;)
            {
                var page = await floor.Wire.GetAsync<Page<T>>($"{path}&limit=1000&after={after}", key);
                all.AddRange(page.Items);
                after = page.Next;
            }

            return all;
        }
    }
}
