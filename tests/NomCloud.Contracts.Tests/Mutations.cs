using CsCheck;

namespace NomCloud.Contracts.Tests;

/// <summary>Seeded damage to a valid text, for fuzzing its parser.</summary>
internal static class Mutations
{
    private const string Alphabet = "0123456789CPcpTZX -+:.,\0\t\u0663\u00e9\u017f\ud83d";

    public static IEnumerable<string> Of(string valid)
    {
        var random = new PCG(stream: 1, seed: 54);
        for (var run = 0; run < 20_000; run++)
        {
            var text = valid;
            for (var edits = 1 + random.Next(3); edits > 0; edits--)
            {
                var at = (int)random.Next((uint)text.Length);
                var inserted = new string(Alphabet[(int)random.Next((uint)Alphabet.Length)], (int)random.Next(2));
                text = text.Remove(at, (int)random.Next(2)).Insert(at, inserted);
            }

            yield return text;
        }
    }
}
