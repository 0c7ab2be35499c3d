namespace Floorwalker.Functions.Tests.Harness;

/// <summary>The tests that share one Azurite, each with an account of its own.</summary>
[CollectionDefinition(nameof(OnAzurite))]
public sealed class OnAzurite : ICollectionFixture<Azurite>;
