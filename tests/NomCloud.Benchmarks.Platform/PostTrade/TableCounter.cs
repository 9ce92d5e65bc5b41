using Azure.Core;
using Azure.Core.Pipeline;

namespace NomCloud.Benchmarks.Platform.PostTrade;

internal readonly record struct Cost(long Requests, long RowsRead);

/// <summary>Counts the Function App's requests to Table Storage, and the rows that they return.</summary>
internal sealed class TableCounter : HttpPipelineSynchronousPolicy
{
    // Longer than any pause that a case takes between two steps of one piece of work.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(4);

    private long requests;
    private long rows;
    private long inFlight;

    public override void OnSendingRequest(HttpMessage message) => Interlocked.Increment(ref inFlight);

    public override void OnReceivedResponse(HttpMessage message)
    {
        Interlocked.Increment(ref requests);
        if (message.Request.Method == RequestMethod.Get)
        {
            Interlocked.Add(ref rows, message.Response.Content.ToMemory().Span.Count("\"RowKey\":"u8));
        }

        Interlocked.Decrement(ref inFlight);
    }

    /// <summary>The cost of an act and of all that follows from it, until the app is quiet again.</summary>
    public async Task<Cost> OfAsync(Func<Task> act)
    {
        var before = await WhenQuietAsync();
        await act();
        var after = await WhenQuietAsync();
        return new(after.Requests - before.Requests, after.RowsRead - before.RowsRead);
    }

    private async Task<Cost> WhenQuietAsync()
    {
        for (var seen = -1L; seen != Interlocked.Read(ref requests) || Interlocked.Read(ref inFlight) > 0;)
        {
            seen = Interlocked.Read(ref requests);
            await Task.Delay(Quiet);
        }

        return new(requests, rows);
    }
}
