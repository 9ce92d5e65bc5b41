using System.Globalization;
using System.Text.Json;
using Azure;
using Azure.Data.Tables;
using NomCloud.Contracts;

namespace NomCloud.Engine.ExchangeWide;

/// <summary>
/// The table that an exchange's engines share. Its commands are numbered from 1 without gaps: an engine adds only at
/// the number after the last that it has read, and Storage gives that number to one of them.
/// </summary>
internal sealed class SharedTable(TableServiceClient tables)
{
    public const int MostAddedAtOnce = 100;
    public const int MostReadAtOnce = 1_000;
    private const string Commands = "commands";
    private const string Underlyings = "underlyings";
    private const string EngineColumn = "Engine";
    private const int CharactersInColumn = 30_000;
    private const int CharactersInTransaction = 500_000;
    private const int NotFound = 404;
    private const int Conflict = 409;
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(5);
    private readonly TableClient table = tables.GetTableClient(AzureNames.ExchangeWideTable);

    /// <summary>Some of the commands after a row, in order.</summary>
    /// <exception cref="InvalidDataException">
    /// The next row is missing, or is not one that this release reads.
    /// </exception>
    public Task<List<SharedCommand>> ReadAsync(long after, CancellationToken stop) => CallAsync(
        async limit =>
        {
            List<SharedCommand> commands = [];
            var filter = TableClient.CreateQueryFilter($"PartitionKey eq {Commands} and RowKey gt {KeyOf(after)}");
            await foreach (var row in table.QueryAsync<TableEntity>(filter, MostReadAtOnce, null, limit))
            {
                var number = after + commands.Count + 1;
                if ((row.RowKey == KeyOf(number) ? Parse(row) : null) is not { } command)
                {
                    return commands.Count > 0 ? commands : throw Unreadable(number);
                }

                commands.Add(command);
                if (commands.Count == MostReadAtOnce)
                {
                    break;
                }
            }

            return commands;
        },
        stop);

    /// <summary>Adds the first few commands after a row, unless another engine got there first.</summary>
    public Task TryAddAsync(long after, List<SharedCommand> commands, CancellationToken stop)
    {
        List<TableTransactionAction> rows = [];
        for (var characters = 0; rows.Count < commands.Count && characters < CharactersInTransaction;)
        {
            var json = JsonSerializer.Serialize(commands[rows.Count], WireJson.Options);
            var row = new TableEntity(Commands, KeyOf(after + rows.Count + 1));
            foreach (var (index, piece) in json.Chunk(CharactersInColumn).Index())
            {
                row[ColumnOf(index)] = new string(piece);
            }

            rows.Add(new TableTransactionAction(TableTransactionActionType.Add, row));
            characters += json.Length;
        }

        return CallAsync(limit => TryAsync(table.SubmitTransactionAsync(rows, limit)), stop);
    }

    /// <summary>Gives an underlying to an engine unless one has it, and returns the one that then does.</summary>
    public Task<string> ClaimAsync(string underlying, string engine, CancellationToken stop) => CallAsync(
        async limit =>
        {
            var row = new TableEntity(Underlyings, underlying) { [EngineColumn] = engine };
            return await TryAsync(table.AddEntityAsync(row, limit))
                ? engine
                : (await table.GetEntityAsync<TableEntity>(Underlyings, underlying, null, limit))
                    .Value.GetString(EngineColumn);
        },
        stop);

    public static InvalidDataException Unreadable(long row) => new(
        $"Row {row} of the table {AzureNames.ExchangeWideTable} is missing or damaged, or a newer release wrote it.");

    private static string KeyOf(long row) => row.ToString("D19", CultureInfo.InvariantCulture);

    private static string ColumnOf(int index) => $"Json{index}";

    private static SharedCommand? Parse(TableEntity row)
    {
        var pieces = Enumerable.Range(0, row.Count).Select(index => row.GetString(ColumnOf(index)));
        try
        {
            return JsonSerializer.Deserialize<SharedCommand>(string.Concat(pieces), WireJson.Options) is
            { Version: SharedCommand.CurrentVersion, Command: not null, Subjects: not null, OvertakenBy: not null } read
                ? read
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static async Task<bool> TryAsync(Task add)
    {
        try
        {
            await add;
            return true;
        }
        catch (RequestFailedException error) when (error.Status == Conflict)
        {
            return false;
        }
    }

    private async Task<T> CallAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(TimeToAnswer);
        try
        {
            return await call(limit.Token);
        }
        catch (RequestFailedException error) when (error.Status == NotFound)
        {
            await table.CreateIfNotExistsAsync(limit.Token);
            return await call(limit.Token);
        }
    }
}
