#include "support/common/lidar.hpp"

#include "thermarover/cloud/records.hpp"

#include <random>

namespace thermarover::test {
namespace {

// A VLP-16's packet has 24 firing sequences of its 16 lasers, two to a block.
constexpr int sequencesPerPacket = 24;
constexpr int laserCount = 16;
constexpr double secondsPerFiring = 2.304e-6;
constexpr double spinDegreesPerSecond = 3600;
constexpr double rangeUnitsPerMetre = 500;
constexpr std::uint16_t blockFlag = 0xEEFF;
constexpr char strongestReturnMode = '\x37';

/// The even lasers point down, from -15 degrees on, and the odd ones up.
int elevationDegreesOf(int laser) {
    if (laser % 2 == 0) {
        return laser - 15;
    }
    return laser;
}

BoxWorld worldAt(const LidarWalk& walk, double time) {
    BoxWorld world = walk.world;
    if (!walk.personAt) {
        return world;
    }
    if (const std::optional<Box3> person = walk.personAt(time)) {
        world.solids.push_back(*person);
    }
    return world;
}

} // namespace

BoxWorld ringCorridor() {
    BoxWorld world;
    world.enclose({{0, 0, 0}, {22, 14, 3}});
    world.solids.push_back({{4, 4, 0}, {18, 10, 3}});
    for (const double x : {1.0, 5.5, 9.0, 14.0, 18.5}) {
        world.solids.push_back({{x, 0, 0}, {x + 0.9, 0.6, 1 + x / 20}});
        world.solids.push_back({{21 - x, 13.5, 0}, {21.5 - x, 14, 3}});
    }
    world.solids.push_back({{21.4, 6, 0}, {22, 7, 2}});
    world.solids.push_back({{0, 8, 0}, {0.5, 9.2, 1.6}});
    return world;
}

Pose3 alongRing(double metres, double time, double sway) {
    Pose2 pose{{4, 2}};
    for (int side = 0; metres > 0; ++side) {
        const double sideLength = side % 2 == 0 ? 14.0 : 6.0;
        const double straight = std::min(metres, sideLength);
        const double turn = std::min((metres - straight) / 2, radians(90));
        pose = pose * Pose2{{straight + 2 * std::sin(turn), 2 - 2 * std::cos(turn)}, turn};
        metres -= straight + 2 * turn + 1e-12;
    }
    return Pose3{.translation = {pose.position.x, pose.position.y, 0.8}} * Pose3::about(2, pose.yaw) *
           Pose3::about(1, radians(sway) * std::sin(1.9 * time)) *
           Pose3::about(0, radians(sway) * std::sin(1.4 * time));
}

std::vector<std::string> packetsOf(const LidarWalk& walk) {
    std::mt19937 random(1);
    std::normal_distribution<double> normal;
    std::vector<std::string> packets;
    for (int number = 0; number * packetTime < walk.seconds; ++number) {
        const double start = number * packetTime;
        const BoxWorld world = worldAt(walk, start);
        std::string& packet = packets.emplace_back();
        for (int sequence = 0; sequence < sequencesPerPacket; ++sequence) {
            const double time = start + sequence * packetTime / sequencesPerPacket;
            const Pose3 pose = walk.poseAt(time);
            if (sequence % 2 == 0) {
                appendBytes(packet, blockFlag);
                // The azimuth, in hundredths of a degree.
                appendBytes(packet, static_cast<std::uint16_t>(std::lround(360'000 * time) % 36'000));
            }
            for (int laser = 0; laser < laserCount; ++laser) {
                const Point2 azimuth = directionAt(-radians(spinDegreesPerSecond * (time + secondsPerFiring * laser)));
                const Point2 elevation = directionAt(radians(elevationDegreesOf(laser)));
                const Point3 ray{elevation.x * azimuth.x, elevation.x * azimuth.y, elevation.y};
                const auto hit = world.cast(pose.translation, pose.rotate(ray));
                double range = 0; // No return.
                if (hit && hit->distance < walk.range) {
                    range = rangeUnitsPerMetre * (hit->distance + walk.noise * normal(random));
                }
                if (walk.rangeScale) {
                    range *= walk.rangeScale(time);
                }
                appendBytes(packet, static_cast<std::uint16_t>(std::lround(range)));
                appendBytes(packet, std::uint8_t{50}); // The reflectivity.
            }
        }
        // The timestamp, in microseconds past the hour.
        appendBytes(packet, static_cast<std::uint32_t>(std::llround(1e6 * (std::fmod(lidarEpoch, 3600) + start)) %
                                                       3'600'000'000));
        packet += {strongestReturnMode, static_cast<char>(walk.product)};
    }
    return packets;
}

std::string pcapOf(const std::vector<std::string>& packets) {
    using namespace std::string_literals;
    // Ethernet, IPv4 from and to the loopback address, and UDP on port 2368.
    const std::string headers = std::string(12, '\0') +
                                "\x08\x00\x45\x00\x04\xD2\0\0\0\0\x40\x11\0\0\x7F\0\0\x01\x7F\0\0\x01"s +
                                "\x09\x40\x09\x40\x04\xBE\0\0"s;
    std::string file;
    appendBytes(file, std::array<std::uint32_t, 6>{0xA1B2C3D4, 0x00040002, 0, 0, 65535, 1});
    for (std::size_t number = 0; number < packets.size(); ++number) {
        const auto time = std::div(std::llround(1e6 * packetTime * static_cast<double>(number)), 1'000'000LL);
        appendBytes(file, std::array<std::uint32_t, 4>{static_cast<std::uint32_t>(lidarEpoch + time.quot),
                                                       static_cast<std::uint32_t>(time.rem), 1248, 1248});
        file += headers + packets[number];
    }
    return file;
}

} // namespace thermarover::test
