using System.Security.Cryptography;
using System.Text;

namespace Floorwalker.Review.Jobs;

/// <summary>Short, stable names for things whose own text is long or not to be trusted.</summary>
internal static class Digest
{
    public static string Of(int length, params string[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))))[..length];
}
