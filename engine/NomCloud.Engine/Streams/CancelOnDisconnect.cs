using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Streams;

/// <summary>
/// Takes a participant's quotes and orders out of the book when its connection ends. Who has asked is kept on disk,
/// because a stop or a crash of the engine ends the connection too.
/// </summary>
internal sealed class CancelOnDisconnect(string data, Sequencer sequencer, CancellationToken stopping)
{
    private const int FormatVersion = 1;

    private static readonly TimeSpan RetryEvery = TimeSpan.FromMilliseconds(100);

    private readonly string path = Path.Combine(data, "cancel-on-disconnect.json");
    private readonly Lock sync = new();
    private readonly List<string> connected = [];

    /// <summary>For the connections that were open when the engine last ran. Call it before anyone can trade.</summary>
    /// <exception cref="InvalidDataException">The list of them cannot be read.</exception>
    public async Task EndLostAsync()
    {
        if (File.Exists(path))
        {
            await Task.WhenAll(Load().Distinct().Select(CancelAsync));
            File.Delete(path);
        }
    }

    /// <exception cref="EngineUnavailableException">The request cannot be kept.</exception>
    public void Begin(string participant)
    {
        lock (sync)
        {
            Save([.. connected, participant]);
            connected.Add(participant);
        }
    }

    public async Task EndAsync(string participant)
    {
        try
        {
            while (!await TryCancelAsync(participant))
            {
                await Task.Delay(RetryEvery, stopping);
            }

            lock (sync)
            {
                connected.Remove(participant);
                Save(connected);
            }
        }
        catch (Exception error) when (error is EngineUnavailableException or OperationCanceledException)
        {
            // The participant stays on the list, and the next start cancels for it.
        }
    }

    private async Task<bool> TryCancelAsync(string participant)
    {
        try
        {
            await CancelAsync(participant);
            return true;
        }
        catch (EngineUnavailableException)
        {
            return false;
        }
    }

    private async Task CancelAsync(string participant)
    {
        var cancel = new MassCancel(participant) { KeepGtc = true };
        using var done = await sequencer.SubmitAsync(Batch.From(participant)
            .Add(EngineCommand.Of(cancel with { Protocol = Protocol.Sqf }))
            .Add(EngineCommand.Of(cancel with { Protocol = Protocol.Otto })));
    }

    private List<string> Load()
    {
        try
        {
            var saved = JsonSerializer.Deserialize<Saved>(File.ReadAllBytes(path), WireJson.Options);
            return saved is { Version: FormatVersion, Participants: { } participants }
                ? participants
                : throw new JsonException($"It is not version {FormatVersion}.");
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{path} is unreadable. {error.Message}", error);
        }
    }

    private void Save(List<string> participants)
    {
        try
        {
            var saved = new Saved(FormatVersion, participants);
            DurableFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(saved, WireJson.Options));
        }
        catch (IOException error)
        {
            throw new EngineUnavailableException("The engine's disk is full or failing.", error);
        }
    }

    private sealed record Saved(int Version, List<string> Participants);
}
