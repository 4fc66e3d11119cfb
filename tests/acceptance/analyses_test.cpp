#include "running.hpp"
#include "support/common/buildings.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <fmt/format.h>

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

TEST(CommandLine, AnAirflowReportComparesLayoutsAndWarnsWhenItDisagreesWithTheSurvey) {
    if (QStandardPaths::findExecutable("buoyantBoussinesqSimpleFoam").isEmpty()) {
        GTEST_SKIP() << "OpenFOAM is not installed";
    }
    const ScratchFolder folder;
    const std::string project = folder / "demo";
    resultOf({"demo", "--quick", "-o", project});
    const JsonValue asMeasured = resultOf({"airflow", project, "--cell", "0.4", "--keep"});
    EXPECT_TRUE(asMeasured["simulated"].boolean()) << "although the survey was not named";
    EXPECT_NEAR(asMeasured["occupied_zone"]["temperature"]["mean"].number(), asMeasured["measured_c"].number(), 1);
    EXPECT_THAT(asMeasured.texts("caveats"), IsEmpty());
    const auto ventAt = [&](int index) {
        const auto position = asMeasured["vents"].items().at(index)["position"].items();
        return fmt::format("{},{},{}", position[0].number(), position[1].number(), position[2].number());
    };
    const JsonValue cold = resultOf({"airflow", project, "--supply", ventAt(0) + ":speed=1:temperature=13", "--return",
                                     ventAt(1), "--report", folder / "air.pdf"});
    EXPECT_THAT(cold.texts("caveats"), ElementsAre(HasSubstr("not for the room as it was")));
    EXPECT_THAT(cold["kept"]["comparison"].text(), HasSubstr("With the kept layout fewer people"));
    EXPECT_EQ(readBytes(folder / "air.pdf", 4), "%PDF");
}

TEST(CommandLine, AJobIsMadeHandedOverAndShownInTheOverview) {
    const ScratchFolder folder;
    const std::string project = folder / "demo";
    resultOf({"demo", "--quick", "-o", project});
    const JsonValue made =
        resultOf({"jobs", project, "--barrier", "B1", "--owner", "Joiners", "--due", "1.2.2020", "--cost", "900,50",
                  "--bcf", folder / "jobs.bcf", "--table", folder / "jobs.xlsx"})["jobs"]
            .items()
            .at(0);
    EXPECT_EQ(made["cost"].number(), 900.5);
    EXPECT_THAT(resultOf({"overview", project})["jobs"]["summary"].text(), HasSubstr("1 overdue"));
    EXPECT_THAT(runCli({"jobs", project, "--returned", folder / "jobs.bcf"}).output, HasSubstr("changed 0 jobs"));
    EXPECT_THAT(runCli({"jobs", project, "--job", "1", "--state", "mended"}).output,
                HasSubstr("will look at its place"));
    EXPECT_EQ(runCli({"jobs", project, "--owner", "Nobody"}).status, 2);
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
