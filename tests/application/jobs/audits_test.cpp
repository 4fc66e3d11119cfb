#include "application/jobs/projects.hpp"
#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/network/doorways.hpp"
#include "thermarover/painting/canvas.hpp"
#include "thermarover/report/plan_sheets.hpp"
#include "thermarover/routing/audit.hpp"
#include "thermarover/routing/profile_json.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <nlohmann/json.hpp>

#include <QPdfDocument>

namespace thermarover::test {
namespace {

class SampleAudit : public testing::Test {
protected:
    void edit(const std::function<void()>& change) {
        const Project before = project;
        change();
        settleEdit(before, project);
    }

    Edge doorLaneOf(const std::string& room) const {
        return *std::ranges::find_if(project.network.edges, [&](const Edge& lane) {
            const Door* door = doorOf(project.network, lane);
            return door != nullptr && describeDoor(project.network, *door).find(room) != std::string::npos;
        });
    }

    std::vector<std::string> barriersNaming(const std::string& room) const {
        std::vector<std::string> texts;
        for (const Barrier& barrier : auditAccess(project.network, usualProfiles().front()).barriers) {
            if (std::string text = describeBarrier(project.network, barrier); text.find(room) != std::string::npos) {
                texts.push_back(std::move(text));
            }
        }
        return texts;
    }

