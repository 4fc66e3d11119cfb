#include "support/common/scans.hpp"

#include "thermarover/findings/categories.hpp"
#include "thermarover/findings/comparison.hpp"
#include "thermarover/findings/findings_json.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/surface/meshing.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::test {
namespace {

using testing::DoubleNear;
using testing::Field;
using testing::Property;

const std::pair<Box3, double> weakPatch{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -2};
const std::pair<Box3, double> hotLamp{{{3, 2, 2.9}, {3.6, 2.4, 3.1}}, 18};

struct Inspected {
    explicit Inspected(PointCloud scan, const DetectorOptions& options = {})
        : cloud(std::move(scan)),
          mesh(meshOf(cloud, {.voxel = 0.04}).mesh),
          findings(detectFindings(cloud, mesh, 0.04, options)) {}

    PointCloud cloud;
    PointCloud mesh;
    std::vector<Finding> findings;
};

auto isFinding(double contrast, double area) {
    return AllOf(Property(&Finding::contrast, DoubleNear(contrast, 0.6)),
                 Field(&Finding::area, DoubleNear(area, 0.15 * area)));
}

Finding spotOf(double peak, double surroundings) {
    Finding finding;
    finding.peak = peak;
    finding.surroundings = surroundings;
    return finding;
}

/// No member has its default value.
Finding reviewedFinding() {
    Finding finding;
    finding.measurement() = {.centre = {1, 0, 1},
                             .normal = {0, 1, 0},
                             .outline = {{0, 0, 0}, {2, 0, 0}, {1, 0, 3}},
                             .area = 3,
                             .peak = 14,
                             .surroundings = 18};
    finding.review() = {.status = FindingStatus::Accepted,
                        .severity = FindingSeverity::High,
                        .title = "Damp",
                        .note = "Check the gutter"};
    finding.number = 7;
    finding.entry = 12;
    finding.manual = true;
    return finding;
}

} // namespace

TEST(Findings, ASoundRoomHasNoneButItsWarmestClusterIsAlwaysThere) {
    EXPECT_THAT(Inspected(thermalRoom({})).findings, IsEmpty());
    EXPECT_THAT(Inspected(thermalRoom({}), {.detector = Detector::KMeans}).findings, testing::Not(IsEmpty()));
}

TEST(Findings, AnOutsideWallThatIsEvenlyColderIsNone) {
    EXPECT_THAT(Inspected(thermalRoom({{{{-1, 5.98, -1}, {9, 6.1, 4}}, -2.5}})).findings, IsEmpty());
}

