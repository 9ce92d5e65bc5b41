using System.Globalization;
using System.Net;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

internal static class HtmlWriter
{
    /// <summary>Only the literal parts are markup. Every value is escaped, so that users' text stays text.</summary>
    public static void WriteHtml(this TextWriter page, FormattableString html) => page.WriteLine(string.Format(
        CultureInfo.InvariantCulture,
        html.Format,
        Array.ConvertAll(html.GetArguments(), value => value is int or double ? value : Escaped($"{value}"))));

    private static string Escaped(string text) => WebUtility.HtmlEncode(UserText.Printable(text));
}
