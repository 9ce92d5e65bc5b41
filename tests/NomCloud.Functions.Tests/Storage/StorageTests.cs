using System.Security.Cryptography;
using Azure.Data.Tables;
using CsCheck;
using Microsoft.Extensions.Configuration;
using NomCloud.Contracts;
using NomCloud.Functions.Storage;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Storage;

public sealed class StorageTests
{
    [Fact]
    public async Task Rival_writers_leave_a_log_numbered_without_gaps_and_with_each_entry_once()
    {
        var account = await AccountAsync();
        var entries = Enumerable.Range(0, 120).Select(number => new Entry($"entry {number}")).ToArray();

        await Task.WhenAll(new[] { entries[..80], entries[40..], [.. entries.Reverse()] }.Select(
            some => new NumberedLog<Entry>(account, "log", entry => entry.Id).AppendAsync("book", some, default)));

        var read = await new NumberedLog<Entry>(account, "log", entry => entry.Id)
            .ReadAsync("book", after: 0, limit: 1000, default);
        Assert.Equal(Enumerable.Range(1, 120), read.Select(entry => (int)entry.Sequence));
        Assert.Equal(entries.ToHashSet(), read.Select(entry => entry.Entry).ToHashSet());
    }

    [Fact]
    public async Task Records_too_long_for_a_column_or_a_transaction_come_back_whole()
    {
        var table = new Table(await AccountAsync(), "large");
        var texts = Enumerable.Range(0, 12).Select(_ => RandomNumberGenerator.GetHexString(800_000)).ToList();

        await table.PutAsync(texts.Select((text, index) => (new RowKey("p", RowKey.Number(index)), text)), default);

        Assert.Equal(texts, await table.ListAsync<string>("p", default).Select(row => row.Value).ToListAsync());
    }

    [Fact]
    public void A_row_of_a_later_format_is_refused_and_not_misread()
    {
        var row = new TableEntity("p", "r") { ["Version"] = 3, ["Json"] = "1" };

        Assert.Contains("has format 3", Assert.Throws<InvalidDataException>(() => RowFormat.Read<int>(row)).Message);
    }

    [Fact]
    public void Different_parts_give_different_keys_that_storage_accepts()
    {
        var parts = Gen.String[Gen.Char["a_|07C'/#\né"], 0, 5].Array[1, 3];
        Gen.Select(parts, parts).Sample(
            (one, other) =>
            {
                Assert.Equal(one.SequenceEqual(other), RowKey.Of(one) == RowKey.Of(other));
                Assert.Matches(@"\A[A-Za-z0-9._|-]*\z", RowKey.Of(one));
            },
            seed: "000000000001",
            iter: 2000,
            threads: 1);
    }

    private static async Task<StorageAccount> AccountAsync() => new(new ConfigurationBuilder()
        .AddInMemoryCollection([new(SettingNames.Storage, await TestStorage.NewAccountAsync())])
        .Build());

    private sealed record Entry(string Id);
}
