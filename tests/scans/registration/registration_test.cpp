#include "support/common/scans.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/registration/pose_graph.hpp"
#include "thermarover/registration/registration.hpp"

namespace thermarover::test {
namespace {

PointCloud scanFrom(const Pose3& pose, const BoxWorld& world = furnishedRoom()) {
    return simulatedScan(world, pose, {.rays = 40'000, .seed = static_cast<std::uint64_t>(10 * pose.translation[0])});
}

/// Twelve triangles for each solid, which are cut off where the room ends.
PointCloud meshOf(const BoxWorld& world, const Box3& space) {
    PointCloud mesh;
    std::vector<Box3> boxes(world.solids.begin() + 6, world.solids.end());
    boxes.push_back(space);
    for (const Box3& box : boxes) {
        const auto first = static_cast<std::uint32_t>(mesh.size());
        for (const double z : {box.min[2], box.max[2]}) {
            for (const double y : {box.min[1], box.max[1]}) {
                for (const double x : {box.min[0], box.max[0]}) {
                    mesh.offsets.push_back(offsetFrom({}, {x, y, z}));
                }
            }
        }
        for (const auto [a, b, c, d] :
             {std::array{0U, 1U, 3U, 2U}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}}) {
            mesh.faces.insert(mesh.faces.end(), {{first + a, first + b, first + c}, {first + a, first + c, first + d}});
        }
    }
    return mesh;
}

} // namespace

TEST(Registration, FindsAnyPoseForwardsAndInverted) {
    const Pose3 first = standpoint(3, 2.5);
    const Pose3 second = standpoint(4.5, 3.2, 155) * Pose3::about(0, 2);
    const Registration forwards = registerPair(scanFrom(second), scanFrom(first));
    EXPECT_EQ(forwards.doubt, "");
    EXPECT_THAT(forwards.T_target_source, isNearPose(first.inverse() * second, 0.01, 0.1));
    EXPECT_GT(forwards.overlap, 0.8);
    EXPECT_LT(forwards.rmse, 0.02);
    EXPECT_THAT(registerPair(scanFrom(first), scanFrom(second)).T_target_source,
                isNearPose(second.inverse() * first, 0.01, 0.1));
}

TEST(Registration, KeepsMillimetresInSurveyCoordinates) {
    PointCloud target = scanFrom(standpoint(3, 2.5));
    target.origin = {500'000, 5'400'000, 300};
    target.viewpoint = target.origin;
    const Registration found = registerPair(scanFrom(standpoint(4, 3.5, 40)), target);
    EXPECT_THAT(found.T_target_source,
                isNearPose(Pose3{.translation = {500'001, 5'400'001, 300}} * Pose3::about(2, radians(40)), 0.01, 0.1));
}

TEST(Registration, LaysAScanOnAMesh) {
    const Pose3 pose = standpoint(3, 2.5, 70);
    EXPECT_THAT(registerPair(scanFrom(pose), meshOf(furnishedRoom(), {{0, 0, 0}, {8, 6, 3}})).T_target_source,
                isNearPose(pose, 0.02, 0.2));
}

TEST(Registration, DoubtsABareRoomThatFitsEitherWayRound) {
    BoxWorld bare;
    bare.enclose({{0, 0, 0}, {8, 6, 3}});
    const PointCloud source = scanFrom(standpoint(5, 3.5, 30), bare);
    const PointCloud target = scanFrom(standpoint(3, 2), bare);
    EXPECT_NE(registerPair(source, target).doubt, "");
    EXPECT_NE(registerPair(target, target).doubt, "") << "even where the features all agree on one pose";

    const Pose3 truth = standpoint(3, 2).inverse() * standpoint(5, 3.5, 30);
    const Registration guided = registerPair(source, target, {.guess = truth * Pose3::about(2, 0.05)});
    EXPECT_EQ(guided.doubt, "");
    EXPECT_THAT(guided.T_target_source, isNearPose(truth, 0.01, 0.1));
}

TEST(Registration, DoubtsScansOfDifferentRooms) {
    BoxWorld other;
    other.enclose({{0, 0, 0}, {4, 11, 2.4}});
    other.solids.push_back({{2.5, 6, 0}, {4, 7, 1.5}});
    EXPECT_NE(registerPair(scanFrom(standpoint(2, 4), other), scanFrom(standpoint(3, 2.5))).doubt, "");
}

TEST(Registration, DoesNotTakeTheOriginOfAMovedFragmentForItsCamera) {
    SKIP_WITHOUT_SHARED_DATA();
    PointCloud source = FormatRegistry::installed().readCloud(sharedData("scans/3dmatch_pair/src.ply"));
    const PointCloud target = FormatRegistry::installed().readCloud(sharedData("scans/3dmatch_pair/ref.ply"));
    const Pose3 truth = registerPair(source, target).T_target_source;
    EXPECT_LT(distance(truth.translation, {0.431, 0.009, 0.297}), 0.15);
    const Point3 origin = source.origin;
    for (const double x : {-2.1, 2.1}) {
        for (const double y : {-2.1, 2.1}) {
            for (const double z : {-2.1, 2.1}) {
                const Pose3 shift{.translation = {x, y, z - 2.3}};
                source.origin = shift * origin;
                EXPECT_LT(registerPair(source, target, {.guess = truth * shift.inverse()}).conflict, 0.025)
                    << x << ", " << y << ", " << z;
            }
        }
    }
}

TEST(Registration, RealFragmentsAreNotTurnedRoundAndThoseOfOtherRoomsAreDoubted) {
    SKIP_WITHOUT_SHARED_DATA();
    const auto fragment = [](const std::string& scene, int number, const Pose3& pose = {}) {
        const PointCloud cloud = FormatRegistry::installed().readCloud(
            sharedData("scans/3dmatch") / scene / ("cloud_bin_" + std::to_string(number) + ".ply"));
        const std::pair part(&cloud, pose);
        return joined({&part, 1});
    };
    const Pose3 moved = standpoint(4, -3, 70) * Pose3::about(0, 2);
    const Registration found = registerPair(fragment("hotel3", 35, moved), fragment("hotel3", 32));
    EXPECT_EQ(found.doubt, "");
    EXPECT_LT(degrees((found.T_target_source * moved).angle()), 90);
    for (int number = 0; number < 4; ++number) {
        EXPECT_NE(registerPair(fragment("hotel3", 21 + 4 * number, moved), fragment("studyroom", 3 * number)).doubt,
                  "");
    }
}

TEST(Registration, PointPairsGiveTheirPoseUnlessTheyLieInALine) {
    const Pose3 truth = standpoint(7, -2, 100) * Pose3::about(1, 0.4);
    const auto pairsOf = [&](const Point3& third) {
        return std::array{std::pair(Point3{}, truth * Point3{}), std::pair(Point3{2, 0, 0}, truth * Point3{2, 0, 0}),
                          std::pair(third, truth * third)};
    };
    EXPECT_THAT(poseOfPairs(pairsOf({0, 3, 1})), isNearPose(truth, 1e-9, 1e-5));
    EXPECT_THAT(errorOf([&] { poseOfPairs(pairsOf({5, 0, 0})); }), HasSubstr("line"));
}

TEST(Registration, PlacesManyScansAndLinksThemInALoop) {
    const std::array poses{standpoint(3, 2.5), standpoint(6.5, 2.5, 80), standpoint(7, 5, 200),
                           standpoint(2.5, 4.5, -60)};
    std::vector<PointCloud> clouds;
    std::transform(poses.begin(), poses.end(), std::back_inserter(clouds),
                   [](const Pose3& pose) { return scanFrom(pose); });
    const MultiwayRegistration placed = registerScans(
        std::array<PosedScan, 4>{{{clouds.data(), poses[0]}, {&clouds[1]}, {&clouds[2]}, {&clouds[3]}}}, false);
    EXPECT_GT(placed.links.size(), 3U);
    for (std::size_t scan = 0; scan < poses.size(); ++scan) {
        EXPECT_THAT(placed.poses[scan], isNearPose(poses[scan], 0.01, 0.1)) << placed.doubts[scan];
    }
}

TEST(PoseGraph, SpreadsTheDriftRoundALoopAndIgnoresAFalseLink) {
    constexpr int count = 12;
    const Pose3 step = Pose3{.translation = {2, 0, 0}} * Pose3::about(2, radians(360.0 / count));
    const Pose3 measured = step * Pose3::about(2, 0.01) * Pose3{.translation = {0, 0, 0.02}};
    std::array<double, 36> information{};
    for (std::size_t diagonal = 0; diagonal < 36; diagonal += 7) {
        information[diagonal] = 1e3;
    }
    std::vector<Pose3> truth(1);
    std::vector<Pose3> drifted(1);
    std::vector<PoseConstraint> constraints;
    for (int pose = 1; pose <= count; ++pose) {
        constraints.push_back({pose % count, pose - 1, measured, information});
        truth.push_back(truth.back() * step);
        drifted.push_back(drifted.back() * measured);
    }
    drifted.pop_back();
    ASSERT_GT(distance(drifted.back().translation, truth[count - 1].translation), 0.3);
    const auto expectTruePoses = [&](const char* graph) {
        const std::vector<Pose3> relaxed = relaxedPoses(drifted, constraints);
        for (int pose = 0; pose < count; ++pose) {
            EXPECT_THAT(relaxed[pose], isNearPose(truth[pose], 0.12, 1.5)) << "pose " << pose << " of " << graph;
        }
    };
    expectTruePoses("the loop alone");

    for (int pose = 2; pose < count + 2; ++pose) {
        constraints.push_back({pose % count, pose - 2, step * step, information});
    }
    constraints.push_back({6, 1, truth[5] * standpoint(1, 1, 20), information});
    expectTruePoses("the loop with more links, one of them false");
}

} // namespace thermarover::test
