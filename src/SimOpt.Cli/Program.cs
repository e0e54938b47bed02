using System.Text;
using SimOpt.Cli;

if (OperatingSystem.IsWindows() || Console.IsOutputRedirected)
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

using var interrupts = new Interrupts();
return CommandLine.Run(
    args,
    new Terminal(Console.Out, Console.Error)
    {
        ShowsBars = !Console.IsErrorRedirected,
        Interrupted = interrupts.Token,
        Watchdog = interrupts.Watchdog,
        Elapsed = Terminal.SinceProcessStart,
    }
);
