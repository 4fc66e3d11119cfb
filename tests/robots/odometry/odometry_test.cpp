#include "support/common/files.hpp"
#include "support/common/lidar.hpp"
#include "support/common/scans.hpp"

#include "thermarover/odometry/live_map.hpp"
#include "thermarover/robot_jobs/mapping.hpp"
#include "thermarover/scan_jobs/scans.hpp"
#include "thermarover/velodyne/decoder.hpp"

namespace thermarover::test {
namespace {

Messages sweepsOf(const LidarWalk& walk) {
    VelodyneDecoder decoder;
    Messages messages;
    for (double time = lidarEpoch; const std::string& packet : packetsOf(walk)) {
        for (auto& sweep : decoder.take(packet, time)) {
            messages.push_back(
                {"", time, message::Cloud{std::make_shared<PointCloud>(std::move(sweep.points)), {}, sweep.stamp}});
        }
        time += packetTime;
    }
    return messages;
}

Messages merged(Messages messages, const Messages& more) {
    messages.insert(messages.end(), more.begin(), more.end());
    std::stable_sort(messages.begin(), messages.end(),
                     [](const Message& a, const Message& b) { return a.time < b.time; });
    return messages;
}

struct Mapped {
    Mapped(const LidarWalk& walk, const Messages& messages, const MapOptions& options = {}) : mapper(options) {
        for (const Message& each : messages) {
            mapper.take(each);
        }
        const std::vector<TimedPose> poses = mapper.trajectory();
        // From the third, since the first sweep's own motion is known least well.
        T_world_map = walk.poseAt(poses[2].time - lidarEpoch) * poses[2].T_map_robot.inverse();
        for (const auto& [time, pose] : poses) {
            last = distance((T_world_map * pose).translation, walk.poseAt(time - lidarEpoch).translation);
            worst = std::max(worst, last);
        }
    }
    explicit Mapped(const LidarWalk& walk) : Mapped(walk, sweepsOf(walk)) {}

