namespace Floorwalker.Analysis.Sources;

/// <summary>
/// Adds up, while a file is parsed, the memory that checking it will take. A file's size says little of that: a byte
/// costs from 5 bytes in a docstring to over 200 in <c>x=[a,b]</c>.
/// </summary>
/// <param name="budget">Null to hold the file only to its own limit.</param>
internal sealed class MemoryMeter(MemoryBudget? budget = null)
{
    private const long MostBytes = 450L * 1024 * 1024;
    private const long BytesBetweenChecks = 2L * 1024 * 1024;

    /// <summary>The rest of the estimate is the syntax tree, which is on the heap already.</summary>
    private const double ShareStillToCome = 0.6;

    private long _estimate;
    private long _nextCheck = BytesBetweenChecks;

    /// <summary>What the budget has set aside for this file.</summary>
    public long Reserved { get; private set; }

    /// <exception cref="UnreadableException">The file is past its limit, or there is no room for it.</exception>
    public void Add(long bytes)
    {
        _estimate += bytes;
        if (_estimate >= _nextCheck)
        {
            Check();
        }
    }

    /// <summary>Once this has thrown, every later <see cref="Add"/> checks again.</summary>
    private void Check()
    {
        if (_estimate > MostBytes)
        {
            throw new UnreadableException($"checking so much code would take over {MostBytes >> 20} MB of memory");
        }

        var more = (long)(_estimate * ShareStillToCome) - Reserved;
        Reserved += more;
        budget?.Reserve(more, _estimate);
        _nextCheck = _estimate + BytesBetweenChecks;
    }
}
