using System.Net;
using System.Text;

namespace NomCloud.Platform.Tests.Limits;

/// <summary>A body of some mebibytes of one character and then an ending, made as it is sent.</summary>
internal sealed class RepeatedContent(char filler, int mebibytes, string ending = "") : HttpContent
{
    public bool GivesLength { get; init; } = true;

    protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
    {
        var block = Encoding.ASCII.GetBytes(new string(filler, 1 << 20));
        for (var sent = 0; sent < mebibytes; sent++)
        {
            await stream.WriteAsync(block);
        }

        await stream.WriteAsync(Encoding.ASCII.GetBytes(ending));
    }

    protected override bool TryComputeLength(out long length)
    {
        length = ((long)mebibytes << 20) + ending.Length;
        return GivesLength;
    }
}
