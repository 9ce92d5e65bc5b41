using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>The Durable extension knows the Functions host's exception of this name by its name alone.</summary>
internal sealed class WorkerProcessExitException() : Exception("The worker process has exited.");

/// <summary>
/// The Functions host's end of the worker's gRPC stream. Messages are written here as JSON, and encoded with the
/// descriptors that the worker's own package ships.
/// </summary>
internal sealed class WorkerPeer : IAsyncDisposable
{
    public const string Logged = "Logged: ";

    private const int FrameHeaderBytes = 5;

    private static readonly MessageDescriptor Envelope = ((IMessage)Activator.CreateInstance(Type.GetType(
        "Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage, Microsoft.Azure.Functions.Worker.Grpc",
        throwOnError: true)!)!).Descriptor;

    private readonly ConcurrentDictionary<string, TaskCompletionSource<JsonNode>> asked = [];
    private readonly Channel<byte[]> outgoing = Channel.CreateUnbounded<byte[]>();
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly WebApplication server;

    private WorkerPeer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.Limits.MinRequestBodyDataRate, kestrel.Limits.MaxRequestBodySize) = (null, null);
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2);
        });
        server = builder.Build();
        server.Run(async context =>
        {
            (context.Response.ContentType, IsConnected) = ("application/grpc", true);
            await Task.WhenAny(ReadAsync(context), WriteAsync(context));
            ended.TrySetResult();
        });
    }

    public string Address => server.Urls.Single();

    public bool IsConnected { get; private set; }

    public Task Ended => ended.Task;

    public static async Task<WorkerPeer> StartAsync()
    {
        var peer = new WorkerPeer();
        await peer.server.StartAsync();
        return peer;
    }

    /// <param name="answerId">The answer's invocation id or function id, or its kind if it has neither.</param>
    public async Task<JsonNode> AskAsync(string kind, string answerId, object request)
    {
        var answer = asked[answerId] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var json = JsonSerializer.Serialize(new Dictionary<string, object> { [kind] = request });
        var message = JsonParser.Default.Parse(json, Envelope).ToByteArray();
        var header = new byte[FrameHeaderBytes];
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(1), message.Length);
        await outgoing.Writer.WriteAsync([.. header, .. message]);
        return await Task.WhenAny(answer.Task, Ended) == Ended
            ? throw new WorkerProcessExitException()
            : await answer.Task;
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private async Task WriteAsync(HttpContext context)
    {
        await foreach (var frame in outgoing.Reader.ReadAllAsync(context.RequestAborted))
        {
            await context.Response.Body.WriteAsync(frame);
        }
    }

    private async Task ReadAsync(HttpContext context)
    {
        var header = new byte[FrameHeaderBytes];
        while (true)
        {
            await context.Request.Body.ReadExactlyAsync(header);
            var message = new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1))];
            await context.Request.Body.ReadExactlyAsync(message);
            var (kind, content) = JsonNode.Parse(JsonFormatter.Default.Format(Envelope.Parser.ParseFrom(message)))!
                .AsObject().Single(each => each.Key != "requestId");
            if (kind != "rpcLog")
            {
                asked.TryRemove(
                    (string?)content!["invocationId"] ?? (string?)content["functionId"] ?? kind, out var it);
                it?.SetResult(content);
            }
            else if ((string?)content!["level"] is "Warning" or "Error" or "Critical")
            {
                Console.Error.WriteLine($"{Logged}{content["message"]} {content["exception"]?["message"]}");
            }
        }
    }
}
