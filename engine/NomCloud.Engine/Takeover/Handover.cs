using System.Text;
using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Routes;

namespace NomCloud.Engine.Takeover;

/// <summary>
/// What a standby and the active engine tell each other. A warm standby holds a lock on one file, and on another if it
/// asks for the folder. So neither word can outlive the process that gave it.
/// </summary>
/// <param name="revision">This process's build and settings. Each asks once, so two never take turns.</param>
/// <param name="replica">A new one of the newest revision asks too, since it was started to replace the last.</param>
internal sealed class Handover(string data, string? revision, string? replica) : IDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200);
    private readonly string standbyPath = Path.Combine(data, "standby");
    private readonly string requestPath = Path.Combine(data, "handover");
    private readonly string revisionsPath = Path.Combine(data, "revisions");
    private readonly Lock looking = new();
    private FileStream? offer;
    private FileStream? request;

    /// <summary>For the active engine.</summary>
    public bool HasStandby => IsHeld(standbyPath);

    private string[] Revisions => File.Exists(revisionsPath) ? File.ReadAllLines(revisionsPath) : [];

    private string Line => replica is null ? $"{revision}" : $"{revision}\t{replica}";

    private bool HasTurn => revision is not null && Revisions is var lines && !lines.Contains(Line)
        && (!lines.Any(IsOfRevision) || IsOfRevision(lines[^1]));

    /// <summary>For a warm standby, which repeats it: the lock is refused while the active engine looks.</summary>
    public void Offer()
    {
        offer ??= FileLock.TryShare(standbyPath);
        if (offer is not null && request is null && HasTurn)
        {
            request = FileLock.TryShare(requestPath);
        }
    }

    public void Withdraw()
    {
        request?.Dispose();
        offer?.Dispose();
    }

    /// <summary>For the active engine: returns when a standby has asked for the folder.</summary>
    public async Task WaitForRequestAsync(CancellationToken stop)
    {
        while (!IsHeld(requestPath) || !HasStandby)
        {
            await Task.Delay(LookEvery, stop);
        }
    }

    /// <summary>For an engine that has just got the folder.</summary>
    public void RecordRevision()
    {
        if (HasTurn)
        {
            DurableFile.Write(revisionsPath, Encoding.UTF8.GetBytes(string.Join('\n', [.. Revisions, Line])));
        }
    }

    public void Map(AuthorizedRoutes routes, Action stop) =>
        routes.For([Role.Operator], HttpMethods.Post, "/handover", async (context, _) =>
        {
            context.Response.StatusCode = HasStandby
                ? StatusCodes.Status202Accepted
                : throw new ProblemException(
                    StatusCodes.Status409Conflict, "No standby has caught up with this engine's journal.");
            await context.AnswerAsync(new { Status = "handingOver" });
            await context.Response.CompleteAsync();
            stop();
        });

    public void Dispose() => Withdraw();

    private bool IsOfRevision(string line) => line.Split('\t')[0] == revision;

    private bool IsHeld(string path)
    {
        lock (looking)
        {
            try
            {
                return File.Exists(path) && FileLock.IsHeld(path);
            }
            catch (IOException)
            {
                // A failing disk is reported by the journal, and is no word from a standby.
                return false;
            }
        }
    }
}
