using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing.Indexes;

/// <summary>How a server answers a request for part of a file.</summary>
public enum Ranges
{
    Served,

    /// <summary>It advertises them, and sends the whole file.</summary>
    Ignored,

    Refused,

    /// <summary>416 for a range that runs past the end.</summary>
    Exact,
}

/// <summary>A package index on loopback, which can be made to misbehave as real ones do.</summary>
public sealed class IndexStandIn : IDisposable
{
    private readonly WebApplication _server;
    private readonly ConcurrentDictionary<string, ListedFile> _files = new();
    private readonly ConcurrentQueue<Func<HttpContext, Task?>> _faults = new();
    private long _fileBytes;

    public IndexStandIn(X509Certificate2? certificate = null) => _server = Loopback.Serve(AnswerLateAsync, certificate);

    public string Origin => _server.Urls.Single();

    public string Url => $"{Origin}/simple/";

    /// <summary>Otherwise HTML, whatever is asked for.</summary>
    public bool SpeaksJson { get; init; } = true;

    /// <summary>Otherwise a bare list of links: no hashes, no requires-python, no metadata files.</summary>
    public bool IsAnnotated { get; init; } = true;

    public Ranges Ranges { get; init; }

    /// <summary><c>user:password</c>, where it wants them.</summary>
    public string? Credentials { get; init; }

    /// <summary>What the links start with.</summary>
    public string FileFolder { get; init; } = "../../files/";

    public int MaxAge { get; init; } = 600;

    /// <summary>How long each request takes. Only a benchmark has a use for it.</summary>
    public TimeSpan Latency { get; init; }

    public ConcurrentQueue<(string Path, string Authorization)> Requests { get; } = new();

    /// <summary>The archives of which any part was asked for.</summary>
    public string[] Fetched =>
    [
        .. Requests.Select(request => request.Path)
            .Where(path => path.StartsWith("/files/", StringComparison.Ordinal))
            .Where(path => !path.EndsWith(".metadata", StringComparison.Ordinal))
            .Select(path => path["/files/".Length..])
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    public long FileBytesSent => Interlocked.Read(ref _fileBytes);

    public IndexStandIn Add(ListedFile file)
    {
        _files[file.Name] = IsAnnotated ? file : file with { Sha256 = null, RequiresPython = null, Metadata = null };
        return this;
    }

    public IndexStandIn Add(params IEnumerable<Package> packages) => packages.Aggregate(this, (_, package) =>
        Add(new ListedFile(package.Name, package.WheelName, package.Wheel())
        {
            RequiresPython = package.RequiresPython,
            IsYanked = package.IsYanked,
            Uploaded = package.Uploaded,
            Metadata = package.Metadata,
        }));

    /// <summary>Answers the next requests whose path matches in another way.</summary>
    public void Inject(string path, RequestDelegate answer, int times = int.MaxValue) => _faults.Enqueue(context =>
        Regex.IsMatch(context.Request.Path.Value!, path) && Interlocked.Decrement(ref times) >= 0
            ? answer(context)
            : null);

    public void Inject(string path, int status, int times = int.MaxValue) =>
        Inject(path, context => Task.Run(void () => context.Response.StatusCode = status), times);

    /// <summary>Fails with a status, and asks to be tried again at once, so that no test waits.</summary>
    public void Fail(string path, int status = 503, int times = int.MaxValue)
    {
        Inject(path, Answer, times);

        Task Answer(HttpContext context)
        {
            context.Response.StatusCode = status;
            context.Response.Headers.RetryAfter = "0";
            return Task.CompletedTask;
        }
    }

    /// <summary>Ends every injected fault.</summary>
    public void Recover() => _faults.Clear();

    public void Dispose() => ((IDisposable)_server).Dispose();

    private async Task AnswerLateAsync(HttpContext context)
    {
        await Task.Delay(Latency);
        await AnswerAsync(context);
    }

    private Task AnswerAsync(HttpContext context)
    {
        var authorization = context.Request.Headers.Authorization.ToString();
        Requests.Enqueue((context.Request.Path.Value!, authorization));
        if (_faults.Select(fault => fault(context)).FirstOrDefault(answer => answer is not null) is { } injected)
        {
            return injected;
        }

        var isWelcome = Credentials is null
            || authorization == $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(Credentials))}";
        var result = context.Request.Path.Value!.Split('/') switch
        {
            _ when !isWelcome => new Answer(401),
            [_, "simple", ""] => new Answer(200),
            [_, "simple", var project, ""] => Page(context, project),
            [_, "files", var name] when _files.TryGetValue(name, out var file) => File(context, file.Bytes),
            [_, "files", var name] when _files.GetValueOrDefault(Path.ChangeExtension(name, null))?.Metadata is { } text
                => new Answer(200, Encoding.UTF8.GetBytes(text)),
            _ => new Answer(404),
        };
        context.Response.StatusCode = result.Status;
        context.Response.ContentLength = result.Body.Length;
        return result.Body.IsEmpty ? Task.CompletedTask : context.Response.Body.WriteAsync(result.Body).AsTask();
    }

    private Answer Page(HttpContext context, string project)
    {
        var files = _files.Values.Where(file => file.Project == project).ToList();
        var isJson = SpeaksJson
            && context.Request.Headers.Accept.ToString().Contains("+json", StringComparison.Ordinal);
        var tag = $"\"{files.Count}\"";
        context.Response.Headers.ETag = tag;
        context.Response.Headers.CacheControl = $"max-age={MaxAge}";
        context.Response.ContentType = isJson ? "application/vnd.pypi.simple.v1+json" : "text/html";
        var text = isJson
            ? JsonSerializer.Serialize(new { name = project, files = files.Select(file => file.Json(FileFolder)) })
            : $"<html><body>{string.Concat(files.Select(file => file.Anchor(FileFolder)))}</body></html>";
        if (files.Count == 0)
        {
            return new(404);
        }

        return context.Request.Headers.IfNoneMatch == tag ? new(304) : new(200, Encoding.UTF8.GetBytes(text));
    }

    private Answer File(HttpContext context, byte[] bytes)
    {
        context.Response.Headers.AcceptRanges = "bytes";
        var answer = (context.Request.GetTypedHeaders().Range?.Ranges.Single(), Ranges) switch
        {
            (null, _) or (_, Ranges.Ignored) => new Answer(200, bytes),
            ({ From: null }, _) or (_, Ranges.Refused) => new Answer(501),
            (var range, Ranges.Exact) when range.To >= bytes.Length => new Answer(416),
            var (range, _) => Part((int)range.From!, (int)Math.Min(range.To ?? long.MaxValue, bytes.Length - 1)),
        };
        Interlocked.Add(ref _fileBytes, answer.Body.Length);
        return answer;

        Answer Part(int first, int last)
        {
            context.Response.Headers.ContentRange = $"bytes {first}-{last}/{bytes.Length}";
            return first > last ? new(416) : new(206, bytes.AsMemory(first..(last + 1)));
        }
    }

    private readonly record struct Answer(int Status, ReadOnlyMemory<byte> Body = default);
}