TEST(Findings, AThinWallBetweenAWarmAndACoolRoomHasOnlyItsOwn) {
    BoxWorld rooms;
    rooms.enclose({{0, 0, 0}, {6, 3, 2.6}});
    rooms.solids.push_back({{2.85, -1, -1}, {3, 4, 4}});
    // On the cool room's face. It is just as warm as the other face.
    const Box3 warmSpot{{2.95, 0.6, 1}, {3.05, 0.9, 1.3}};
    PointCloud cloud{.fields = {{"temperature"}}};
    for (const Pose3& pose : {standpoint(1.5, 1.5), standpoint(4.5, 1.5)}) {
        for (const auto& [x, y, z] : simulatedScan(rooms, pose, {.rays = 200'000}).offsets) {
            const Point3 point = pose * Point3{x, y, z};
            cloud.offsets.push_back(offsetFrom({}, point));
            cloud.fields[0].values.push_back(point[0] < 2.925 || warmSpot.contains(point) ? 22 : 18);
        }
    }
    constexpr double voxel = 0.06;
    PointCloud mesh = meshOf(cloud, {.voxel = voxel}).mesh;
    // Where walls meet, a mesh has such flaws by itself: a piece that faces into the wall, and so into the next room.
    const Box3 flaw{{2.95, 1.9, 1}, {3.05, 2.2, 1.3}};
    for (Triangle& face : mesh.faces) {
        if (flaw.contains(mesh.position(face[0]))) {
            std::swap(face[0], face[1]);
        }
    }
    const std::vector<Finding> found = detectFindings(cloud, mesh, voxel, {});
    ASSERT_THAT(found, ElementsAre(Property(&Finding::contrast, DoubleNear(4, 0.3))));
    EXPECT_TRUE(warmSpot.contains(found[0].centre));
}

TEST(Findings, AWeakColdSpotIsFoundBesideAHotOneAndMeasured) {
    const Inspected room(thermalRoom({weakPatch, hotLamp}));
    ASSERT_THAT(room.findings, ElementsAre(isFinding(18, 0.24), isFinding(-2, 0.8)));
    const Finding& patch = room.findings[1];
    EXPECT_LT(distance(patch.centre, {2.5, 6, 0.9}), 0.03);
    EXPECT_LT(patch.normal[1], -0.99);
    EXPECT_TRUE(patch.covers({2.9, 6, 1.2}));
    EXPECT_FALSE(patch.covers({3.2, 6, 1.2}));
}

TEST(Findings, ALargeWindowDoesNotHideBehindItself) {
    EXPECT_THAT(Inspected(thermalRoom({{{{2, 5.9, 0.9}, {4.5, 6.1, 2.4}}, -5}})).findings,
                ElementsAre(Field(&Finding::area, DoubleNear(3.75, 0.3))));
}

TEST(Findings, ThePapersThreeMethodsFindTheHeatSourceAlone) {
    for (const Detector detector : {Detector::Threshold, Detector::KMeans, Detector::FuzzyCMeans}) {
        EXPECT_THAT(Inspected(thermalRoom({weakPatch, hotLamp}), {.detector = detector}).findings,
                    ElementsAre(Property(&Finding::contrast, DoubleNear(18, 0.6))));
    }
}

TEST(Findings, CanBeAddedAndProbedByHand) {
    const Inspected room(thermalRoom({weakPatch}));
    const std::array<Point3, 4> corners{{{2, 6, 0.5}, {3, 6, 0.5}, {3, 6, 1.3}, {2, 6, 1.3}}};
    EXPECT_THAT(measureFinding(room.cloud, room.mesh, corners), isFinding(-2, 0.8));
    EXPECT_THAT(errorOf([&] {
                    measureFinding(room.cloud, room.mesh, {{{4, 3, 1.5}}});
                }),
                HasSubstr("no temperature there"));
    const auto profile = profileAlong(room.cloud, room.cloud.fields[0], {{{1.5, 6, 1}, {3.5, 6, 1}}}, 40);
    EXPECT_NEAR(profile[4], soundTemperature({1.7, 6, 1}), 0.2);
    EXPECT_NEAR(profile[20], soundTemperature({2.5, 6, 1}) - 2, 0.2);
}

TEST(Findings, AreMoreSevereWhereMouldCanGrow) {
    const Finding cold = spotOf(15, 17);
    EXPECT_EQ(severityOf(cold, {}), FindingSeverity::Low);
    EXPECT_EQ(severityOf(cold, {.inside = 20, .humidity = 60}), FindingSeverity::High);
    EXPECT_EQ(severityOf(cold, {.inside = 20, .outside = 2}), FindingSeverity::Medium);
}

TEST(Findings, HaveTheSeverityOfTheirContrastUnlessTheUserChoseOne) {
    EXPECT_EQ(severityOf(spotOf(30, 20), {}), FindingSeverity::Low);
    EXPECT_EQ(severityOf(spotOf(40, 20), {}), FindingSeverity::Medium);
    EXPECT_EQ(severityOf(spotOf(41, 20), {}), FindingSeverity::High);
    EXPECT_EQ(severityOf(spotOf(17, 20), {}), FindingSeverity::Low);
    EXPECT_EQ(severityOf(spotOf(14, 20), {}), FindingSeverity::Medium);
    EXPECT_EQ(severityOf(spotOf(13, 20), {}), FindingSeverity::High);

    Finding radiator = spotOf(60, 20);
    radiator.severity = FindingSeverity::Low;
    EXPECT_EQ(severityOf(radiator, {}), FindingSeverity::Low);
}

TEST(Findings, TakeNothingButTheMeasurementFromANewDetection) {
    Finding earlier = reviewedFinding();
    earlier.manual = false;
    Finding detected;
    detected.measurement() = earlier.measurement();
    detected.area = 3.5;
    detected.peak = 13;

    // Whole findings are compared, so this holds for members that are added later too.
    Finding expected = earlier;
    expected.measurement() = detected.measurement();
    EXPECT_THAT(carriedOver({detected}, {earlier}), ElementsAre(expected));

    earlier.manual = true;
    EXPECT_THAT(carriedOver({detected}, {earlier}), ElementsAre(earlier));
}

TEST(Findings, AreStoredWholeInTheReleasedFormat) {
    const char* const stored = R"({
        "number": 7, "kind": "cold", "centre": [1, 0, 1], "normal": [0, 1, 0], "area": 3,
        "peak_c": 14, "surroundings_c": 18, "delta_k": -4,
        "status": "accepted", "chosen_severity": "high", "title": "Damp", "note": "Check the gutter",
        "manual": true, "register_number": 12, "outline": [[0, 0, 0], [2, 0, 0], [1, 0, 3]]})";
    EXPECT_EQ(toJson(reviewedFinding()), Json::parse(stored));
    EXPECT_EQ(findingFromJson(JsonValue::parse(stored)), reviewedFinding());
    EXPECT_EQ(reviewFromJson(JsonValue::parse(stored)), reviewedFinding().review());
}

