using System.Threading.Channels;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Jobs;
using Microsoft.Data.Sqlite;

namespace Floorwalker.Server.Serve;

/// <summary>
/// The queue in one SQLite file, which one process holds. So a job that is marked as running when the file is opened
/// was cut short, and is due at once.
/// </summary>
internal sealed class SqliteJobQueue : IJobQueue, IDisposable
{
    private const int Version = 1;
    private const int Busy = 5;

    /// <summary>A finished job's id is kept for as long as any GitHub can deliver it again.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromDays(7);

    private readonly Lock _gate = new();
    private readonly SqliteConnection _database;
    private readonly TimeProvider _time;

    private readonly Channel<bool> _arrivals = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(Worker.JobsAtOnce) { FullMode = BoundedChannelFullMode.DropWrite });

    public SqliteJobQueue(string folder, TimeProvider time)
    {
        _time = time;
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "jobs.db");
        var options = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 3 };
        _database = new SqliteConnection(options.ToString());
        try
        {
            Open(path);
        }
        catch (SqliteException error)
        {
            _database.Dispose();
            throw new CannotRunException(
                error.SqliteErrorCode == Busy
                    ? $"Another floorwalker is using {path}."
                    : $"Cannot use {path}: {error.Message}",
                error);
        }
    }

    private long Now => _time.GetUtcNow().ToUnixTimeMilliseconds();

    public Task EnqueueAsync(Job job, CancellationToken cancellation)
    {
        Run(
            "INSERT OR IGNORE INTO jobs (id, job, state, due) VALUES ($0, $1, 'waiting', $2)",
            job.Id,
            job.Serialize(),
            Now);
        _arrivals.Writer.TryWrite(true);
        return Task.CompletedTask;
    }

    /// <summary>The jobs that wait or run.</summary>
    public long Count() => (long)Run("SELECT count(*) FROM jobs WHERE state IN ('waiting', 'running')")![0];

    /// <summary>The job that has been due longest, if any, and how often it has been cut short.</summary>
    public (string Id, string Text, long Crashes)? Take() => Run(
        """
        UPDATE jobs SET state = 'running'
        WHERE id = (SELECT id FROM jobs WHERE state = 'waiting' AND due <= $0 ORDER BY due, rowid LIMIT 1)
        RETURNING id, job, crashes
        """,
        Now) is [string id, string text, long crashes] ? (id, text, crashes) : null;

    /// <summary>Returns when a job arrives or the next one falls due.</summary>
    public async Task WaitAsync(CancellationToken cancellation)
    {
        var due = Run("SELECT min(due) FROM jobs WHERE state = 'waiting'") is [long next] ? next : long.MaxValue;
        using var alarm = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        alarm.CancelAfter((int)Math.Clamp(due - Now, 1, 10_000));
        Task arrival = _arrivals.Reader.ReadAsync(alarm.Token).AsTask();
        await arrival.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void PutBack(Job job, TimeSpan after)
    {
        var due = Now + (long)after.TotalMilliseconds;
        var text = job.Serialize();
        Run("UPDATE jobs SET job = $1, state = 'waiting', due = $2, crashes = 0 WHERE id = $0", job.Id, text, due);
        _arrivals.Writer.TryWrite(true);
    }

    public void Finish(string id) => Run(
        """
        UPDATE jobs SET job = '', state = 'done', due = $1 WHERE id = $0;
        DELETE FROM jobs WHERE state = 'done' AND due < $2;
        """,
        id,
        Now,
        Now - (long)Memory.TotalMilliseconds);

    public void Dispose() => _database.Dispose();

    private void Open(string path)
    {
        _database.Open();
        Run("PRAGMA locking_mode = EXCLUSIVE");
        if (Run("PRAGMA user_version") is [long found and not (0 or Version)])
        {
            _database.Dispose();
            throw new CannotRunException($"{path} has version {found}, and this floorwalker reads version {Version}.");
        }

        Run("PRAGMA journal_mode = WAL");
        Run($"""
            PRAGMA synchronous = FULL;
            CREATE TABLE IF NOT EXISTS jobs (
                id TEXT PRIMARY KEY,
                job TEXT NOT NULL,
                state TEXT NOT NULL,
                due INTEGER NOT NULL,
                crashes INTEGER NOT NULL DEFAULT 0);
            CREATE INDEX IF NOT EXISTS jobs_by_due ON jobs (state, due);
            PRAGMA user_version = {Version};
            UPDATE jobs SET state = 'waiting', crashes = crashes + 1 WHERE state = 'running';
            """);
    }

    /// <summary>Runs statements to their end, and gives the last row.</summary>
    private object[]? Run(string sql, params object[] values)
    {
        lock (_gate)
        {
            using var command = _database.CreateCommand();
            command.CommandText = sql;
            command.Parameters.AddRange(values.Select((value, index) => new SqliteParameter($"${index}", value)));
            using var reader = command.ExecuteReader();
            object[]? row = null;
            do
            {
                while (reader.Read())
                {
                    reader.GetValues(row = new object[reader.FieldCount]);
                }
            }
            while (reader.NextResult());

            return row;
        }
    }
}
