namespace Floorwalker.Benchmarks;

/// <summary>Python of any size, with the classes, guards and findings of ordinary code.</summary>
internal static class MadeUpCode
{
    /// <summary>Modules go a hundred to a package, and all build on the first of theirs.</summary>
    public static string PathOf(int module) => $"app/part{module / 100}/module{module % 100}.py";

    public static string Module(int number, int classes) =>
        "import gadgets\n\n"
        + (number % 100 == 0 ? "Base = gadgets.Gear\n" : "from .module0 import Base\n")
        + string.Concat(Enumerable.Range(0, classes).Select(Class));

    /// <summary>A function whose parameter has a type only by the call in <see cref="Caller"/>.</summary>
    public static string Callee(int module) => $"\n\ndef tally{module}(given):\n    return given.count()\n";

    /// <summary>That call, for another module of the first package.</summary>
    public static string Caller(int module) =>
        $"\n\nfrom .module{module} import tally{module}\n\ntally{module}(Machine0('m', []).parts[0])\n";

    private static string Class(int number) => $"""


        class Machine{number}(Base):
            def __init__(self, name: str, parts: list[gadgets.Gear]):
                self.name = name.strip()
                self.parts = parts

            def run(self, rounds=1):
                if not self.parts:
                    return None
                for part in self.parts:
                    part.turn()
                if hasattr(gadgets, "new_1"):
                    gadgets.new_1()
                return [self.turn() for _ in range(rounds)]


        try:
            machine{number} = Machine{number}("m", [gadgets.Gear()])
        except ValueError:
            machine{number} = gadgets.{(number % 10 == 0 ? "new_2" : "old")}()

        """;
}
