#include "acceptance/running.hpp"
#include "support/common/buildings.hpp"

#include "thermarover/imaging/image_file.hpp"

namespace thermarover::test {

TEST(CommandLine, GoesFromAPictureToTours) {
    const ScratchFolder folder;
    writePng(officePlan().shades, folder / "office.png");
    const Finished network =
        runCli({"network", folder / "office.png", "--resolution", "0,05", "-o", folder / "n.json", "--json"});
    ASSERT_EQ(network.status, 0) << network.errors;
    EXPECT_EQ(network.json()["rooms"].items().size(), 5U);

    const Finished tours = runCli({"allocate", folder / "n.json", "--robots", "2", "--objective", "total", "--json"});
    ASSERT_EQ(tours.status, 0) << tours.errors;
    const double lanes = runCli({"info", folder / "n.json", "--json"}).json()["length"].number();
    EXPECT_NEAR(tours.json()["total"].number(), 2 * lanes, 0.01) << "every lane of a tree is driven twice";
}

TEST(CommandLine, MakesAndCorrectsABuildingOfTwoFloors) {
    const ScratchFolder folder;
    const std::string project = folder / "house";
    resultOf({"network", fixture("house.dxf"), fixture("house.dxf"), "--project", project});
    EXPECT_EQ(resultOf({"problems", project})["problems"].items().at(0)["kind"].text(), "floor-not-joined");
    const auto placeOn = [&](const char* floor) {
        return resultOf({"edit", project, "add-place", "500001,2005", "--floor", floor}).texts("nodes").at(0);
    };
    const std::string below = placeOn("L1");
    const std::string above = placeOn("L2");
    resultOf({"edit", project, "join", below, above, "stairs"});
    resultOf({"edit", project, "lane", below, above, "difficulty=4", "width=1,1"});
    const std::size_t markers = resultOf({"markers", project})["markers"].items().size();

    resultOf({"network", project, "--robot-radius", "0.25"});
    EXPECT_THAT(resultOf({"problems", project})["problems"].items(), IsEmpty());
    EXPECT_EQ(resultOf({"markers", project})["markers"].items().size(), markers);
    EXPECT_EQ(resultOf({"export", project, "ros-map", "-o", folder / "map.yaml"}).texts("files").size(), 2U);
    EXPECT_EQ(runCli({"edit", project, "move", "Küche", "1,1"}).status, 2) << "both floors have a room of that name";
}

TEST(CommandLine, BadInputIsExitTwoAndWritesNothing) {
    const ScratchFolder folder;
    writePng(officePlan().shades, folder / "office.png");
    writePng(solidPlan({2, 2}).shades, folder / "solid.png");
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"network", folder / "office.png"}, "office.png: the plan has no scale"},
        {{"network", folder / "office.png", "--resolution", "0"}, "--resolution"},
        {{"network", folder / "solid.png", "--resolution", "0.05"}, "solid.png: the plan has no free space"},
        {{"network", folder / "gone.yaml"}, "gone.yaml: there is no such file"}};
    for (auto [arguments, message] : cases) {
        arguments.insert(arguments.end(), {"-o", folder / "n.json"});
        const Finished run = runCli(arguments);
        EXPECT_EQ(run.status, 2);
        EXPECT_THAT(run.errors, HasSubstr(message));
        EXPECT_FALSE(std::filesystem::exists(folder / "n.json"));
    }
    EXPECT_EQ(runCli({"frobnicate"}).status, 2);
}

TEST(CommandLine, AnUnreachableTaskIsExitThree) {
    const ScratchFolder folder;
    const auto file = folder.write(
        "n.json",
        R"({"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0, "name": "Shed"}], "edges": []})");
    const Finished run = runCli({"allocate", file, "--robots", "1", "--json"});
    EXPECT_EQ(run.status, 3);
    EXPECT_THAT(run.errors, HasSubstr("Shed"));
    EXPECT_THAT(run.json().texts("nodes"), ElementsAre("b"));
}

TEST(CommandLine, EveryCommandHasAnExample) {
    for (const std::string command :
         {"network", "edit",      "problems", "markers", "export",   "allocate", "fleet",  "dock",    "route",
          "guide",   "audit",     "profile",  "convert", "clean",    "register", "survey", "patches", "scans",
          "measure", "calibrate", "fuse",     "inspect", "findings", "tags",     "info",   "demo"}) {
        EXPECT_THAT(runCli({command, "--help"}).output, HasSubstr("thermarover-cli " + command + " "));
    }
}

} // namespace thermarover::test
