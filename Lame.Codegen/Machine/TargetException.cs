namespace Lame.Codegen.Machine;

/// <summary>The options name a target or a CPU that cannot be compiled for. The message is one line for the user.</summary>
public sealed class TargetException(string message) : Exception(message);
