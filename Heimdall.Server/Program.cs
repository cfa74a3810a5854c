using Heimdall.Server.Commands;

return await CommandTree.RunAsync(args);
