#include "acceptance/running.hpp"
#include "support/common/scans.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/ranges.h>

namespace thermarover::test {
namespace {

std::string scanFile(const ScratchFolder& folder, const std::string& name, const BoxWorld& world, const Pose3& pose) {
    std::string text = "nan nan nan\n";
    for (const Offset3& offset : simulatedScan(world, pose, {.rays = 30'000}).offsets) {
        text += fmt::format("{}\n", fmt::join(offset, " "));
    }
    return folder.write(name, text);
}

} // namespace

TEST(CommandLine, CleansAlignsAndFitsScans) {
    const ScratchFolder folder;
    const std::string first = scanFile(folder, "a.xyz", furnishedRoom(), standpoint(3, 2.5));
    const std::string second = scanFile(folder, "b.xyz", furnishedRoom(), standpoint(4, 3, 90));
    const Pose3 truth = standpoint(3, 2.5).inverse() * standpoint(4, 3, 90);
    EXPECT_LT(resultOf({"clean", second, folder / "b.pcd", "--voxel", "0,05", "--strays", "3"})["points"].number(),
              25'000);
    EXPECT_THAT(poseFromJson(resultOf({"register", folder / "b.pcd", first})["T_target_source"]),
                isNearPose(truth, 0.01, 0.1));

    resultOf({"patches", first, "--labels", folder / "labels.txt"});
    const std::string labels = readText(folder / "labels.txt");
    EXPECT_EQ(std::count(labels.begin(), labels.end(), '\n'), 30'001);
    EXPECT_TRUE(labels.starts_with("-1\n"));

    resultOf({"scans", folder / "p", "--add", first, second, "--align"});
    const auto scans =
        resultOf({"scans", folder / "p", "--merge", "a", "--make-floor", "a", "--patches", "a"})["scans"].items();
    ASSERT_EQ(scans.size(), 1U);
    EXPECT_GE(scans[0]["patches"].number(), 10);
    EXPECT_EQ(scans[0]["floor"].text(), "L1");
}

TEST(CommandLine, DrawsASectionToScaleAndKeepsViewsAndMeasurements) {
    const ScratchFolder folder;
    const std::string project = folder / "p";
    const std::string room = scanFile(folder, "a.xyz", furnishedRoom(), standpoint(4, 3, 30));
    resultOf({"scans", project, "--add", room});
    // 8 by 6 m fit A3 at 1:50, and so does the room only if it is turned along its walls.
    EXPECT_EQ(resultOf({"view", project, "a", "--along-walls", "--section", "0,2", "--save", "Plan", "--distance",
                        "Door=0,0,0:3,4,0", "--area", "Mat=0,0,0:2,0,0:2,3,0", "-o", folder / "plan.pdf"})["scale"]
                  .number(),
              50);
    const JsonValue kept =
        resultOf({"view", project, "a", "--use", "plan", "--scale", "20", "-o", folder / "large.pdf"});
    EXPECT_EQ(kept["measurements"].items().at(0)["distance"].number(), 5);
    EXPECT_EQ(kept["measurements"].items().at(1)["area"].number(), 3);
    EXPECT_EQ(readBytes(folder / "large.pdf", 4), "%PDF");
    EXPECT_THAT(runCli({"view", project, "a", "--scale", "1", "-o", folder / "huge.pdf"}).errors, HasSubstr("A0"));
    EXPECT_THAT(runCli({"view", project, "a", "--use", "Other"}).errors, HasSubstr("Plan"));

    resultOf({"clean", room, folder / "near.e57", "--keep", "range=0:2", "--erase=0,-9:9,-9:9,9:0,9"});
    const JsonValue near = resultOf({"info", folder / "near.e57"});
    EXPECT_LE(near["max"].items()[0].number(), 0);
    EXPECT_GT(near["min"].items()[0].number(), -2);
}

TEST(CommandLine, AnAlignmentInDoubtIsExitThreeUntilPointsArePaired) {
    const ScratchFolder folder;
    BoxWorld bare;
    bare.enclose({{0, 0, 0}, {8, 6, 3}});
    std::vector<std::string> arguments{"register", scanFile(folder, "a.xyz", bare, standpoint(4, 3)),
                                       scanFile(folder, "b.xyz", bare, standpoint(3, 2))};
    const Finished unaided = runCli(arguments);
    EXPECT_EQ(unaided.status, 3);
    EXPECT_THAT(unaided.errors, HasSubstr("pairs of points"));
    arguments.insert(arguments.end(),
                     {"--pair", "4,3,1.5:5.1,4,1.5", "--pair=-4,3,1.5:-3,3.9,1.5", "--pair", "4,-3,-1.5:5,-2,-1.4"});
    EXPECT_THAT(poseFromJson(resultOf(arguments)["T_target_source"]),
                isNearPose({.translation = {1, 1, 0}}, 0.01, 0.1));
}

} // namespace thermarover::test
