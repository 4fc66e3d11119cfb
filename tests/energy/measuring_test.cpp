#include "application/jobs/projects.hpp"

#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <QPdfDocument>
#include <random>

namespace thermarover::test {
namespace {

/// The office's four rooms, surveyed at 21 °C inside and 1 °C outside by a camera that reads 1.5 K high, with noise.
/// The north wall of each has its own U-value, and the second has a gap in its insulation.
class SurveyedOffice : public testing::Test {
protected:
    static constexpr std::array plantedU{0.3, 0.6, 1.2, 2.0};
    static constexpr double gapU = 2.6;
    static constexpr Box2 gap{{8, 1}, {8.8, 1.6}}; // Along the wall, and up.

    void SetUp() override {
        for (const WallPiece& piece : wallPiecesOf(studiedRooms(project), RoomFinder(project.network))) {
            const Point2 along = perpendicular(piece.outwards) * (piece.length / 2);
            addWall(piece.middle + along, piece.middle - along, piece);
        }
        Scan scan{.name = "Winter",
                  .floor = project.floors[0].id,
                  .conditions = {.inside = 21, .outside = 1},
                  .mesh = Asset<PointCloud>::of(mesh),
                  .voxel = 0.05};
        scan.cloud = scan.mesh;
        const double y = boundsOf(mesh).max[1];
        const std::array<Point3, 4> outline{{{gap.min.x, y, gap.min.y},
                                             {gap.max.x, y, gap.min.y},
                                             {gap.max.x, y, gap.max.y},
                                             {gap.min.x, y, gap.max.y}}};
        scan.findings = {measureFinding(mesh, mesh, outline)};
        scan.findings[0].number = 1;
        project.scans = {scan};
        settleRegister(project);
    }

    double uValueAt(const WallPiece& piece, Point2 point, double height) const {
        if (!piece.isOuter()) {
            return 0;
        }
        if (piece.outwards.y < 0.9 || piece.room->corridor) {
            return plantedU[0];
        }
        if (gap.contains({point.x, height})) {
            return gapU;
        }
        return plantedU.at(static_cast<std::size_t>((point.x - 1) / 5));
    }

    void addWall(Point2 from, Point2 to, const WallPiece& piece) {
        constexpr std::uint32_t columns = 6;
        constexpr std::uint32_t rows = 50;
        const auto first = static_cast<std::uint32_t>(mesh.size());
        for (std::uint32_t vertex = 0; vertex < columns * rows; ++vertex) {
            const Point2 point = from + (to - from) * (vertex % columns / (columns - 1.0));
            const double height = 0.025 + 0.05 * std::floor(1.0 * vertex / columns);
            mesh.offsets.push_back(offsetFrom({}, {point.x, point.y, height}));
            mesh.fields[0].values.push_back(
                static_cast<float>(21 + 1.5 - 0.13 * 20 * uValueAt(piece, point, height) + noise(random)));
            if (vertex % columns > 0 && vertex >= columns) {
                const std::uint32_t at = first + vertex;
                mesh.faces.insert(mesh.faces.end(),
                                  {{at, at - 1, at - columns - 1}, {at, at - columns - 1, at - columns}});
            }
        }
    }

    WallValue northWallOf(int room) const {
        const std::string name = roomAt(project.network, project.floors[0].id, {3.5 + 5 * room, 5})->name + ", north";
        const std::vector<WallValue> walls = wallValuesOf(project).walls;
        return *std::ranges::find(walls, name, &WallValue::name);
    }

    RetrofitResult study() {
        for (Construction& part : project.retrofit.settings.envelope) {
            part.layers[0].serviceLife = 0;
        }
        warnings.clear();
        return studyRetrofit(project, Ranking::Payback, warnings);
    }

