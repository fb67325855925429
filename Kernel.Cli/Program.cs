using Apa10x.Cli;

return Tool.Run(args, Host.FromConsole());
