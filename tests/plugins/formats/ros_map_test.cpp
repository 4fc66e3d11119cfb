#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"

namespace thermarover::test {

class RosMap : public testing::Test {
protected:
    /// One row: occupied, between the thresholds, unknown, free.
    PlanFile read(const std::string& settings, const std::string& greys = "0 128 205 254") const {
        folder.write("m.pgm", "P2\n# a comment\n4 1\n255\n" + greys + "\n");
        return FormatRegistry::installed().readPlan(folder.write("m.yaml", settings));
    }

    static std::string freeCells(const PlanFile& file) {
        std::string cells;
        for (const auto grey : file.floors.at(0).plan->shades.values()) {
            cells += shade::isFree(grey) ? '.' : '#';
        }
        return cells;
    }

    const ScratchFolder folder;
    const std::string placed =
        "image: m.pgm\nresolution: 0.5\norigin: [10, 20, 1.5707963267949]\noccupied_thresh: 0.65\n";
    const std::string usual = placed + "negate: 0\nfree_thresh: 0.196\n";
};

TEST_F(RosMap, PlacesPixelsByOriginAndYaw) {
    const PlanFile file = read(usual);
    EXPECT_EQ(freeCells(file), "###.");
    EXPECT_LT(distance(file.floors[0].plan->toMap({3.5, 0.5}), {9.75, 21.75}), 1e-9);
    EXPECT_THAT(file.warnings, IsEmpty());
}

TEST_F(RosMap, UnderstandsNegateAndModes) {
    EXPECT_EQ(freeCells(read(placed + "negate: true\nfree_thresh: 0.196", "255 127 50 1")), "###.");
    EXPECT_EQ(freeCells(read(usual + "mode: scale")), "###.");
    EXPECT_EQ(freeCells(read(usual + "mode: raw", "100 50 255 0")), "###.");
    EXPECT_EQ(freeCells(read(placed + "negate: 0\nfree_thresh: 0.05", "220 240 245 254")), "##..");
}

TEST_F(RosMap, UnknownSpaceIsNeverFreeAndSaysSo) {
    const PlanFile file = read(placed + "negate: 0\nfree_thresh: 0.25");
    EXPECT_EQ(freeCells(file), "###.");
    EXPECT_THAT(file.warnings, ElementsAre(HasSubstr("free_thresh of 0.25")));
}

TEST_F(RosMap, FindsAnImageWhosePathIsTheRobots) {
    const PlanFile file = read("\xEF\xBB\xBFImage: /home/robot/maps/m.pgm\r\nresolution: 0,05\r\n");
    EXPECT_EQ(file.floors[0].plan->resolution, 0.05);
    EXPECT_THAT(file.warnings, testing::Contains(HasSubstr("beside the map")));
}

TEST_F(RosMap, FaultsNameTheirCause) {
    EXPECT_THAT(errorOf([&] { read("image: gone.pgm\nresolution: 1"); }),
                HasSubstr("m.yaml, line 1: the map's image \"gone.pgm\" is missing"));
    EXPECT_THAT(errorOf([&] { read("image: m.pgm\nresolution: 0"); }), HasSubstr("line 2: resolution is 0"));
    EXPECT_THAT(errorOf([&] { read("image: m.pgm\nresolution: 1\norigin: [0, 0"); }), HasSubstr("not valid YAML"));
    EXPECT_THAT(errorOf([&] { read(usual + "mode: fuzzy"); }), HasSubstr("\"fuzzy\" is not known"));
    EXPECT_THAT(errorOf([&] { read(usual, "0 128"); }), HasSubstr("m.pgm: the picture is cut short"));
}

TEST_F(RosMap, SurvivesDamage) {
    read(usual);
    feedDamagedCopies("image: " + (folder / "m.pgm").string() + usual.substr(12), "m.yaml",
                      [](const auto& file) { FormatRegistry::installed().readPlan(file); });
}

TEST_F(RosMap, OtherPeoplesCopiesOfOneMapAgree) {
    SKIP_WITHOUT_SHARED_DATA();
    const auto cellsOf = [](const char* name) {
        return freeCells(FormatRegistry::installed().readPlan(sharedData("plans/ros_maps") / name));
    };
    EXPECT_EQ(cellsOf("derived/kitchen_ascii.yaml"), cellsOf("ipa_kitchen/map.yaml"));
    EXPECT_EQ(cellsOf("derived/kitchen_negate.yaml"), cellsOf("ipa_kitchen/map.yaml"));
}

} // namespace thermarover::test
