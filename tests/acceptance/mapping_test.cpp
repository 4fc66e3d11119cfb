#include "running.hpp"
#include "support/common/buildings.hpp"
#include "support/common/files.hpp"
#include "support/common/lidar.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/imaging/image_file.hpp"

namespace thermarover::test {
namespace {

TEST(CommandLine, ExploresAPlanProposesScansAndMapsACaptureIntoTheProject) {
    const ScratchFolder folder;
    const std::string plan = folder / "office.png";
    const std::string project = folder / "office";
    writePng(officePlan().shades, plan);
    const JsonValue explored = resultOf({"explore", plan, "--resolution", "0.05", "--start", "2,2", "--only-2d"});
    EXPECT_GT(explored["floor_seen"].number(), 0.98);
    EXPECT_EQ(explored["scans"].items().at(0)["x"].number(), 2);
    EXPECT_EQ(runCli({"explore", plan, "--resolution", "0.05", "--save"}).status, 2);
    const JsonValue proposed = resultOf({"positions", plan, "--resolution", "0.05", "--project", project});
    EXPECT_LT(proposed["scans"].items().size(), explored["scans"].items().size());
    EXPECT_EQ(resultOf({"info", project})["tasks"].number(), proposed["scans"].items().size());

    const std::string capture = folder.write(
        "walk.pcap", pcapOf(packetsOf({ringCorridor(), [](double time) { return alongRing(time, 0); }, 1.99})));
    EXPECT_EQ(resultOf({"info", capture})["sweeps"].number(), 20);
    const JsonValue mapped =
        resultOf({"map", capture, "-o", folder / "map.ply", "--trajectory", folder / "way.txt", "--project", project});
    EXPECT_EQ(resultOf({"info", folder / "map.ply"})["points"].number(), mapped["points"].number());
    EXPECT_EQ(resultOf({"info", project})["scans"].number(), 1);
    const std::string way = readText(folder / "way.txt");
    const auto last = splitWords(splitAt(trimmed(way), '\n').back());
    EXPECT_NEAR(*parseNumber(last.at(0)), lidarEpoch + 1.945, 0.01);
    EXPECT_NEAR(*parseNumber(last.at(1)), 1.895, 0.02);
    EXPECT_THAT(runCli({"map", plan}).errors, HasSubstr("no lidar capture or bag"));
}

} // namespace
} // namespace thermarover::test
