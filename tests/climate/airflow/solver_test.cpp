#include "support/common/files.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/airflow/comfort.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/openfoam/openfoam.hpp"

#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace thermarover::test {
namespace {

class Solver : public testing::Test {
protected:
    void SetUp() override {
        if (!openFoamMissing().empty()) {
            GTEST_SKIP() << openFoamMissing();
        }
    }
};

AirGrid openBox(const Index3& count, const Point3& size) {
    AirGrid grid(count, size);
    grid.setAir([](const Index3&) { return true; });
    return grid;
}

AirCase smallOffice() {
    AirCase room(openBox({18, 12, 12}, {4.5, 3, 2.7}), 21);
    room.grid.setAir([](const Index3& cell) { return !(cell[0] > 9 && cell[1] > 7 && cell[2] < 3); });
    room = {room.grid, 21};
    for (const Vent& vent : defaultVents(room.grid)) {
        room.addVent(vent);
    }
    room.sources = {{{15, 2, 1}, 80}};
    return room;
}

TEST_F(Solver, GivesTheNusseltNumbersOfDeVahlDavis) {
    for (const auto& [rayleigh, nusselt] : {std::pair(1e3, 1.118), {1e4, 2.243}, {1e5, 4.519}}) {
        constexpr double side = 0.05;
        AirCase cavity(openBox({48, 1, 48}, {side, side, side}), std::nullopt);
        cavity.turbulent = false;
        const double difference = rayleigh * cavity.viscosity * cavity.viscosity / cavity.prandtl /
                                  (9.81 * cavity.expansion * std::pow(side, 3));
        for (AirCase::Surface& surface : cavity.surfaces) {
            if (surface.face.axis() == 0) {
                surface.temperature = 20 + surface.face.inwards() * difference / 2;
            }
        }
        const AirSummary summary = solveAirflow(cavity).summary;
        const double found =
            summary.fromWalls / (airHeatCapacity * cavity.viscosity / cavity.prandtl * difference * side);
        RecordProperty("nusselt_" + std::to_string(std::lround(rayleigh)), std::to_string(found));
        EXPECT_TRUE(summary.converged);
        EXPECT_NEAR(found / nusselt, 1, 0.03);
        EXPECT_NEAR(summary.toWalls / summary.fromWalls, 1, 0.01);
    }
}

TEST_F(Solver, FollowsTheProfileMeasuredInTheAnnex20Room) {
    SKIP_WITHOUT_SHARED_DATA();
    constexpr double inflow = 0.455;
    AirCase room(openBox({90, 1, 54}, {9, 1, 3}), std::nullopt);
    room.openings = {{VentKind::Supply, inflow, 20, 0.04, 0.0168}, {VentKind::Return}};
    for (AirCase::Surface& surface : room.surfaces) {
        const double height = room.grid.centreOf(surface.face)[2];
        if (surface.face.side == AirFace::minX && height > 3 - 0.168) {
            surface.opening = 0;
        } else if (surface.face.side == AirFace::maxX && height < 0.48) {
            surface.opening = 1;
        }
    }
    const AirSolution solution = solveAirflow(room);
    EXPECT_TRUE(solution.summary.converged);
    double squares = 0;
    int count = 0;
    const std::string measured = readText(sharedData("building/cfd/annex20_2d_measured.csv"));
    for (const std::string_view line : splitAt(measured, '\n')) {
        if (const auto cells = splitAt(line, ','); cells[0] == "x=H") {
            const double speed = *valueAt(room.grid, solution.field("ux"), {3, 0.5, 3 - 3 * *parseNumber(cells[2])});
            squares += std::pow(speed / inflow - *parseNumber(cells[3]), 2);
            ++count;
        }
    }
    ASSERT_EQ(count, 25);
    RecordProperty("rms", std::to_string(std::sqrt(squares / count)));
    EXPECT_LT(std::sqrt(squares / count), 0.1);
}

TEST_F(Solver, BalancesHeatAgreesOnTwoRanksAndGoesOnFromItsLastSolution) {
    const ScratchFolder folder;
    AirCase room = smallOffice();
    int watched = 0;
    const auto watch = [&](const Residuals& residuals) {
        if (residuals.pressure > 0) {
            ++watched;
        }
    };
    const AirSolution one = solveAirflow(room, {.watch = watch});
    ASSERT_TRUE(one.summary.converged);
    EXPECT_EQ(watched, one.summary.iterations);
    EXPECT_LT(one.summary.imbalance(), 0.02);
    EXPECT_EQ(one.summary.fromSources, 80);

    const AirSolution two = solveAirflow(room, {.folder = folder / "a case", .ranks = 2});
    EXPECT_TRUE(std::filesystem::exists(folder / "a case" / "processor1"));
    for (const auto& [name, tolerance] : {std::pair("temperature", 0.02), {"ux", 0.003}, {"uz", 0.003}}) {
        double squares = 0;
        for (std::size_t cell = 0; cell < one.cells.size(); ++cell) {
            squares += std::pow(one.field(name)[cell] - two.field(name)[cell], 2);
        }
        RecordProperty(name, std::to_string(std::sqrt(squares / one.cells.size())));
        EXPECT_LT(std::sqrt(squares / one.cells.size()), tolerance) << name;
    }
    EXPECT_EQ(readFoamResult(room, folder / "a case").summary, two.summary);

    room.openings[0].temperature += 0.3;
    const AirSolution warmer = solveAirflow(room, {.start = &one});
    EXPECT_TRUE(warmer.summary.converged);
    EXPECT_LT(warmer.summary.iterations, one.summary.iterations);
    EXPECT_LT(warmer.summary.carriedOut, one.summary.carriedOut);
}

TEST_F(Solver, AColdJetConvergesInOneRun) {
    AirCase room(openBox({20, 16, 14}, {4, 3.2, 2.8}), 21);
    std::vector<Vent> vents = defaultVents(room.grid);
    vents[0].speed = 1.5;
    vents[0].temperature = 12;
    std::ranges::for_each(vents, [&](const Vent& vent) { room.addVent(vent); });
    EXPECT_TRUE(solveAirflow(room).summary.converged);
}

/// The Foundation's solver is not packaged, but the other line's buoyantSimpleFoam solves the same equations from the
/// same fields. Only the names of the dictionaries are put into its words.
TEST_F(Solver, TheCaseForTheFoundationsReleasesDescribesTheSameRoom) {
    const QTemporaryDir scratch;
    const std::filesystem::path folder = scratch.path().toStdString();
    const AirCase room = smallOffice();
    writeFoamCase(room, folder, {.line = FoamLine::Foundation});
    EXPECT_THAT(readText(folder / "system/controlDict"), HasSubstr("solver fluid;"));
    const auto translate = [&](const char* from, const char* to, const std::map<QString, QString>& words) {
        QString text = QString::fromStdString(readText(folder / from));
        for (const auto& [pattern, replacement] : words) {
            text.replace(QRegularExpression(pattern), replacement);
        }
        writeFile(folder / to, text.toStdString());
    };
    translate("constant/physicalProperties", "constant/thermophysicalProperties", {});
    translate("constant/momentumTransport", "constant/turbulenceProperties", {{"model", "Prt 0.85; RASModel"}});
    translate("system/fvSolution", "system/fvSolution", {{"PIMPLE", "SIMPLE"}});
    translate("constant/fvModels", "constant/fvOptions",
              {{"semiImplicitSource; select", "scalarSemiImplicitSource; selectionMode"},
               {"sources", "injectionRateSuSp"},
               {R"(\{ explicit (\S+); implicit 0; \})", R"((\1 0);)"}});
    // That solver works its density out from an absolute pressure.
    for (const char* field : {"0/p", "0/p_rgh"}) {
        translate(field, field, {{"uniform 0", "uniform 1e3"}});
    }
    QProcess solver;
    solver.setWorkingDirectory(scratch.path());
    solver.start("env", {"WM_PROJECT_DIR=" + qEnvironmentVariable("WM_PROJECT_DIR", "/usr/share/openfoam"),
                         "buoyantSimpleFoam"});
    solver.waitForFinished(-1);
    ASSERT_EQ(solver.exitCode(), 0) << solver.readAllStandardError().toStdString();

    const AirSolution theirs = readFoamResult(room, folder);
    const AirSolution ours = solveAirflow(room);
    EXPECT_TRUE(theirs.summary.converged) << theirs.summary.iterations << " " << theirs.summary.imbalance();
    EXPECT_NEAR(inOccupiedZone(room.grid, theirs.field("temperature")).mean,
                inOccupiedZone(room.grid, ours.field("temperature")).mean, 0.1);
}

TEST_F(Solver, AnInstallationThatIsNotOnThePathIsSetUpFirst) {
    const ScratchFolder folder;
    createFolder(folder / "etc");
    folder.write("etc/bashrc", "echo \"Set up with $# settings\"; export WM_PROJECT_DIR=" +
                                   qEnvironmentVariable("WM_PROJECT_DIR", "/usr/share/openfoam").toStdString());
    qputenv("THERMAROVER_OPENFOAM", folder.path().c_str());
    EXPECT_EQ(
        solveAirflow(smallOffice(), {.folder = folder / "case", .ranks = 2, .mostIterations = 5}).summary.iterations,
        5);
    EXPECT_THAT(readText(folder / "case" / "log.decomposePar"), HasSubstr("Set up with 0 settings"));
    qputenv("THERMAROVER_OPENFOAM", (folder / "case").c_str());
    EXPECT_THAT(openFoamMissing(), HasSubstr("names no folder"));
    qunsetenv("THERMAROVER_OPENFOAM");
}

TEST_F(Solver, SaysWhenItHasNotConvergedAndCanBeCancelled) {
    AirCase room = smallOffice();
    const AirSummary cut = solveAirflow(room, {.mostIterations = 10}).summary;
    EXPECT_FALSE(cut.converged);
    EXPECT_EQ(cut.iterations, 10);
    for (const int ranks : {1, 2}) {
        std::stop_source stop;
        const SolverOptions endless{.ranks = ranks,
                                    .mostIterations = 1'000'000,
                                    .tolerance = 1e-30,
                                    .watch = [&](const Residuals&) { stop.request_stop(); }};
        EXPECT_THROW(solveAirflow(room, endless, Progress({}, stop.get_token())), Cancelled);
    }

    const ScratchFolder folder;
    createFolder(folder / "2024");
    folder.write("2024/notes.txt", "mine");
    EXPECT_THAT(errorOf([&] { writeFoamCase(room, folder.path()); }), HasSubstr("other files"));
    EXPECT_THAT(errorOf([&] { readFoamResult(room, folder / "2024"); }), HasSubstr("no result"));
    room.openings[1].kind = VentKind::Supply;
    EXPECT_THAT(errorOf([&] { solveAirflow(room); }), HasSubstr("no way out"));
}

} // namespace
} // namespace thermarover::test
