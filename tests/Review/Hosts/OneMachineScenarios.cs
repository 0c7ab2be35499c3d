namespace Floorwalker.Review.Tests.Hosts;

public sealed class OneMachineScenarios()
    : HostScenarios<InProcessHost>((github, scratch) => new InProcessHost(github, scratch));
