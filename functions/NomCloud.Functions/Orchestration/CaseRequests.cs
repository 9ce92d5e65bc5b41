using System.Text.Json;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Orchestration;

/// <summary>Opens the case that a request asks for, once however often the request is sent.</summary>
internal sealed class CaseRequests(CaseStore cases, CaseIds ids, CaseLauncher launcher)
{
    /// <summary>
    /// The case that an earlier sending opened, which holds even past a deadline; or else a new one.
    /// </summary>
    /// <param name="store">
    /// Stores the new case. It is given a function that puts the request's name and time on a draft.
    /// </param>
    /// <param name="note">
    /// Notes the case on its trades before the answer. An earlier sending may have been cut short before it did.
    /// </param>
    public async Task<Case> OpenAsync<TRequest>(
        ApiRequest call,
        CaseKind kind,
        TRequest request,
        DurableTaskClient durable,
        Func<Func<Case, Case>, Task<Case>> store,
        Func<Case, Task>? note = null)
    {
        string[] parts = [call.Caller.Role.Name(), call.Caller.Name, call.IdempotencyKey];
        var id = await ids.OfPartyAsync(kind, parts, call.Aborted);
        var fingerprint = RowKey.Digest(JsonSerializer.Serialize(request, WireJson.Options));
        var earlier = call.HasIdempotencyKey ? await FindAsync(id, kind, parts, call.Aborted) : null;
        var stored = earlier ?? await store(draft =>
            draft with { Id = id, ReceivedAt = call.ReceivedAt, By = call.Caller, Fingerprint = fingerprint });
        var opened = await launcher.BeginAsync(stored, durable, stored.Fingerprint == fingerprint ? note : null);
        return opened.Fingerprint == fingerprint
            ? opened
            : throw Refuse.Conflict(
                $"This Idempotency-Key was used for another request, which opened case {opened.Id}.");
    }

    /// <summary>
    /// The case with an id, or the one that the first release, which had no secret, named by the same parts.
    /// </summary>
    public async Task<Case?> FindAsync(string id, CaseKind kind, string[] parts, CancellationToken ct) =>
        (await Task.WhenAll(cases.FindAsync(id, ct), cases.FindAsync(CaseIds.Of(kind, parts), ct)))
            .FirstOrDefault(found => found is not null);
}
