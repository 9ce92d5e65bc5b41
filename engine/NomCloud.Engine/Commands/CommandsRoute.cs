using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Routes;
using NomCloud.Matching;

namespace NomCloud.Engine.Commands;

/// <summary><c>POST /commands</c>: JSON Lines in, and their events out once they are on disk.</summary>
internal sealed class CommandsRoute
{
    public const int LargestBody = 256 << 20;

    private const int LargestBodyInMemory = 1 << 20;
    private const int LargestRead = 256 << 10;
    private const int BatchesInFlight = 32;
    private const int ErrorsListed = 20;

    private readonly Queue<LineBatch> inFlight = new();
    private readonly EventWriter events = new();
    private readonly HttpResponse response;
    private readonly GatewayServices gateway;
    private readonly KeyHolder holder;
    private readonly CancellationToken aborted;
    private bool answering;

    private CommandsRoute(HttpContext context, GatewayServices gateway, KeyHolder holder) =>
        (response, aborted, this.gateway, this.holder) = (context.Response, context.RequestAborted, gateway, holder);

    public static void Map(AuthorizedRoutes routes, GatewayServices gateway, string data)
    {
        var bufferFolder = BufferFolder(data);
        routes.For(Enum.GetValues<Role>(), HttpMethods.Post, "/commands", async (context, holder) =>
        {
            var large = context.Request.ContentLength is null or >= LargestBodyInMemory;
            using var slot = await gateway.RateLimits.TakeBodySlotAsync(holder.Key, large, context.RequestAborted);
            await using var body = await ReceiveAsync(context, bufferFolder.FullName);
            using var lines = new Utf8Lines(body, CommandReader.LongestLine);
            await new CommandsRoute(context, gateway, holder).RunAsync(lines);
        });
    }

    public static void DeleteBodiesLeftByCrash(string data) =>
        Array.ForEach(BufferFolder(data).GetFiles(), body => body.Delete());

    private static DirectoryInfo BufferFolder(string data) => Directory.CreateDirectory(Path.Combine(data, "incoming"));

    // The whole body comes first. Most clients read nothing until they have sent it all, and a body that is cut
    // off or too large should do nothing rather than half of something.
    private static async Task<Stream> ReceiveAsync(HttpContext context, string bufferFolder)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = LargestBody;
        var inMemory = (int)Math.Min(LargestBodyInMemory, context.Request.ContentLength + 1 ?? long.MaxValue);
        var body = new FileBufferingReadStream(context.Request.Body, inMemory, bufferLimit: null, bufferFolder);
        try
        {
            await body.CopyToAsync(Stream.Null, Math.Min(inMemory, LargestRead), context.RequestAborted);
            body.Position = 0;
            return body;
        }
        catch (Exception error)
        {
            await body.DisposeAsync();
            if (error is IOException and not BadHttpRequestException)
            {
                throw new EngineUnavailableException("The body could not be received and kept.", error);
            }

            throw;
        }
    }

    private static ProblemException NothingTaken(List<(int Before, RefusedLine Refusal)> refusals)
    {
        var first = refusals[0].Refusal;
        var status = first.Reason == RefusalReason.NotPermitted
            ? StatusCodes.Status403Forbidden
            : StatusCodes.Status400BadRequest;
        return new ProblemException(status, $"No command was taken. Line {first.Line}: {first.Message}")
        {
            Errors = [.. refusals.Take(ErrorsListed).Select(refused => refused.Refusal)],
        };
    }

    private async Task RunAsync(Utf8Lines lines)
    {
        var intake = new CommandIntake(gateway, holder, Protocol.Fix);
        response.ContentType = JsonLines.MediaType;
        while (lines.TryRead(out var line))
        {
            await intake.TakeAsync(line, aborted);
            if (intake.IsFull && !await SubmitAsync(intake, leaveInFlight: BatchesInFlight))
            {
                return;
            }
        }

        await SubmitAsync(intake, leaveInFlight: 0);
    }

    /// <summary>False when the answer has had to end early.</summary>
    private async ValueTask<bool> SubmitAsync(CommandIntake intake, int leaveInFlight)
    {
        if (await intake.SubmitAsync(aborted) is { } submitted)
        {
            if (submitted.Batch.Count == 0 && !answering && inFlight.Count == 0)
            {
                throw NothingTaken(submitted.Refusals);
            }

            inFlight.Enqueue(submitted);
        }

        while (inFlight.Count > leaveInFlight)
        {
            var lineBatch = inFlight.Dequeue();
            try
            {
                await lineBatch.Committed;
            }
            catch (EngineUnavailableException error) when (answering)
            {
                response.BodyWriter.WriteLine(intake.NotTaken(lineBatch, error));
                return false;
            }

            if (!answering)
            {
                answering = true;
                await response.StartAsync(aborted);
            }

            Answer(lineBatch);
            await response.BodyWriter.FlushAsync(aborted);
        }

        return true;
    }

    private void Answer(LineBatch lineBatch)
    {
        using var batch = lineBatch.Batch;
        var output = response.BodyWriter;
        var answered = 0;
        foreach (var (before, refusal) in lineBatch.Refusals)
        {
            AnswerUpTo(before);
            output.WriteLine(refusal);
        }

        AnswerUpTo(batch.Count);

        void AnswerUpTo(int end)
        {
            for (; answered < end; answered++)
            {
                foreach (ref readonly var e in batch.EventsOf(answered))
                {
                    events.Write(e, output, holder.Participant);
                }
            }
        }
    }
}
