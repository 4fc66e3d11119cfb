#include "support/common/drives.hpp"
#include "support/common/scans.hpp"

namespace thermarover::test {
namespace {

using testing::Field;
using testing::Gt;
using testing::Lt;

auto arrivesWithin(double metres) {
    return AllOf(Field("end", &DriveResult::end, PilotState::Arrived),
                 Field("farthest", &DriveResult::farthest, Lt(metres)));
}

std::vector<TagSighting> seenFrom(const DriveTrial& trial, const Pose2& robot) {
    const RobotCamera camera = usualRobotCamera(trial.markerOptions.mounting);
    return TagDetector(trial.markerOptions.family)
        .detect(renderedMarkers(trial.markers, trial.markerOptions, camera, robot, 1));
}

/// Straight, 1.8 m wide and 8 m long, with something in it from its right-hand wall up to `width`.
DriveTrial obstructed(double width) {
    DriveTrial trial = corridorTrial(3);
    trial.path = {{0, 0}, {8, 0}};
    trial.obstacles = {{{-1, 0.9, 0}, {10, 1, 2}}, {{-1, -1, 0}, {10, -0.9, 2}}, {{4, -0.9, 0}, {4.5, width - 0.9, 1}}};
    return trial;
}

} // namespace

TEST(Tags, AreReadWithTheirCornersInOrderAndTheirPose) {
    for (const TagFamily family : {TagFamily::Tag25h9, TagFamily::Tag36h11, TagFamily::Standard41h12}) {
        DriveTrial trial = corridorTrial(1, Mounting::Wall);
        trial.markerOptions.family = family;
        const RobotCamera camera = usualRobotCamera(Mounting::Wall);
        const auto sightings = seenFrom(trial, {{3.2, 0}, 0});
        ASSERT_THAT(sightings, ElementsAre(Field(&TagSighting::id, 1)));
        const Pose3 truth = (Pose3{.translation = {3.2, 0, 0}} * camera.T_robot_camera).inverse() *
                            poseOf(trial.markers[1], trial.markerOptions);
        EXPECT_LT(distance(sightings[0].corners[0], camera.lens.pixelOf(truth * tagCorners(0.15)[0])), 0.5);
        const auto poses = tagPoses(sightings[0], camera.lens, 0.15);
        EXPECT_THAT(poses[0].T_camera_tag, isNearPose(truth, 0.02, 2));
        EXPECT_FALSE(isAmbiguous(poses));
    }
}

TEST(Tags, OneSeenNearlySquareOnIsAmbiguousButStillLocatesTheRobot) {
    const DriveTrial trial = corridorTrial(1);
    const RobotCamera camera = usualRobotCamera(Mounting::Ceiling);
    const Pose2 truth{{4.3, 0.2}, 0.1};
    const auto sightings = seenFrom(trial, truth);
    EXPECT_TRUE(isAmbiguous(tagPoses(sightings.at(0), camera.lens, 0.15)));
    Localiser localiser(trial.markers, trial.markerOptions, camera, {{4, 0}, 0});
    localiser.see(sightings);
    EXPECT_LT(distance(localiser.pose().position, truth.position), 0.01);
    EXPECT_NEAR(localiser.pose().yaw, truth.yaw, 0.01);
}

TEST(Localiser, PassesOverOneStraySightingButNoticesThatItWasCarried) {
    const DriveTrial trial = corridorTrial(1);
    Localiser localiser(trial.markers, trial.markerOptions, usualRobotCamera(Mounting::Ceiling), {});
    const auto elsewhere = seenFrom(trial, {{12.2, 0.1}, 2.5});
    localiser.see(elsewhere);
    EXPECT_EQ(localiser.pose(), Pose2{});
    for (int again = 0; again < 10; ++again) {
        localiser.see(elsewhere);
    }
    EXPECT_LT(distance(localiser.pose().position, {12.2, 0.1}), 0.02);
    EXPECT_EQ(localiser.lastMarker(), 3);
}

TEST(Driving, TheWorstWheelsOfTheThesisStayInTheLaneOnlyWithCorrection) {
    DriveTrial trial = corridorTrial(0);
    EXPECT_THAT(drive(trial), arrivesWithin(0.3));
    EXPECT_THAT(drive(corridorTrial(0, Mounting::Wall)), arrivesWithin(0.3));
    trial.correction = Correction::None;
    EXPECT_GT(drive(trial).farthest, 2);
}

TEST(Driving, TheThesissTwoModesHoldItsUsualWheels) {
    for (const Correction correction : {Correction::Predefined, Correction::Configurable}) {
        DriveTrial trial = corridorTrial(3);
        trial.correction = correction;
        EXPECT_THAT(drive(trial), arrivesWithin(0.3)) << correctionNames(correction);
    }
}

TEST(Driving, GoesOnPastAMissedMarkerAndStopsWhenItSeesNone) {
    DriveTrial trial = corridorTrial(0);
    trial.hidden = {2};
    EXPECT_THAT(drive(trial), arrivesWithin(0.3));
    trial.hidden = {1, 2, 3, 4, 5, 6};
    EXPECT_EQ(drive(trial).end, PilotState::Lost);
}

TEST(Driving, WaitsThenGoesRoundAnObstacleOrReportsIt) {
    const auto keepsClear = Field("nearest", &DriveResult::nearest, Gt(PilotOptions{}.radius));
    EXPECT_THAT(drive(obstructed(0.95)),
                AllOf(arrivesWithin(0.7), keepsClear, Field(&DriveResult::seconds, Gt(16 + 3))));
    EXPECT_THAT(drive(obstructed(1.4)), AllOf(Field(&DriveResult::end, PilotState::Blocked), keepsClear));
}

TEST(Pilot, StandsStillWhileItsDataAreStale) {
    Pilot pilot({{0, 0}, {5, 0}});
    EXPECT_GT(pilot.steer(0, {.age = 0.1}).speed, 0);
    for (const double age : {0.6, double{NAN}}) {
        const Steering steering = pilot.steer(1, {.age = age, .pose = {{}, 0.2}});
        EXPECT_EQ(std::tuple(steering.state, steering.speed, steering.turnRate), std::tuple(PilotState::Stale, 0, 0));
    }
}

} // namespace thermarover::test