    Project project = officeProject();
    PointCloud mesh{.fields = {{"temperature"}}};
    std::mt19937 random{1};
    std::normal_distribution<> noise{0, 0.1};
    Warnings warnings;
};

TEST_F(SurveyedOffice, GivesEachWallItsPlantedUValueWhateverTheCamerasOffset) {
    for (int room = 0; room < 4; ++room) {
        EXPECT_NEAR(northWallOf(room).measured, plantedU.at(room), 0.03) << room;
    }
    EXPECT_TRUE(northWallOf(0).disagrees());
    EXPECT_FALSE(northWallOf(2).disagrees()) << "the aged layers give 1.14";

    project.scans[0].conditions.outside.reset();
    EXPECT_THAT(wallValuesOf(project).walls, IsEmpty());
    EXPECT_THAT(wallValuesOf(project).leftOut, ElementsAre(HasSubstr("inside and outside")));
}

TEST_F(SurveyedOffice, AGapLosesWhatItsUValueSays) {
    const double conductance = 0.8 * 0.6 * (gapU - plantedU[1]);
    Scan& scan = project.scans[0];
    const HeatLoss loss = HeatLosses(project).of(scan, scan.findings[0]);
    ASSERT_TRUE(loss.watts && loss.kilowattHours && loss.money) << loss.remark;
    EXPECT_NEAR(loss.watts->value / (20 * conductance), 1, 0.1);
    double kelvinHours = 0;
    for (const Weather::Hour& hour : madeUpWeather().hours) {
        kelvinHours += hour.air < 15 ? 20 - hour.air : 0;
    }
    EXPECT_NEAR(loss.kilowattHours->value / (conductance * kelvinHours / 1000), 1, 0.12);
    EXPECT_DOUBLE_EQ(loss.money->value, 0.12 * loss.kilowattHours->value);
    EXPECT_NEAR(loss.kilowattHours->uncertainty / loss.kilowattHours->value, 0.28, 0.03);

    scan.conditions.outside.reset();
    const HeatLoss guessed = HeatLosses(project).of(scan, scan.findings[0]);
    EXPECT_GT(guessed.kilowattHours->uncertainty, 1.5 * loss.kilowattHours->uncertainty);
    EXPECT_THAT(guessed.describe(), HasSubstr("no outside temperature"));
    scan.conditions.outside = 18;
    EXPECT_FALSE(HeatLosses(project).of(scan, scan.findings[0]).money);
    Finding inner = scan.findings[0];
    inner.centre = {8.4, 3.25, 1.3};
    inner.normal = {0, 1, 0};
    EXPECT_THAT(HeatLosses(project).of(scan, inner).describe(), HasSubstr("not on an outer wall"));
}

TEST_F(SurveyedOffice, TheUserChoosesBetweenMeasuredAndComputedAndTheReportSaysWhich) {
    const ScratchFolder folder;
    const auto reportOf = [&](const RetrofitResult& result) {
        writeRetrofitSheets(project, result, folder / "budget.pdf");
        QPdfDocument pdf;
        pdf.load(QString::fromStdString(folder / "budget.pdf"));
        QString text;
        for (int page = 0; page < pdf.pageCount(); ++page) {
            text += pdf.getAllText(page).text() + " ";
        }
        return text.simplified().toStdString();
    };
    const RetrofitResult measured = study();
    EXPECT_THAT(warnings, testing::Contains(HasSubstr("until you choose")));
    // 4.8 m of each planted value, and 33 m of the first.
    EXPECT_NEAR(measured.options[0].wallU, (4.8 * (0.3 + 0.6 + 1.2 + 2) + 33 * 0.3) / 52.2, 0.04);
    EXPECT_THAT(reportOf(measured), AllOf(HasSubstr("surveys measured are used"), HasSubstr("What the findings lose"),
                                          testing::Not(HasSubstr("simulated"))));

    chooseUValue(project, {}, UValueSource::Computed);
    const RetrofitResult computed = study();
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("made up")));
    EXPECT_NEAR(computed.options[0].wallU, northWallOf(0).computed, 1e-9);
    EXPECT_GT(computed.options[0].heating, 1.15 * measured.options[0].heating);
    EXPECT_THAT(reportOf(computed), HasSubstr("as you chose"));

