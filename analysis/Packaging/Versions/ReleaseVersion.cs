using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A PEP 440 version. Two spellings of one version, such as 1.0 and 1.0.0, are equal.</summary>
public sealed partial class ReleaseVersion : IComparable<ReleaseVersion>, IEquatable<ReleaseVersion>
{
    private const int MaxLength = 256;

    /// <summary>So many digits always fit a <see cref="long"/>.</summary>
    private const int MaxDigits = 18;

    private readonly long[] _release;
    private readonly long _epoch;
    private readonly Phase _phase;
    private readonly long _pre;
    private readonly long? _post;
    private readonly long? _dev;
    private readonly string[] _local = [];

    private ReleaseVersion(string text, long[] release)
    {
        Text = text;
        _release = release;
        _phase = Phase.Final;
    }

    private ReleaseVersion(string text, GroupCollection parts)
        : this(text, Array.ConvertAll(parts["release"].Value.Split('.'), Number))
    {
        _epoch = Number(parts["epoch"].Value);
        _pre = Number(parts["pre"].Value);
        _post = parts["post"].Success ? Number(parts["post"].Value) : null;
        _dev = parts["dev"].Success ? Number(parts["dev"].Value) : null;
        _phase = parts["phase"].Value switch
        {
            "a" or "alpha" => Phase.Alpha,
            "b" or "beta" => Phase.Beta,
            "" => _post is null && _dev is not null ? Phase.Development : Phase.Final,
            _ => Phase.Candidate,
        };
        _local = parts["local"].Value.Split(['.', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        for (var i = 0; i < _local.Length; i++)
        {
            _local[i] = IsNumber(_local[i]) ? _local[i].TrimStart('0') : _local[i];
        }
    }

    private enum Phase { Development, Alpha, Beta, Candidate, Final }

    /// <summary>The version as it was spelt.</summary>
    public string Text { get; }

    public long Epoch => _epoch;

    /// <summary>The dotted numbers, as many as were spelt.</summary>
    public IReadOnlyList<long> Release => _release;

    /// <summary>An alpha, a beta, a candidate or a development release.</summary>
    public bool IsPreRelease => _phase != Phase.Final || _dev is not null;

    public bool IsPostRelease => _post is not null;

    public bool IsLocal => _local.Length > 0;

    /// <summary>The version without its <c>+local</c> label.</summary>
    public ReleaseVersion Public => IsLocal ? Parse(Text[..Text.IndexOf('+', StringComparison.Ordinal)]) : this;

    /// <summary>The parts after the numbers, in the order in which they rank versions.</summary>
    private (long Phase, long Pre, long Post, long Dev) Suffixes =>
        ((long)_phase, _pre, _post ?? -1, _dev ?? long.MaxValue);

    public static bool operator ==(ReleaseVersion? left, ReleaseVersion? right) => Compare(left, right) == 0;

    public static bool operator !=(ReleaseVersion? left, ReleaseVersion? right) => Compare(left, right) != 0;

    public static bool operator <(ReleaseVersion? left, ReleaseVersion? right) => Compare(left, right) < 0;

    public static bool operator <=(ReleaseVersion? left, ReleaseVersion? right) => Compare(left, right) <= 0;

    public static bool operator >(ReleaseVersion? left, ReleaseVersion? right) => Compare(left, right) > 0;

    public static bool operator >=(ReleaseVersion? left, ReleaseVersion? right) => Compare(left, right) >= 0;

    public static ReleaseVersion Parse(string text) =>
        TryParse(text, out var version) ? version : throw new FormatException($"'{text}' is not a version.");

    public static bool TryParse(string? text, [NotNullWhen(true)] out ReleaseVersion? version)
    {
        version = null;
        text = text?.Trim();
        if (text is null || text.Length > MaxLength)
        {
            return false;
        }

        // Nearly every version is plain numbers, and an index lists thousands.
        var numbers = text.Split('.');
        if (Array.TrueForAll(numbers, number => number.Length is > 0 and <= MaxDigits && IsNumber(number)))
        {
            version = new(text, Array.ConvertAll(numbers, Number));
        }
        else if (System.Text.Ascii.IsValid(text) && Grammar().Match(text.ToLowerInvariant()) is { Success: true } match)
        {
            version = new(text, match.Groups);
        }

        return version is not null;
    }

    /// <summary>One of the dotted numbers; 0 past the last.</summary>
    public long Number(int index) => index < _release.Length ? _release[index] : 0;

    public int CompareTo(ReleaseVersion? other)
    {
        if (other is null)
        {
            return 1;
        }

        var order = CompareNumbers(other);
        if (order == 0)
        {
            order = Suffixes.CompareTo(other.Suffixes);
        }

        return order == 0 ? CompareLocal(other) : order;
    }

    public bool Equals(ReleaseVersion? other) => CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as ReleaseVersion);

    public override int GetHashCode() => HashCode.Combine(Number(0), Number(1), Number(2), Number(3), Suffixes);

    public override string ToString() => Text;

    /// <summary>Whether this leads up to a version, as 2.0rc1 does to 2.0, and 2.0.post1.dev3 to 2.0.post1.</summary>
    internal bool IsPreReleaseOf(ReleaseVersion other)
    {
        if (!IsPreRelease || other.IsPreRelease || CompareNumbers(other) != 0)
        {
            return false;
        }

        if (other._post is null)
        {
            return _phase != Phase.Final;
        }

        return _phase == Phase.Final && _post == other._post;
    }

    internal bool IsPostReleaseOf(ReleaseVersion other) =>
        IsPostRelease
        && other is { _post: null, _dev: null }
        && CompareNumbers(other) == 0
        && _phase == other._phase
        && _pre == other._pre;

    private int CompareLocal(ReleaseVersion other)
    {
        for (var i = 0; i < Math.Min(_local.Length, other._local.Length); i++)
        {
            var order = CompareLabels(_local[i], other._local[i]);
            if (order != 0)
            {
                return order;
            }
        }

        return _local.Length.CompareTo(other._local.Length);
    }

    private int CompareNumbers(ReleaseVersion other)
    {
        var order = _epoch.CompareTo(other._epoch);
        for (var i = 0; order == 0 && i < Math.Max(_release.Length, other._release.Length); i++)
        {
            order = Number(i).CompareTo(other.Number(i));
        }

        return order;
    }

    private static int Compare(ReleaseVersion? left, ReleaseVersion? right) =>
        left?.CompareTo(right) ?? (right is null ? 0 : -1);

    private static int CompareLabels(string left, string right) => (IsNumber(left), IsNumber(right)) switch
    {
        (true, false) => 1,
        (false, true) => -1,
        (true, true) when left.Length != right.Length => left.Length.CompareTo(right.Length),
        _ => string.CompareOrdinal(left, right),
    };

    private static bool IsNumber(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static long Number(string digits) =>
        digits.Length == 0 ? 0 : long.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
        ^v? ((?<epoch>[0-9]{1,18})!)? (?<release>[0-9]{1,18}(\.[0-9]{1,18})*)
        ([-_.]? (?<phase>alpha|a|beta|b|preview|pre|rc|c) [-_.]? (?<pre>[0-9]{0,18}))?
        (-(?<post>[0-9]{1,18}) | [-_.]? (post|rev|r) [-_.]? (?<post>[0-9]{0,18}))?
        ([-_.]? dev [-_.]? (?<dev>[0-9]{0,18}))?
        (\+(?<local>[a-z0-9]+([-_.][a-z0-9]+)*))? \z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Grammar();
}
