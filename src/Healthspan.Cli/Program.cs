using System.Runtime.InteropServices;
using System.Text;
using Healthspan.Cli;

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    // The first Ctrl-C lets the work stop and tidy up; a second ends the process at once.
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
});

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = utf8;
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16);
using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return App.Run(args, new Terminal(output, errors, interruption.Token) { ShowsProgress = !Console.IsErrorRedirected });
