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
