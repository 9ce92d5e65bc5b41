using System.Text.Json;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using NomCloud.Contracts;

namespace NomCloud.Testing;

/// <summary>A platform's table rows and tape blobs, one a line. The rows include its task hub's.</summary>
internal static class AccountFixture
{
    /// <summary>Fills a new storage account, and returns its connection string.</summary>
    public static async Task<string> RestoreAsync(string fixture)
    {
        var storage = await TestStorage.NewAccountAsync();
        var tape = new BlobContainerClient(storage, AzureNames.TapeContainer);
        await tape.CreateAsync();
        HashSet<string> tables = [];
        foreach (var line in File.ReadLines(fixture).Select(text => JsonElement.Parse(text)))
        {
            if (line.TryGetProperty("blob", out var blob))
            {
                await tape.UploadBlobAsync(
                    blob.GetString(), new BinaryData(line.GetProperty("bytes").GetBytesFromBase64()));
                continue;
            }

            var table = new TableClient(storage, line.GetProperty("table").GetString());
            if (tables.Add(table.Name))
            {
                await table.CreateAsync();
            }

            await table.AddEntityAsync(new TableEntity(
                line.GetProperty("row").EnumerateObject().ToDictionary(column => column.Name.Split(':')[0], Column)));
        }

        return storage;
    }

    private static object Column(JsonProperty column) => column.Name.Split(':')[^1] switch
    {
        nameof(Int32) => column.Value.GetInt32(),
        nameof(Int64) => column.Value.GetInt64(),
        nameof(Boolean) => column.Value.GetBoolean(),
        nameof(DateTimeOffset) => column.Value.GetDateTimeOffset(),
        _ => column.Value.GetString()!,
    };
}
