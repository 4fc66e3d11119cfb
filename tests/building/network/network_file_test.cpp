#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/core/account.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/network/network_file.hpp"

namespace thermarover::test {
namespace {

Network parsedNetwork(const std::string& nodes, const std::string& edges) {
    return networkFromJson(JsonValue::parse(R"({"nodes": [)" + nodes + R"(], "edges": [)" + edges + "]}", "n.json"));
}

const std::string twoNodes = R"({"id": "a", "x": 0, "y": 0}, {"id": 2, "x": 3, "y": 4})";

Network fullNetwork() {
    Network network = networkOf({{"a", {0, 0}}, {"b", {3.125, 4}}}, {{"a", "b"}});
    network.nodes[0] = {"a", {0, 0}, "L1", "room", "Büro \"1\"", {"exit"}};
    network.edges[0] = {
        "a", "b", {{0, 0}, {1, 1}, {3.125, 4}}, 7.5, 0.9, EdgeKind::Ramp, true, {"manual-door"}, {{"slope", 0.08}}};
    network.rooms = {{"r1", "Büro", "L1", 12.5, "a", {1, 1}, {{{0, 0}, {2, 0}, {2, 2}}}}};
    return network;
}

} // namespace

TEST(NetworkFile, NamesUnknownMembersOnceWithTheNearestKnownOne) {
    const ScratchFolder folder;
    const auto file = folder.write("n.json", R"({"nodes": [{"id": "a", "x": 0, "y": 0, "flor": "L2"},
        {"id": "b", "x": 1, "y": 0, "flor": "L2"}], "edges": [{"from": "a", "to": "b", "widht": 0.7}], "author": "me"})");
    Account account;
    const Network network = readAccountedNetworkFile(file, account);
    EXPECT_THAT(
        account.warnings(),
        ElementsAre(HasSubstr(R"("flor" in "nodes" is not known, and is left out. The nearest known one is "floor")"),
                    HasSubstr(R"(nearest known one is "width")"), HasSubstr("\"author\"")));
    writeNetworkFile(network, file);
    Account ofOwnFile;
    readAccountedNetworkFile(file, ofOwnFile);
    EXPECT_THAT(ofOwnFile.warnings(), IsEmpty());
}

TEST(NetworkFile, PathAndLengthHaveDefaults) {
    EXPECT_EQ(parsedNetwork(twoNodes, R"({"from": "a", "to": 2})").edges.at(0).length, 5);
    const Edge bent = parsedNetwork(twoNodes, R"({"from": "a", "to": "2", "path": [[3, 0]]})").edges.at(0);
    EXPECT_EQ(bent.length, 7);
    EXPECT_EQ(bent.path.size(), 3U);
    EXPECT_EQ(bent.width, std::nullopt);
}

TEST(NetworkFile, KeepsEverything) {
    const ScratchFolder folder;
    writeNetworkFile(fullNetwork(), folder / "n.json");
    EXPECT_EQ(readNetworkFile(folder / "n.json"), fullNetwork());
}

TEST(NetworkFile, FaultsAreNamedWithTheirPlace) {
    const auto fault = [](const std::string& nodes, const std::string& edges) {
        return errorOf([&] { parsedNetwork(nodes, edges); });
    };
    EXPECT_THAT(fault(twoNodes, R"({"from": "a", "to": "z"})"),
                HasSubstr("n.json, edges[0].to: there is no node \"z\""));
    EXPECT_THAT(fault(twoNodes + "," + twoNodes, ""), HasSubstr("nodes[2].id: two nodes have the id"));
    EXPECT_THAT(fault(R"({"id": "a", "x": "east", "y": 0})", ""), HasSubstr("nodes[0].x: \"east\" is not a number"));
    EXPECT_THAT(fault(twoNodes, R"({"from": "a", "to": "2", "length": -1})"), HasSubstr("length: -1 is too small"));
    EXPECT_THAT(fault(twoNodes, R"({"from": "a", "to": "2", "kind": "stair"})"), HasSubstr("\"stair\" is not known"));
    EXPECT_THAT(errorOf([] { JsonValue::parse("{\"nodes\": [\n"); }), HasSubstr("cut short"));
    EXPECT_THAT(errorOf([] { JsonValue::parse(std::string(100000, '[')); }), HasSubstr("nested"));
}

TEST(NetworkFile, SurvivesDamage) {
    const ScratchFolder folder;
    writeNetworkFile(fullNetwork(), folder / "n.json");
    feedDamagedCopies(readBytes(folder / "n.json"), "n.json", readNetworkFile);
}

} // namespace thermarover::test
