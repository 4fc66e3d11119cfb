#include "planning/allocation/rounds.hpp"

#include "thermarover/core/table.hpp"

namespace thermarover::test {
namespace {

Allocation exactTourOf(const DistanceTable& table) {
    Round round{.depot = "1"};
    for (int city = 2; city <= table.size(); ++city) {
        round.tasks.push_back(std::to_string(city));
    }
    return allocate(table, round, {.method = AllocationMethod::Exact, .timeLimit = 1e3});
}

const std::string triangle = "NAME: t\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                             "1 0 0\n2 3 4.4\n3 0 1.5e1\nEOF\n";

} // namespace

TEST(Tsplib, RoundsAsTheFormatDoesAndReadsMatrices) {
    const ScratchFolder folder;
    const DistanceTable table = readTsplib(folder.write("t.tsp", triangle));
    EXPECT_EQ(table(0, 1), 5);
    EXPECT_EQ(table(2, 0), 15);
    const DistanceTable oneWay = readTsplib(
        folder.write("a.atsp", "TYPE : ATSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EXPLICIT\n"
                               "EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 9 1 1\n0 9 9 1 0\n"));
    EXPECT_THAT(exactTourOf(oneWay).tours.at(0).tasks, ElementsAre("3", "2"));
}

TEST(Tsplib, DamagedFilesAreRefusedWithACause) {
    feedDamagedCopies(triangle, "t.tsp", [](const std::filesystem::path& file) { readTsplib(file); });
    const ScratchFolder folder;
    EXPECT_THROW(readTsplib(folder.write("cut.tsp", triangle.substr(0, triangle.find("3 0 1")))), InputError);
}

TEST(Tsplib, ExactProvesThePublishedOptimaUpToAHundredCities) {
    SKIP_WITHOUT_SHARED_DATA();
    const TextTable optima(sharedData("routing/optima.csv"), {{{"file"}}, {{"dimension"}}, {{"optimum"}}});
    for (std::size_t row = 0; row < optima.rowCount(); ++row) {
        if (optima.number(row, 1) <= 100) {
            const Allocation result = exactTourOf(readTsplib(sharedData("routing/tsplib/" + optima.text(row, 0))));
            EXPECT_EQ(result.total(), optima.number(row, 2)) << optima.text(row, 0);
            EXPECT_TRUE(result.optimal) << optima.text(row, 0);
        }
    }
}

} // namespace thermarover::test
