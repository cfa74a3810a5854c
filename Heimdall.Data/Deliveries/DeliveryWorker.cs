using Hangfire;

namespace Heimdall.Data.Deliveries;

/// <summary>What Hangfire calls.</summary>
internal sealed class DeliveryWorker(Courier courier) : JobActivator
{
    public override object ActivateJob(Type jobType) => this;

    public void Take(string queue, string round) => courier.Start(queue, round);
}
