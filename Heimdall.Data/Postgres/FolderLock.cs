using System.Runtime.InteropServices;
using Heimdall.Domain.Faults;
using Microsoft.Win32.SafeHandles;

namespace Heimdall.Data.Postgres;

/// <summary>
/// An flock on a folder. The kernel releases it when the process dies, so a crash leaves nothing to clear up.
/// .NET can neither open a folder nor wait for a lock, hence the system calls.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const int Shared = 1;
    private const int Exclusive = 2;
    private const int DoNotWait = 4;
    private const int Unlock = 8;
    private const int Interrupted = 4;

    private readonly SafeFileHandle handle;

    public FolderLock(string folder)
    {
        var descriptor = Open(System.Text.Encoding.UTF8.GetBytes(folder + '\0'), CloseOnExec);
        handle = descriptor >= 0
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw new SetupException($"Cannot open {folder}: {Marshal.GetLastPInvokeErrorMessage()}. Run Heimdall as the user who made it.");
    }

    /// <summary>A short path to the folder, good while this object lives.</summary>
    public string Alias => $"/proc/{Environment.ProcessId}/fd/{Descriptor}";

    private int Descriptor => (int)handle.DangerousGetHandle();

    public void WaitShared() => Wait(Shared);

    public void WaitExclusive() => Wait(Exclusive);

    public bool TryExclusive() => Flock(Descriptor, Exclusive | DoNotWait) == 0;

    public void Release() => Wait(Unlock);

    public void Dispose() => handle.Dispose();

    private void Wait(int operation)
    {
        while (Flock(Descriptor, operation) != 0)
        {
            if (Marshal.GetLastPInvokeError() != Interrupted)
            {
                throw new SetupException($"Cannot lock the data directory: {Marshal.GetLastPInvokeErrorMessage()}.");
            }
        }
    }

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Flock(int descriptor, int operation);
}
