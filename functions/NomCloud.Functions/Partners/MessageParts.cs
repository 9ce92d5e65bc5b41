using System.Text;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

/// <summary>Keeps the parts of large messages until the last has come, in whatever order they do.</summary>
internal sealed class MessageParts(StorageAccount account)
{
    private readonly Table table = new(account, TableNames.PartnerParts);

    /// <summary>The whole message, or null while a part is missing.</summary>
    /// <exception cref="InvalidDataException">
    /// The parts are all there, and do not make the message that they name.
    /// </exception>
    public async Task<string?> AddAsync(MessagePart part, CancellationToken ct)
    {
        // Each writes before it reads, so of two last parts that come together, at least one finds them all.
        await table.PutAsync(At(part, part.Number), part.Data, ct);
        List<byte> whole = [];
        for (var number = part.Count; number > 0; number--)
        {
            if (await table.FindAsync<byte[]>(At(part, number), ct) is not { } piece)
            {
                return null;
            }

            whole.InsertRange(0, piece.Value);
        }

        return PartnerJson.DigestOf([.. whole]) == part.Digest
            ? Encoding.UTF8.GetString([.. whole])
            : throw new InvalidDataException("The parts do not make a message with their digest.");
    }

    public Task ForgetAsync(MessagePart part, CancellationToken ct) =>
        Concurrently.ForEachAsync(
            Enumerable.Range(1, part.Count), number => table.DeleteAsync(At(part, number), ct), ct);

    private static RowKey At(MessagePart part, int number) =>
        new(RowKey.Of(part.From, part.Digest), RowKey.Number(number));
}
