using Floorwalker.Analysis.Sources;
using Floorwalker.Functions;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();

// The Functions host already logs each request.
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
try
{
    builder.Services.AddFloorwalkerOnAzure(builder.Configuration);
}
catch (CannotRunException error)
{
    await Console.Error.WriteLineAsync($"error: {error.Message}");
    return 2;
}

await builder.Build().RunAsync();
return 0;
