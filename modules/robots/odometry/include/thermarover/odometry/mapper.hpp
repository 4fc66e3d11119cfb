#pragma once

#include "thermarover/link/messages.hpp"

/// Lidar odometry and mapping (docs/mapping.md).
namespace thermarover {

struct MapOptions {
    double voxel = 0.05;
    int leastCount = 3; ///< A voxel with fewer returns is left out.
    double range = 50;  ///< Returns from farther away are left out of the map.
    bool closeLoops = true;
    bool withPreview = false;
};

struct TimedPose {
    double time = 0;
    Pose3 T_map_robot;
};

struct PlacedSweep {
    TimedPose pose;              ///< In the middle of the sweep.
    std::vector<Offset3> points; ///< In the map.
    std::vector<char> moving;    ///< For each point, whether it lies where there was empty space just before.
    bool degenerate = false;     ///< The surroundings do not fix the position in some direction, as in a bare corridor.
    bool lost = false;           ///< Little of it fits the map.
};

struct MapCounts {
    std::size_t sweeps = 0;
    std::size_t degenerate = 0;
    std::size_t lost = 0;
    std::size_t untimed = 0; ///< Sweeps whose points have no times, so that they cannot be deskewed.
    std::size_t withImu = 0;
    std::size_t loops = 0; ///< Loop closures.
    double distance = 0;   ///< Metres travelled.
};

/// Makes a map of one robot's sweeps. Its frame is the robot's at the first sweep, levelled if there is an IMU.
class Mapper {
public:
    explicit Mapper(const MapOptions& options = {});
    ~Mapper();

    /// Uses clouds, IMU readings and the robot's own positions, in the order in which they came.
    /// Returns whether that was a sweep, and has been placed.
    bool take(const Message& message);

    const PlacedSweep& lastSweep() const;
    const MapCounts& counts() const;
    std::vector<TimedPose> trajectory() const;
    /// The mean of each voxel, with the field "intensity" if the lidar gives it.
    PointCloud map() const;
    /// A coarser map of about `most` points or fewer, if the options ask for one. Quick enough for every sweep.
    PointCloud preview(std::size_t most) const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

/// The rotation that makes a building's walls upright and its floors level, if they are within 15 degrees of that.
Pose3 levellingOf(const PointCloud& map);

} // namespace thermarover
