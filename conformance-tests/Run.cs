[assembly: Parallelizable(ParallelScope.Children)]
[assembly: LevelOfParallelism(3)]

namespace Heimdall.ConformanceTests;

[SetUpFixture]
internal sealed class Run
{
    [OneTimeTearDown]
    public async Task ClearUp()
    {
        try
        {
            await Shared.StopAsync();
        }
        finally
        {
            Directory.Delete(Scratch.Root, recursive: true);
        }
    }
}
