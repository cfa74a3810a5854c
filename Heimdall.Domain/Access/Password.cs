using System.Globalization;
using System.Security.Cryptography;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Access;

/// <summary>Passwords are kept as salted PBKDF2 hashes that carry their own cost, so the cost can rise later.</summary>
internal static class Password
{
    private const int MinLength = 8;
    private const int MaxLength = 1000;

    // OWASP's figure for PBKDF2 with HMAC-SHA-256.
    private const int Iterations = 600_000;

    /// <summary>Checked when the user is unknown, so that timing does not tell which names exist.</summary>
    public static string Decoy { get; } = Format(new byte[16], new byte[32]);

    /// <summary>About 98 bits, without the characters that are misread when copied from a screen.</summary>
    public static string Generate() => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz2345678", 20);

    public static string Hash(string password)
    {
        if (password.Length is < MinLength or > MaxLength)
        {
            throw new InputException($"A password needs between {MinLength} and {MaxLength} characters.");
        }

        var salt = RandomNumberGenerator.GetBytes(16);
        return Format(salt, Derive(password, salt, Iterations));
    }

    public static bool Matches(string password, string hash) =>
        hash.Split('$') is ["pbkdf2-sha256", var iterations, var salt, var expected]
        && CryptographicOperations.FixedTimeEquals(
            Derive(password, Convert.FromBase64String(salt), int.Parse(iterations, CultureInfo.InvariantCulture)),
            Convert.FromBase64String(expected));

    private static byte[] Derive(string password, byte[] salt, int iterations) =>
        Rfc2898DeriveBytes.Pbkdf2(password, salt, iterations, HashAlgorithmName.SHA256, 32);

    private static string Format(byte[] salt, byte[] key) =>
        $"pbkdf2-sha256${Iterations}${Convert.ToBase64String(salt)}${Convert.ToBase64String(key)}";
}