    chooseUValue(project, northWallOf(3).name, UValueSource::Measured);
    EXPECT_EQ(northWallOf(3).used(), northWallOf(3).measured);
    EXPECT_EQ(northWallOf(0).used(), northWallOf(0).computed);
    saveProject(project, folder / "saved");
    EXPECT_EQ(loadProject(folder / "saved").retrofit, project.retrofit);
    project.scans[0].simulated = true;
    EXPECT_THAT(reportOf(study()), HasSubstr("from simulated data"));
}

TEST_F(SurveyedOffice, TheBudgetHoldsAndJobsComeOffItFirst) {
    project.retrofit.settings.measures.budget = 1000;
    project.retrofit.settings.measures.mendingCost = 50;
    const RetrofitResult small = study();
    EXPECT_LE(small.budget.together.cost, 1000);
    EXPECT_THAT(small.budget.shortList(),
                AllOf(testing::Contains(testing::Field(&Measure::kind, MeasureKind::Mending)),
                      testing::Contains(testing::Field(&Measure::kind, MeasureKind::NightSetBack))));
    project.retrofit.settings.measures.budget = 1e6;
    const Budget large = study().budget;
    EXPECT_GT(large.together.presentValue, small.budget.together.presentValue);
    double sum = 0;
    for (const Measure& measure : large.shortList()) {
        EXPECT_GT(measure.presentValue, 0) << measure.title;
        sum += measure.saving;
    }
    EXPECT_THAT(large.together.saving / sum, AllOf(testing::Lt(1), testing::Gt(0.7)));

    project.retrofit.settings.measures.budget = 1000;
    WorkOrder order = draftForFinding(project, 1);
    order.cost = 990;
    addWorkOrder(project, order);
    const RetrofitResult spent = study();
    EXPECT_THAT(spent.budget.shortList(), IsEmpty());
    EXPECT_THAT(spent.verdict, testing::Contains(HasSubstr("take 990 of the budget")));
}

TEST(Budgets, ChooseAsWellAsTryingEveryCombination) {
    EXPECT_NEAR(annuityFactor(3, 30), 19.600, 1e-3);
    std::mt19937 random(3);
    for (int trial = 0; trial < 30; ++trial) {
        std::vector<Measure> measures(10);
        for (Measure& measure : measures) {
            measure = {.subject = std::to_string(random() % 7),
                       .cost = 100.0 * (random() % 30),
                       .presentValue = random() % 500 - 100.0};
        }
        const auto valueOf = [&](const std::function<bool(int)>& isTaken) {
            std::set<std::string> subjects;
            double cost = 0;
            double value = 0;
            for (int index = 0; index < 10; ++index) {
                if (isTaken(index)) {
                    cost += subjects.insert(measures[index].subject).second ? measures[index].cost : infinity;
                    value += measures[index].presentValue;
                }
            }
            return cost <= 5000 ? value : -1;
        };
        double best = 0;
        for (int bits = 0; bits < 1024; ++bits) {
            best = std::max(best, valueOf([&](int index) { return (bits >> index & 1) != 0; }));
        }
        chooseWithin(measures, 5000);
        EXPECT_EQ(valueOf([&](int index) { return measures[index].chosen; }), best) << trial;
    }
}

TEST(Zones, OfOneSetPointUseWhatTheWholeBuildingUses) {
    Project project = builtProject({.floors = {{.name = "Ground", .plan = officePlan()},
                                               {.name = "Upper", .elevation = 3, .plan = officePlan()}}});
    const auto heatingOf = [&](Zoning zoning) {
        project.retrofit.settings.zoning = zoning;
        std::vector<double> heating;
        for (const ZoneRun& year : simulateZones(zonesOf(project).zones, madeUpWeather())) {
            heating.push_back(year.heating);
        }
        return heating;
    };
    const std::vector<double> floors = heatingOf(Zoning::Floors);
    ASSERT_EQ(floors.size(), 2U);
    EXPECT_NEAR((floors[0] + floors[1]) / heatingOf(Zoning::Building).at(0), 1, 0.03);
    project.retrofit.settings.shading.horizon = 40;
    EXPECT_GT(heatingOf(Zoning::Floors)[0], 1.1 * floors[0]);
}

} // namespace
} // namespace thermarover::test
