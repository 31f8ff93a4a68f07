using Lame.Tests.Driver;

namespace Lame.Tests.Backend;

internal static class Fixtures
{
    public const string OldestLlvm = "libLLVM.so.19.1";

    extension(Workspace workspace)
    {
        /// <summary>Copies files from beside these tests.</summary>
        public void AddFixtures(params string[] names) => workspace.CopyFrom("tests/Lame.Tests/Backend", names);

        public void CopyFrom(string folder, params string[] names)
        {
            foreach (string name in names)
                File.Copy(Repository.PathOf($"{folder}/{name}"), workspace.PathOf(name));
        }

        /// <summary>Builds a C program against the libraries in the workspace, and runs it.</summary>
        public Outcome RunC(params string[] arguments)
        {
            string[] options = ["-Wall", "-Wextra", "-Werror", "-L.", "-Wl,-rpath,$ORIGIN", "-o", "host"];
            workspace.Run("clang-22", [.. options, .. arguments, "-lm", "-pthread"]).Succeeded();
            return workspace.Run(new Command(workspace.PathOf("host")) { Environment = Sanitizers.Options(detectsLeaks: true) });
        }
    }
}