TEST(Findings, ThatTurnOutToBeOneLoseNothingThatWasWritten) {
    const Review earlier = reviewedFinding().review();
    EXPECT_EQ(mergedReviews(earlier, {}), earlier);
    EXPECT_EQ(mergedReviews({}, earlier), earlier);
    const Review merged = mergedReviews(earlier, {.title = "Leak", .note = "Still wet"});
    EXPECT_EQ(merged.title, "Leak");
    EXPECT_EQ(merged.note, "Damp\nCheck the gutter\nStill wet");
}

TEST(Findings, KeepTheirNumbersAndReviewsWhenFoundAgain) {
    std::vector<Finding> earlier = Inspected(thermalRoom({weakPatch})).findings;
    earlier.at(0).status = FindingStatus::Dismissed;
    const auto merged = carriedOver(Inspected(thermalRoom({weakPatch, hotLamp}, 300'000, 2)).findings, earlier);
    EXPECT_THAT(merged, ElementsAre(AllOf(isFinding(-2, 0.8), Field(&Finding::status, FindingStatus::Dismissed)),
                                    AllOf(isFinding(18, 0.24), Field(&Finding::number, 2))));
}

TEST(Findings, IncludeAnEvenlyColdWallOnceTheConditionsAreKnown) {
    Inspected room(thermalRoom({{{{-1, 5.9, -1}, {9, 6.1, 4}}, -7}}));
    SurveyConditions winter{.inside = 21, .outside = 0, .humidity = 55};
    addColdAreas(room.findings, room.mesh, 0.04, [&](const Point3&) { return winter; });
    const Finding& wall = *std::ranges::max_element(room.findings, {}, &Finding::area);
    EXPECT_GT(wall.area, 15);
    EXPECT_EQ(severityOf(wall, winter), FindingSeverity::High);
    EXPECT_THAT(room.findings, testing::Each(Property(&Finding::isHot, false)));
    const Finding marked = measureFinding(room.cloud, room.mesh, {{{3, 6, 1.5}}}, {winter});
    EXPECT_FALSE(marked.isHot());
    EXPECT_EQ(severityOf(marked, winter), FindingSeverity::High);
}

TEST(Findings, FromOutsideAreTheWarmPlaces) {
    const SurveyConditions street{.inside = 20, .outside = 0, .humidity = 60, .exterior = true};
    EXPECT_EQ(severityOf(spotOf(6, 1), street), FindingSeverity::High);
    EXPECT_EQ(severityOf(spotOf(4, 1), street), FindingSeverity::Medium);
    EXPECT_EQ(severityOf(spotOf(-3, 1), street), FindingSeverity::Low);
    EXPECT_TRUE(isSky(-8, 1, street));
    EXPECT_FALSE(isSky(-2, 1, street));
    EXPECT_FALSE(street.leastSurfaceTemperature());
}

TEST(Findings, GetACategoryByWhichExpectedThingsAreRatedLow) {
    const auto onWall = [](double peak, Point2 size, double bottom) {
        Finding finding = spotOf(peak, 20);
        finding.centre = {size.x / 2, 0, bottom + size.y / 2};
        finding.normal = {0, 1, 0};
        finding.outline = {{0, 0, bottom}, {size.x, 0, bottom}, {size.x, 0, bottom + size.y}, {0, 0, bottom + size.y}};
        finding.area = size.x * size.y;
        return finding;
    };
    const auto judged = [](const Finding& finding, const FindingSetting& setting = {}) {
        const CategoryProposal proposal = categoryOf(finding, setting);
        return std::pair(proposal.category, severityOf(finding, {}, proposal));
    };
    using enum FindingSeverity;
    EXPECT_EQ(judged(onWall(55, {1, 0.6}, 0.2)), std::pair(Category::Radiator, Low));
    EXPECT_EQ(judged(onWall(120, {1, 0.6}, 0.2)).second, High) << "no radiator is meant to be as hot";
    EXPECT_EQ(judged(onWall(55, {1, 0.6}, 0.2), {.element = "Distribution board"}),
              std::pair(Category::Electrical, High));
    EXPECT_EQ(judged(onWall(45, {0.1, 0.1}, 0.3)), std::pair(Category::Electrical, High));
    EXPECT_EQ(judged(onWall(45, {0.05, 2}, 0)), std::pair(Category::Pipe, Low));
    EXPECT_EQ(judged(onWall(13, {2, 0.1}, 0)), std::pair(Category::AirLeak, High));
    EXPECT_EQ(judged(onWall(13, {1.2, 1.3}, 0.9)), std::pair(Category::Window, Medium));
    EXPECT_EQ(judged(onWall(13, {1.2, 1.3}, 0.9), {.element = "Window"}), std::pair(Category::Window, Low));
}

TEST(Comparison, ScalesALossWithTheWeatherAndSaysWhenADayWasTooMild) {
    const SurveyConditions winter{.inside = 21, .outside = 0};
    const Finding loss = spotOf(14, 20);
    EXPECT_NEAR(expectedOn({.inside = 21, .outside = 14}, loss, winter).contrast(), -2, 1e-9);
    EXPECT_EQ(expectedOn({.inside = 21, .outside = 14}, spotOf(50, 20), winter).peak, 50)
        << "a socket follows no weather";
    EXPECT_FALSE(isTooMildFor({.inside = 21, .outside = 11}, loss, winter));

    const Inspected then(thermalRoom({weakPatch}));
    const Inspected now(thermalRoom({}));
    const auto changeOn = [&](const SurveyConditions& day) {
        return compareSurveys({now.mesh, now.findings, day}, {then.mesh, then.findings, winter}, {}).findings.at(0);
    };
    EXPECT_EQ(changeOn(winter).trend, Trend::Gone);
    EXPECT_EQ(changeOn({.inside = 21, .outside = 15}).trend, Trend::Unseen);
    EXPECT_TRUE(changeOn({.inside = 21, .outside = 15}).tooMild);
}

TEST(Comparison, TellsNewGrownGoneAndUnseenApartWhateverTheWeather) {
    const std::pair<Box3, double> milder{{{-9, -9, -9}, {9, 9, 9}}, 3};
    const Inspected then(thermalRoom(
        {{{{2.3, 5.9, 0.7}, {2.7, 6.1, 1.1}}, -2}, hotLamp, {{{7.9, 2, 1}, {8.1, 2.5, 1.5}}, 6}}, 300'000, 2));
    const Inspected now(
        thermalRoom({milder, weakPatch, {{{3.5, 2, -0.1}, {4, 2.5, 0.1}}, 5}, {{{7.5, 0, 0}, {8.1, 6, 3}}, NAN}}));
    const Comparison comparison = compareSurveys({now.mesh, now.findings}, {then.mesh, then.findings}, {});
    EXPECT_NEAR(comparison.shift, 3, 0.05);
    const auto is = [](Trend trend) { return Field(&FindingChange::trend, trend); };
    EXPECT_THAT(comparison.findings, ElementsAre(is(Trend::New), is(Trend::Grown), is(Trend::Gone), is(Trend::Unseen)));
}

} // namespace thermarover::test
