using System.CommandLine;
using Floorwalker.Cli.Commands;

var root = new RootCommand("Finds Python code that is too new for the declared floors, and broken API promises.")
{
    CheckCommand.Create(),
    FloorsCommand.Create(),
    WhyCommand.Create(),
    SinceCommand.Create(),
    ExplainCommand.Create(),
    ServeCommand.Create(),
    SetupCommand.Create(),
};

return CommandRunner.Run(root, args);
