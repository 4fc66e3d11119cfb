#include "running.hpp"
#include "support/common/buildings.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <QStandardPaths>

namespace thermarover::test {
namespace {

std::string builtOffice(const ScratchFolder& folder) {
    writePng(officePlan().shades, folder / "office.png");
    resultOf({"network", folder / "office.png", "--resolution", "0.05", "--project", folder / "office"});
    return folder / "office";
}

TEST(CommandLine, ComputesAirflowAndSaysWhenItHasNotConverged) {
    if (QStandardPaths::findExecutable("buoyantBoussinesqSimpleFoam").isEmpty()) {
        GTEST_SKIP() << "OpenFOAM is not installed";
    }
    const ScratchFolder folder;
    const std::string project = builtOffice(folder);
    const Finished cut =
        runCli({"airflow", project, "--room", "Room 1", "--cell", "0.4", "--iterations", "5", "--json"});
    EXPECT_EQ(cut.status, 3);
    EXPECT_FALSE(cut.json()["converged"].boolean());
    const JsonValue flow = resultOf(
        {"airflow", project, "--slice", "z,0.5=" + (folder / "slice.ply").string(), "-o", folder / "cells.ply"});
    EXPECT_LT(flow["heat"]["imbalance"].number(), 0.05);
    EXPECT_EQ(resultOf({"info", folder / "cells.ply"})["points"].number(), flow["cells"].number());
    EXPECT_NEAR(resultOf({"info", folder / "slice.ply"})["max"].items()[2].number(), 1.4, 1e-3);
    EXPECT_THAT(runCli({"airflow", project, "--probe", "100,0,0"}).errors, HasSubstr("not in the room's air"));
}

TEST(CommandLine, RanksRenewalsAndKeepsItsSettings) {
    const ScratchFolder folder;
    const std::string project = builtOffice(folder);
    const JsonValue first =
        resultOf({"retrofit", project, "--age", "10", "--layer", "wall,=Brick,0.2,0.8,1800,900,0,0", "--layer",
                  "wall,Wool,0.1,0.04,30,840,20,25", "--life", "Membrane=0", "--csv", folder / "options.csv"});
    EXPECT_NEAR(first["constructions"].items()[0]["aged_u_value"].number(), 1 / (0.17 + 0.25 + 0.7 * 2.5), 1e-9);
    EXPECT_EQ(first["options"].items().size(), 4U);
    EXPECT_THAT(readText(folder / "options.csv"), HasSubstr("Wall: Wool; Roof: Insulation"));
    const JsonValue again = resultOf({"retrofit", project, "--rank", "energy", "--report", folder / "options.pdf"});
    EXPECT_EQ(again["options"].items()[1]["renewed"].text(), "Wall: Wool; Roof: Insulation");
    EXPECT_EQ(readBytes(folder / "options.pdf", 4), "%PDF");
    EXPECT_THAT(runCli({"retrofit", project, "--calibrate"}).errors, HasSubstr("No robot or logger"));
}

} // namespace
} // namespace thermarover::test
