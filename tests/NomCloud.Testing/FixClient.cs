using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace NomCloud.Testing;

/// <summary>
/// A client that sends exactly what a test spells, with "|" between fields, and keeps its sequence numbers between
/// connections. It shares no code with the gateway, and checks all that it reads for its length and
/// checksum, and against the shipped dictionary.
/// </summary>
internal sealed class FixClient(string participant, string key, string version = "FIX.4.4") : IDisposable
{
    public const string Series = "55=XYZ|541=20270115|201=1|202=50";

    private Stream stream = Stream.Null;
    private StreamReader reader = StreamReader.Null;

    public string Key => key;

    public string Target { get; init; } = "NSDQ";

    public Func<Stream, Task<Stream>> Secure { get; init; } = Task.FromResult;

    public int NextOut { get; set; } = 1;

    public static string Order(string id, string fields) => $"35=D|11={id}|{Series}|{fields}";

    public static string Buy(string id, int quantity = 1, string price = "1.05") =>
        Order(id, $"54=1|38={quantity}|40=2|44={price}|59=0");

    public static string Resent(string message) =>
        message.Insert("35=D".Length, $"|43=Y|122={DateTime.UtcNow.AddSeconds(-1):yyyyMMdd-HH:mm:ss}");

    public async Task ConnectAsync(string? address)
    {
        Dispose();
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveBufferSize = 1 << 16 };
        await socket.ConnectAsync(IPEndPoint.Parse(address!));
        stream = await Secure(new NetworkStream(socket, ownsSocket: true));
        reader = new StreamReader(stream, Encoding.Latin1);
    }

    /// <returns>The answer, which may be a refusal. Null if the gateway closes without one.</returns>
    public async Task<ReceivedMessage?> TryLogOnAsync(string? address, string fields = "108=30")
    {
        await ConnectAsync(address);
        await SendAsync($"35=A|98=0|{fields}" + (key.Length > 0 ? $"|554={key}" : ""));
        return await TryReadAsync();
    }

    public async Task<ReceivedMessage> LogOnAsync(string? address, string fields = "108=30")
    {
        var answer = await TryLogOnAsync(address, fields);
        Assert.Equal("35=A", answer?.Show(35, 58));
        return answer!;
    }

    public async Task LogOutAsync()
    {
        Assert.Equal("5", (await AskAsync("35=5"))[35]);
        Assert.Empty(await ReadToEndAsync());
    }

    public string Frame(string fields)
    {
        var (type, rest) = fields.Split('|', 2) is [var first, var others] ? (first, "|" + others) : (fields, "");
        return Seal($"{type}|49={participant}|56={Target}|34={NextOut++}|52=NOW{rest}");
    }

    /// <summary>Adds only tags 8, 9 and 10, and puts the time for NOW.</summary>
    public string Seal(string fields)
    {
        var body = fields.Replace("=NOW", $"={DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}", StringComparison.Ordinal) + "|";
        var message = $"8={version}|9={body.Length}|{body}".Replace('|', '\u0001');
        return $"{message}10={message.Sum(character => character) % 256:D3}\u0001";
    }

    public Task SendAsync(params string[] messages) => SendRawAsync(string.Concat(messages.Select(Frame)));

    /// <summary>Sends from a number on, and leaves <see cref="NextOut"/> as it was.</summary>
    public async Task SendAsAsync(int number, params string[] messages)
    {
        (var next, NextOut) = (NextOut, number);
        await SendAsync(messages);
        NextOut = next;
    }

    public Task SendRawAsync(string bytes) => stream.WriteAsync(Encoding.Latin1.GetBytes(bytes)).AsTask();

    public async Task<ReceivedMessage> AskAsync(string message)
    {
        await SendAsync(message);
        return await ReadAsync();
    }

    /// <summary>
    /// Sends, and returns all that arrives until the gateway has answered a test request sent afterwards.
    /// </summary>
    public async Task<List<ReceivedMessage>> ExchangeAsync(params string[] messages)
    {
        await SendAsync([.. messages, "35=1|112=mark"]);
        var answers = new List<ReceivedMessage>();
        while (await ReadAsync() is var answer && answer[112] != "mark")
        {
            answers.Add(answer);
        }

        return answers;
    }

    public async Task<ReceivedMessage> ReadAsync() =>
        await TryReadAsync() ?? throw new EndOfStreamException("The gateway closed the connection.");

    public async Task<List<ReceivedMessage>> ReadToEndAsync()
    {
        var messages = new List<ReceivedMessage>();
        while (await TryReadAsync() is { } message)
        {
            messages.Add(message);
        }

        return messages;
    }

    public void Dispose()
    {
        reader.Dispose();
        stream.Dispose();
    }

    private async Task<ReceivedMessage?> TryReadAsync()
    {
        var start = "";
        while (start.Count('\u0001') < 2)
        {
            if (await ReadAsync(1) is not { Length: 1 } next)
            {
                return null;
            }

            start += next;
        }

        var message = start + await ReadAsync(int.Parse(start.Split('\u0001')[1][2..], CultureInfo.InvariantCulture));
        var trailer = await ReadAsync("10=000|".Length);
        Assert.Equal(
            $"10={message.Sum(character => character) % 256:D3}\u0001",
            trailer.Length == "10=000|".Length ? trailer : throw new EndOfStreamException($"Cut short: {message}"));
        var parsed = new ReceivedMessage(message.TrimEnd('\u0001').Split('\u0001').Select(field => field.Split('=', 2))
            .ToDictionary(field => int.Parse(field[0], CultureInfo.InvariantCulture), field => field[1]));
        ShippedDictionary.AssertAllows(parsed);
        return parsed;
    }

    private async Task<string> ReadAsync(int length)
    {
        var characters = new char[length];
        var reading = reader.ReadBlockAsync(characters.AsMemory());
        return new string(
            characters, 0, reading.IsCompleted ? await reading : await reading.AsTask().WaitAsync(Eventually.Limit));
    }
}

internal sealed record ReceivedMessage(Dictionary<int, string> Fields)
{
    public string? this[int tag] => Fields.GetValueOrDefault(tag);

    /// <summary>Those of the tags that it has, in the order asked.</summary>
    public string Show(params int[] tags) =>
        string.Join('|', tags.Where(Fields.ContainsKey).Select(tag => $"{tag}={Fields[tag]}"));

    public override string ToString() => Show([.. Fields.Keys]);
}

internal static class ReceivedMessages
{
    public static async Task<List<string>> Show(this Task<List<ReceivedMessage>> messages, params int[] tags) =>
        (await messages).ConvertAll(message => message.Show(tags));
}