    Project project = makeSampleProject({.timeLimit = 0.05});
};

TEST_F(SampleAudit, ADoorWithAPlaceInItIsOneBarrierAndOneMeasureMendsIt) {
    const Edge lane = doorLaneOf("Archive");
    std::string place;
    edit([&] { place = addStop(project, "L1", doorOf(project.network, lane)->centre()); });
    EXPECT_THAT(barriersNaming("Archive"), ElementsAre(AllOf(HasSubstr("the door between"), HasSubstr("700 mm wide"))));
    const auto measure = [&](double width) {
        edit([&] {
            laneOf(project.network, {lane.from, place}).width = width;
            laneOf(project.network, {lane.from, place}).flags = {lane_flag::measuredOnSite};
        });
    };
    measure(0.76);
    EXPECT_THAT(barriersNaming("Archive"),
                ElementsAre(HasSubstr("760 mm wide where 813 mm is needed, as measured on site")));
    measure(0.9);
    edit([&] { moveNodes(project.network, {{place, project.network.findNode(place)->position + Point2{0.05, 0}}}); });
    EXPECT_THAT(barriersNaming("Archive"), IsEmpty());
    EXPECT_EQ(measuresOnSite(project.network, Units::Metric).size(), 1U);
}

TEST_F(SampleAudit, ItsReportHasItsAuthorItsMeasuresAndEveryRoom) {
    const ScratchFolder folder;
    project.report.auditor = "Access office";
    project.report.address = "1 College Road";
    laneOf(project.network, keyOf(doorLaneOf("Archive"))).flags = {lane_flag::measuredOnSite};
    writeAuditSheets(project, auditAccess(project.network, usualProfiles().front()), folder / "audit.pdf");
    QPdfDocument pdf(nullptr);
    pdf.load(QString::fromStdString(folder / "audit.pdf"));
    QString text;
    for (int page = 0; page < pdf.pageCount(); ++page) {
        text += pdf.getAllText(page).text().simplified();
    }
    EXPECT_THAT(text.toStdString(), AllOf(HasSubstr("Access office"), HasSubstr("1 College Road"),
                                          HasSubstr("has a clear width of 700 mm"), testing::Not(HasSubstr(" more."))));
}

TEST(Audits, SignsAtOnePlaceDoNotCoverEachOther) {
    const auto pixelsOf = [](int signs) {
        QImage image(300, 300, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        const MapWindow window{image.size()};
        const Colours colours;
        Canvas canvas(painter, window, colours);
        for (int sign = 0; sign < signs; ++sign) {
            canvas.callout({0, 0}, "B1", Qt::red);
        }
        const std::span pixels(reinterpret_cast<const QRgb*>(image.constBits()), std::size_t{300} * 300);
        return static_cast<double>(std::ranges::count(pixels, qRgb(255, 0, 0)));
    };
    EXPECT_GT(pixelsOf(20), 0.9 * 20 * pixelsOf(1));
}

TEST_F(SampleAudit, ARobotKeepsOffAThresholdThatIsTooHighForIt) {
    laneOf(project.network, keyOf(doorLaneOf("Library"))).attributes[lane_attribute::threshold] = 0.05;
    Round round{.depot = project.round.depot,
                .tasks = {nodeCalled(project.network, "Library").id},
                .robots = project.round.robots};
    EXPECT_THAT(errorOf<NoSolution>([&] { allocate(project.network, round); }),
                HasSubstr("threshold of 50 mm where 20 mm"));
    round.robots.back().threshold = 0.1;
    EXPECT_EQ(allocate(project.network, round).tours.back().tasks, round.tasks);
}

TEST(Audits, AnEntranceInTheOuterDoorwayOfARealDrawingReachesTheLobby) {
    SKIP_WITHOUT_SHARED_DATA();
    Project project = builtProject(openPlan(sharedData("plans/dxf/university.dxf")));
    const auto reached = [&] {
        return std::ranges::count_if(auditAccess(project.network, usualProfiles().front()).rooms,
                                     &RoomAccess::isAccessible);
    };
    const auto byExits = reached();
    const Project before = project;
    nodeOf(project.network, addStop(project, project.floors[0].id, {383.8, 737.39})).tags = {place_tag::entrance};
    settleEdit(before, project);
    EXPECT_GT(byExits, 10);
    EXPECT_EQ(reached(), byExits);
}

/// A lobby with an exit, a passage of 1 m, and off it a restroom of 1.2 by 2 m.
Network tightBuilding() {
    Network network = networkOf({{"out", {1, 0.5}}, {"passage", {7, 0.5}}, {"wc", {7, 2.2}}, {"upper", {1, 0.5}}},
                                {{"out", "passage"}, {"passage", "wc"}});
    const auto box = [](Point2 low, Point2 high) {
        return std::vector<Polyline>{{low, {high.x, low.y}, high, {low.x, high.y}}};
    };
    const std::string floor = network.nodes[0].floor;
    network.rooms = {{"r1", "Lobby", floor, 16, "out", {1, 0.5}, box({-1, -2}, {3, 2})},
                     {"r2", "Passage", floor, 6, "passage", {7, 0.5}, box({3, 0}, {9, 1})},
                     {"r3", "WC", floor, 2.4, "wc", {7, 2.2}, box({6.4, 1.2}, {7.6, 3.2})}};
    network.doors = {{"d1", floor, {{{6.55, 1.1}, {7.45, 1.1}}}, {"r2", "r3"}}};
    network.edges[0].width = 1;
    network.edges[1].width = 0.9;
    network.edges[1].kind = EdgeKind::Door;
    network.nodes[0].tags = {place_tag::exit};
    network.nodes[2].tags = {place_tag::restroom};
    network.nodes[3].floor = "above";
    Edge& lift = joinFloors(network, "out", "upper", EdgeKind::Elevator, 3);
    lift.width = 1;
    lift.attributes = {{lane_attribute::cabinWidth, 1.4}, {lane_attribute::cabinDepth, 1.1}};
    return network;
}

TEST(Audits, MeasureTheSpaceAtDoorsInLiftsAndInRestroomsAndSayWhatIsLacking) {
    Network network = tightBuilding();
    const auto spotsOf = [&](const Audit& audit) {
        std::vector<std::string> texts;
        for (const Barrier& spot : audit.tightSpots) {
            texts.push_back(describeBarrier(network, spot));
        }
        return texts;
    };
    const Audit ada = auditAccess(network, usualProfiles().front());
    EXPECT_THAT(
        spotsOf(ada),
        ElementsAre(HasSubstr("car of at most 1100 mm by 1400 mm"), HasSubstr("WC has 1200 mm to turn round"),
                    testing::ContainsRegex("between Passage and WC has a clear depth of (99|100|101)0 mm in Passage")));
    EXPECT_THAT(ada.lacks, ElementsAre("No lift is accessible.", "No restroom is accessible."));
    EXPECT_THAT(auditAccess(network, profileCalled({}, "din-18040")).lacks, ElementsAre("No restroom is accessible."));
    network.edges[0].width = 0.7;
    const Audit narrow = auditAccess(network, profileCalled({}, "approved-document-m"));
    EXPECT_THAT(narrow.lacks, testing::Contains("No exit is accessible."));
    EXPECT_THAT(describeBarrier(network, narrow.barriers.at(0)),
                HasSubstr("the passage in Passage is 700 mm wide where 1200 mm"));
}

TEST(Audits, OldProfilesOfRobotsAreKnownByTheirNames) {
    EXPECT_TRUE(profileFromJson(JsonValue::parse(R"({"name": "Floor robot", "speed": 1})")).isRobot);
    EXPECT_FALSE(profileFromJson(JsonValue::parse(R"({"name": "Floor robot", "speed": 1, "robot": false})")).isRobot);
}

} // namespace
} // namespace thermarover::test
