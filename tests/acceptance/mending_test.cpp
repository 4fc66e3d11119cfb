#include "running.hpp"

namespace thermarover::test {

TEST(CommandLine, MendsRoomsAndDoorsAndListsThem) {
    const ScratchFolder folder;
    const std::string project = folder / "house";
    resultOf({"network", fixture("house.dxf"), "--project", project});
    resultOf({"edit", project, "room-split", "Living room", "500005.3,2004.5", "500009.9,2004.5"});
    resultOf({"edit", project, "room", "Küche", "number=0.01", "use=Catering"});
    const JsonValue found = resultOf({"rooms", project, "--search", "cater"});
    ASSERT_EQ(found.items("rooms").size(), 1U);
    const std::string door = found.items("rooms")[0].items("doors")[0]["id"].text();
    resultOf({"edit", project, "door-width", door, "22 in"});
    EXPECT_THAT(runCli({"problems", project}).output, HasSubstr("only 0.56 m wide"));
    resultOf({"edit", project, "floor-replace", fixture("house.svg"), "--resolution", "0.01"});
    resultOf({"edit", project, "floor-copy", "Upper"});
    EXPECT_EQ(resultOf({"rooms", project}).items("rooms").size(), 6U);
    EXPECT_EQ(resultOf({"rooms", project, "--search", "0.01"}).items("rooms").size(), 1U);
}

} // namespace thermarover::test
