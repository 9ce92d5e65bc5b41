using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Fix;

/// <summary>One address that the gateway listens on.</summary>
/// <param name="Setting">The name of the setting that gives its port number.</param>
/// <param name="Certificate">Null for plain TCP.</param>
internal sealed record FixSettings(string Setting, IPEndPoint EndPoint, SslStreamCertificateContext? Certificate)
{
    /// <summary>A PKCS #12 file, or a PEM file that holds the certificate and then its chain.</summary>
    public const string CertificateName = "NomCloud:Engine:FixCertificate";

    /// <summary>The PEM file of the private key, if it is not in the certificate's own.</summary>
    public const string CertificateKeyName = "NomCloud:Engine:FixCertificateKey";

    public const string CertificatePasswordName = "NomCloud:Engine:FixCertificatePassword";

    public bool MayCarryKeys => Setting != EngineSettingNames.FixPlainPort;

    /// <summary>For clients that cannot use TLS, beside the main address. Null if there is none.</summary>
    public static FixSettings? PlainFrom(EngineSettings engine) => engine.FixPlainPort is { } port
        ? new FixSettings(EngineSettingNames.FixPlainPort, new IPEndPoint(engine.Address, port), null)
        : null;

    /// <summary>The main address. Null if the gateway is switched off.</summary>
    /// <exception cref="EngineStartException">The certificate cannot be used.</exception>
    public static FixSettings? From(EngineSettings engine, IConfiguration configuration)
    {
        if (engine.FixPort is not { } port)
        {
            return null;
        }

        var path = Text(CertificateName);
        try
        {
            var certificate = path is null ? null : Load(path, Text(CertificateKeyName), Text(CertificatePasswordName));
            return new FixSettings(EngineSettingNames.FixPort, new IPEndPoint(engine.Address, port), certificate);
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new EngineStartException(
                $"The setting {CertificateName} is '{path}', which cannot be used for TLS. {error.Message}", error);
        }

        string? Text(string name) => configuration[name] is { Length: > 0 } text ? text : null;
    }

    private static SslStreamCertificateContext Load(string path, string? keyPath, string? password)
    {
        var bytes = File.ReadAllBytes(path);
        var chain = new X509Certificate2Collection();
        if (bytes.AsSpan().IndexOf("-----BEGIN"u8) >= 0)
        {
            chain.ImportFromPemFile(path);
            using var pem = password is null
                ? X509Certificate2.CreateFromPemFile(path, keyPath)
                : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);

            // Windows will not serve with a key that exists only in memory.
            chain[0] = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        }
        else
        {
            chain = X509CertificateLoader.LoadPkcs12Collection(bytes, password);
        }

        var own = chain.FirstOrDefault(certificate => certificate.HasPrivateKey)
            ?? throw new CryptographicException("It has no private key.");
        return SslStreamCertificateContext.Create(own, chain, offline: true);
    }
}
