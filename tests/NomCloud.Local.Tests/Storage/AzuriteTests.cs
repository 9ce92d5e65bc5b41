using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using NomCloud.Local.Storage;

namespace NomCloud.Local.Tests.Storage;

public sealed class AzuriteTests
{
    [Fact]
    public async Task A_gentle_stop_keeps_the_last_writes_of_every_service()
    {
        using var folder = new TempFolder();
        await using (var azurite = await Azurite.StartAsync(folder.Path))
        {
            var table = new TableClient(azurite.ConnectionString, "things");
            var queue = new QueueClient(azurite.ConnectionString, "things");
            var blobs = new BlobContainerClient(azurite.ConnectionString, "things");
            await Task.WhenAll(table.CreateAsync(), queue.CreateAsync(), blobs.CreateAsync());
            await table.SubmitTransactionAsync([new(TableTransactionActionType.Add, new TableEntity("p", "row"))]);
            await queue.SendMessageAsync("message");
            await blobs.UploadBlobAsync("b", BinaryData.FromString("blob"));
        }

        await using var again = await Azurite.StartAsync(folder.Path);

        Assert.Equal("row", new TableClient(again.ConnectionString, "things").Query<TableEntity>().Single().RowKey);
        Assert.Equal("message", new QueueClient(again.ConnectionString, "things").PeekMessage().Value.MessageText);
        Assert.Equal(
            "blob", new BlobClient(again.ConnectionString, "things", "b").DownloadContent().Value.Content.ToString());
    }

    [Fact]
    public async Task Accounts_of_one_Azurite_share_nothing()
    {
        var first = new TableServiceClient(await TestStorage.NewAccountAsync());
        var second = new TableServiceClient(await TestStorage.NewAccountAsync());

        await first.CreateTableAsync("things");

        Assert.Single(first.Query());
        Assert.Empty(second.Query());
    }
}
