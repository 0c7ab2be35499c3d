using System.Diagnostics;
using CsCheck;
using Floorwalker.Review.Commits;

namespace Floorwalker.Review.Tests;

public sealed class PatchTests
{
    private static readonly Gen<string> Text =
        Gen.OneOf("a\n", "b\n", "\n", "c\r\n", "+\n", "-- x\n", "@@ -1 +1 @@\n", "é")
        .Array[0, 30].Select(lines => string.Concat(lines));

    [Fact]
    public void Reverting_gits_own_diff_gives_the_old_file() => Gen.Select(Text, Text, Text, Gen.Int[0, 3]).ForEach(
        60,
        sample =>
        {
            var (old, edited, common, context) = sample;
            var (before, after) = (edited + common + old, old + common + edited);
            using var folder = new ScratchFolder().Write("before", before).Write("after", after);
            var diff = Outcome.Of(new ProcessStartInfo(
                "git", ["diff", "--no-index", "--no-color", "--no-ext-diff", $"-U{context}", "before", "after"])
            {
                WorkingDirectory = folder.Root,
            });

            Assert.Equal(before, new Patch(diff.Output).Revert(after));
        });

    [Fact]
    public void Added_and_context_lines_take_comments_and_no_others()
    {
        var patch = new Patch("@@ -2,2 +2,3 @@ def f():\n a\n+b\n c\n@@ -9 +9,0 @@\n-d\n@@ -20 +20 @@\n-e\n+f");

        Assert.Equal([2, 3, 4, 20], Enumerable.Range(0, 30).Where(patch.Shows));
    }
}
