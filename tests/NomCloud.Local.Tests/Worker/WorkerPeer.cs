using System.Buffers.Binary;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace NomCloud.Local.Tests.Worker;

/// <summary>
/// The Functions host's end of the worker's gRPC stream. Messages are written here as JSON, and encoded with the
/// descriptors that the worker's own package ships.
/// </summary>
internal sealed class WorkerPeer : IAsyncDisposable
{
    private const int FrameHeaderBytes = 5;

    private static readonly MessageDescriptor Envelope = ((IMessage)Activator.CreateInstance(Type.GetType(
        "Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage, Microsoft.Azure.Functions.Worker.Grpc",
        throwOnError: true)!)!).Descriptor;

    private readonly TaskCompletionSource<HttpContext> stream = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource finished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WebApplication server;

    public WorkerPeer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MinRequestBodyDataRate = null;
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2);
        });
        server = builder.Build();
        server.Run(context =>
        {
            context.Response.ContentType = "application/grpc";
            return stream.TrySetResult(context) ? finished.Task : Task.CompletedTask;
        });
    }

    public string Address => server.Urls.Single();

    public Task StartAsync() => server.StartAsync();

    /// <summary>Sends one message, and returns the next of the kind that answers it.</summary>
    public async Task<JsonNode> AskAsync(string kind, object request, string answerKind)
    {
        var json = JsonSerializer.Serialize(new Dictionary<string, object> { [kind] = request });
        var message = JsonParser.Default.Parse(json, Envelope).ToByteArray();
        var header = new byte[FrameHeaderBytes];
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(1), message.Length);
        await (await stream.Task).Response.Body.WriteAsync((byte[])[.. header, .. message]);
        return await ReceiveAsync(answerKind);
    }

    public async Task<JsonNode> ReceiveAsync(string kind)
    {
        using var limit = new CancellationTokenSource(Eventually.Limit);
        var body = (await stream.Task.WaitAsync(limit.Token)).Request.Body;
        var header = new byte[FrameHeaderBytes];
        while (true)
        {
            await body.ReadExactlyAsync(header, limit.Token);
            var message = new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1))];
            await body.ReadExactlyAsync(message, limit.Token);
            if (JsonNode.Parse(JsonFormatter.Default.Format(Envelope.Parser.ParseFrom(message)))![kind] is { } content)
            {
                return content;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        finished.TrySetResult();
        await server.DisposeAsync();
    }
}
