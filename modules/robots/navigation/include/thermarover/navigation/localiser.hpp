#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/navigation/tag_pose.hpp"

#include <map>

/// Where a robot is, from its wheels and the markers that its camera sees (docs/navigation.md).
namespace thermarover {

struct RobotCamera {
    Camera lens;
    int width = 0;
    int height = 0;
    Pose3 T_robot_camera; ///< The robot's frame lies on the floor, with x ahead.
};

/// 640 by 480 pixels, 0.4 m above the floor, looking straight up or else to the right-hand wall and ahead.
RobotCamera usualRobotCamera(Mounting mounting);

/// `Predefined` and `Configurable` are the thesis's two modes.
enum class Correction { Filtered, Predefined, Configurable, None };
inline constexpr EnumNames<Correction, 4> correctionNames{{"filtered", "predefined", "configurable", "none"}};

class Localiser {
public:
    /// `markers` are those of one floor.
    Localiser(std::span<const Marker> markers, const MarkerOptions& options, const RobotCamera& camera,
              const Pose2& start, Correction correction = Correction::Filtered);

    void setCamera(const RobotCamera& camera) { camera_ = camera; }

    /// The prediction step: takes the odometry since the last call, in the frame that the robot then had.
    void move(const Pose2& step);
    /// The correction step. It ignores tags that are not in the map, and those that cannot be where they are seen.
    void see(std::span<const TagSighting> sightings);

    Pose2 pose() const { return {{state_[0], state_[1]}, state_[2]}; }
    /// The standard deviation of the position, in metres.
    double uncertainty() const;
    /// The last marker that it has taken a position from.
    std::optional<int> lastMarker() const { return lastMarker_; }

private:
    using Corners = std::array<Point3, 4>;
    void filter(const TagSighting& sighting, const Corners& corners);
    void correctOnce(const TagSighting& sighting, const Corners& corners);

    std::map<int, Corners> tags_;
    RobotCamera camera_;
    Correction correction_;
    /// x, y, yaw, and the wheels' drift to one side in radians per metre.
    std::array<double, 4> state_;
    std::array<double, 16> covariance_{};
    int rejections_ = 0;
    std::optional<int> lastMarker_;
    Point2 lastFix_;
};

} // namespace thermarover
