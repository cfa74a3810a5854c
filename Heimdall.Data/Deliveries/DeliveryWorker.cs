using Hangfire;

namespace Heimdall.Data.Deliveries;

/// <summary>What Hangfire calls. It is not the courier itself, which Hangfire would dispose of after each job.</summary>
internal sealed class DeliveryWorker(Courier courier) : JobActivator
{
    public override object ActivateJob(Type jobType) => this;

    public void Take(long delivery) => courier.Start(delivery);
}
