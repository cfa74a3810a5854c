using Heimdall.Data.Editing;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wfs.Operations;

internal static class LockFaults
{
    /// <summary>Runs edits, and gives a failure over a lock the code that WFS has for it.</summary>
    public static async Task<T> RunEditsAsync<T>(this LayerEditor editor, FeatureTypes types, Func<EditTransaction, Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            return await editor.RunAsync(types.Caller, work, cancellation);
        }
        catch (LockException failure)
        {
            throw failure.Fault switch
            {
                LockFault.Needed => new OwsException("MissingParameterValue", failure.Message, "lockId"),
                LockFault.Wrong => new OwsException("InvalidLockId", failure.Message, "lockId"),
                LockFault.Expired => new OwsException("LockHasExpired", failure.Message, "lockId", StatusCodes.Status403Forbidden),
                _ => new OwsException("CannotLockAllFeatures", failure.Message),
            };
        }
    }
}