    Mapper mapper;
    Pose3 T_world_map;
    double worst = 0;
    double last = 0;
};

LidarWalk ringWalk(double speed, double seconds) {
    return {ringCorridor(), [speed](double time) { return alongRing(speed * time, time); }, seconds};
}

TEST(Odometry, FollowsARockingWalkThatIsUnderWayFromTheStartAndItsMapIsAScanWithAPlan) {
    const Mapped mapped(ringWalk(1.5, 13));
    EXPECT_LT(mapped.worst, 0.03);
    EXPECT_THAT(doubtsAbout(mapped.mapper.counts()), IsEmpty());

    const PointCloud map = mapped.mapper.map();
    std::vector<double> offWall;
    for (std::size_t point = 0; point < map.size(); ++point) {
        const auto [x, y, z] = mapped.T_world_map * map.position(point);
        if (x > 5 && x < 17 && y > 3.5 && y < 5 && z > 0.3 && z < 2.7) {
            offWall.push_back(std::abs(y - 4));
        }
    }
    EXPECT_GT(offWall.size(), 5000U);
    EXPECT_LT(std::ranges::max(offWall), 0.07);

    Project project;
    const std::string id = addMapAsScan(project, map, "Walk");
    EXPECT_GT((project.scans[0].T_map_scan * mapped.T_world_map.inverse()).rotation[2][2], std::cos(radians(0.2)));
    addFloorOfScan(project, id);
    const Pose3 T_map_world = project.scans[0].T_map_scan * mapped.T_world_map.inverse();
    const auto isFree = [&](double x, double y) {
        const Point3 place = T_map_world * Point3{x, y, 0};
        return project.floors[0].plan->isFree({place[0], place[1]});
    };
    EXPECT_TRUE(isFree(11, 2));
    EXPECT_FALSE(isFree(11, 7));
}

TEST(Odometry, StandsStillAndDoesNotGrowAtRest) {
    const LidarWalk walk{furnishedRoom(), [](double) { return standpoint(3, 2, 0.4); }, 6};
    const Messages sweeps = sweepsOf(walk);
    const Mapped whole(walk, sweeps, {0.2, 5});
    const Mapped half(walk, {sweeps.begin(), sweeps.begin() + 30}, {0.2, 5});
    EXPECT_LT(whole.worst, 0.005);
    EXPECT_LT(whole.mapper.map().size(), 1.03 * half.mapper.map().size());
}

TEST(Odometry, SaysThatABareCorridorIsDegenerateAndGoesByTheWheelsThere) {
    LidarWalk walk{.poseAt =
                       [](double time) {
                           return Pose3{.translation = {0.3 * time * time, 1, 0.8}};
                       },
                   .seconds = 3,
                   .range = 30};
    walk.world.enclose({{-200, 0, 0}, {200, 2.4, 2.7}});
    const Messages sweeps = sweepsOf(walk);
    const Mapped blind(walk, sweeps);
    EXPECT_GT(blind.mapper.counts().degenerate, 25U);
    EXPECT_THAT(doubtsAbout(blind.mapper.counts()), ElementsAre(HasSubstr("bare corridor")));

    Messages wheels;
    for (int step = 0; step < 60; ++step) {
        wheels.push_back(
            {"", lidarEpoch + 0.05 * step, message::Place{"", {{walk.poseAt(0.05 * step).translation[0], 0}}}});
    }
    EXPECT_LT(Mapped(walk, merged(sweeps, wheels)).last, 0.2) << "of 2.6 m";
}

TEST(Odometry, ClosesALoopThatHasDriftedAndMendsTheMap) {
    LidarWalk walk = ringWalk(3, 20);
    walk.range = 10;
    // The lidar reads long on the first side, and so the loop stays open.
    walk.rangeScale = [](double time) {
        return 1 + 0.03 * std::pow(std::sin(std::clamp((time - 1.5) / 6, 0.0, 1.0) * radians(180)), 2);
    };
    const Messages sweeps = sweepsOf(walk);
    const Mapped open(walk, sweeps, {.closeLoops = false});
    const Mapped closed(walk, sweeps);
    EXPECT_GT(open.last, 0.1);
    EXPECT_GE(closed.mapper.counts().loops, 1U);
    EXPECT_LT(closed.last, 0.04);
    EXPECT_LT(closed.mapper.map().size(), open.mapper.map().size()) << "no wall is there twice";
}

TEST(Odometry, HighlightsAPersonAndKeepsThemOutOfTheMap) {
    LidarWalk walk = ringWalk(0.4, 5);
    walk.personAt = [](double time) { return Box3{{10 - 1.1 * time, 0.9, 0}, {10.4 - 1.1 * time, 1.4, 1.8}}; };
    const Mapped mapped(walk);
    EXPECT_LT(mapped.worst, 0.02);
    const auto isOnTheirWay = [&](const Offset3& point) {
        return Box3{{4, 0.8, 0.3}, {11, 1.5, 1.9}}.contains(mapped.T_world_map * Point3{point[0], point[1], point[2]});
    };
    const PlacedSweep& sweep = mapped.mapper.lastSweep();
    struct Counts {
        double still = 0;
        double moving = 0;
    };
    Counts person;
    Counts building;
    for (std::size_t point = 0; point < sweep.points.size(); ++point) {
        Counts& counts = isOnTheirWay(sweep.points[point]) ? person : building;
        if (sweep.moving[point] != 0) {
            ++counts.moving;
        } else {
            ++counts.still;
        }
    }
    EXPECT_GT(person.moving, 0.8 * (person.still + person.moving));
    EXPECT_LT(building.moving, 0.002 * building.still);
    EXPECT_LT(std::ranges::count_if(mapped.mapper.map().offsets, isOnTheirWay), 100);
}

TEST(Odometry, AnImuCarriesItThroughShakingAndAWrongOneIsIgnored) {
    const auto readingsOf = [](const LidarWalk& walk, double sign) {
        Messages readings;
        for (int step = 0; step < 200 * walk.seconds; ++step) {
            const double time = step / 200.0;
            const auto turn = (walk.poseAt(time - 0.001).inverse() * walk.poseAt(time + 0.001)).rotation;
            const auto rate = [&](int a, int b) { return sign * (turn[a][b] - turn[b][a]) / 0.004 + 0.005; };
            readings.push_back({"", lidarEpoch + time,
                                message::Inertia{{rate(2, 1), rate(0, 2), rate(1, 0)},
                                                 walk.poseAt(time).inverse().rotate({0, 0, 9.8}),
                                                 lidarEpoch + time}});
        }
        return readings;
    };
    LidarWalk shaken = ringWalk(1, 4);
    shaken.poseAt = [](double time) { return alongRing(time, 13 * std::max(0.0, time - 0.5), 4); };
    const Messages sweeps = sweepsOf(shaken);
    const Mapped helped(shaken, merged(sweeps, readingsOf(shaken, 1)));
    EXPECT_GT(helped.mapper.counts().withImu, 35U);
    EXPECT_LT(helped.worst, 0.02);
    EXPECT_LT(2 * helped.worst, Mapped(shaken, sweeps).worst);

    const LidarWalk walk = ringWalk(1, 4);
    const Mapped misled(walk, merged(sweepsOf(walk), readingsOf(walk, -1)));
    EXPECT_LT(misled.mapper.counts().withImu, 6U);
    EXPECT_LT(misled.worst, 0.03);
}

TEST(Odometry, TakesCloudsWithoutRingsOrTimesFromAMountedLidar) {
    const Pose3 mount = Pose3{.translation = {0.3, 0, 0.4}} * Pose3::about(2, 1);
    LidarWalk walk{ringCorridor(), [&](double time) { return alongRing(0.5 * time, 0) * mount; }, 4};
    Messages sweeps = sweepsOf(walk);
    for (Message& each : sweeps) {
        auto& cloud = std::get<message::Cloud>(each.body);
        const std::pair part(cloud.points.get(), mount);
        PointCloud bare = joined({&part, 1});
        bare.fields.clear();
        cloud = {std::make_shared<PointCloud>(bare), mount, cloud.stamp + 0.05};
    }
    walk.poseAt = [](double time) { return alongRing(0.5 * time, 0); };
    const Mapped mapped(walk, sweeps);
    EXPECT_LT(mapped.worst, 0.04);
    EXPECT_THAT(doubtsAbout(mapped.mapper.counts()), ElementsAre(HasSubstr("no times")));
}

TEST(LiveMap, MissesNoSweepOfAPatientCaller) {
    const Messages sweeps = sweepsOf(ringWalk(1, 2));
    LiveMap map("");
    for (const Message& each : sweeps) {
        map.put(each, true);
        map.put({"another", each.time, each.body}, true);
    }
    while (!map.view() || map.view()->received != sweeps.back().time) {
        std::this_thread::yield();
    }
    EXPECT_EQ(map.view()->counts.sweeps, sweeps.size());
    EXPECT_GT(map.map().size(), map.view()->map->size());
}

} // namespace
} // namespace thermarover::test
