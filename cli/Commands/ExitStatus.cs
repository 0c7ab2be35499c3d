namespace Floorwalker.Cli.Commands;

internal static class ExitStatus
{
    public const int Clean = 0;
    public const int Findings = 1;
    public const int CannotRun = 2;
}
