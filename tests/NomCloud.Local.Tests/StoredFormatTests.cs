using System.Text.Json;
using Azure.Data.Tables;
using NomCloud.Contracts;
using NomCloud.Local.Durable;

namespace NomCloud.Local.Tests;

public sealed class StoredFormatTests
{
    private static readonly PlatformKeys Keys = new("nom_example-operator", "nom_example-official");

    [Fact]
    public void Version_1_of_the_keys_file_opens() =>
        Assert.Equal(Keys, StateFile.Read<FirstKeys>(Fixture("keys-v1.json"))!.Keys);

    [Fact]
    public void Version_1_of_the_connection_file_opens()
    {
        var connection = StateFile.Read<Connection>(Fixture("connection-v1.json"))!;

        Assert.Equal(
            ("http://127.0.0.1:7071", "http://127.0.0.1:7072", "127.0.0.1:7073", Keys),
            (connection.Api, connection.Engines!["engine"], connection.Fix, connection.Keys));
    }

    [Fact]
    public void Version_1_of_a_timer_s_row_opens()
    {
        var row = new TableEntity(JsonElement.Parse(File.ReadAllText(Fixture("timer-row-v1.json")))
            .EnumerateObject()
            .ToDictionary(column => column.Name, column => ValueOf(column.Value)));

        Assert.Equal(
            new PendingTimer("case", "execution", 3, EasternTime.Parse("2026-03-02T10:00:00")), PendingTimer.From(row));
    }

    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    private static object ValueOf(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString()!
        : value.TryGetInt32(out var small) ? (object)small
        : value.GetInt64();
}
