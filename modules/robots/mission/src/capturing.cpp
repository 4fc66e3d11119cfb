#include "thermarover/mission/capturing.hpp"

#include "thermarover/mission/pending_order.hpp"

namespace thermarover {
namespace {

/// Seconds. A microbolometer's pixels take some hundredths of a second to follow, and a mast sways for longer.
constexpr double settlingTime = 0.3;
/// Seconds. An uncooled camera sends nothing for a second or two while its shutter is closed.
constexpr double longestWaitForImage = 15;
/// Seconds for which the sensors other than the thermal camera are waited for.
constexpr double longestWaitForOthers = 2.5;
constexpr double triggerAgainAfter = 4; // Seconds.
/// A sensor that has sent nothing for this many seconds before the robot arrived is not waited for.
constexpr double sensorGoneAfter = 10;

/// In the robot's frame: the direction in which the middle of the image looks, and the angle from its left to its
/// right.
std::pair<double, double> bearingAndWidthOf(const message::Thermogram& image) {
    const double right = image.celsius->width() - 1;
    const double bottom = image.celsius->height() - 1;
    const auto directionOf = [&](Point2 pixel) {
        const Point3 ray = image.T_robot_camera.rotate(image.lens.rayOf(pixel));
        return Point2{ray[0], ray[1]};
    };
    const Point2 middle = directionOf({right / 2, bottom / 2});
    double least = 0;
    double most = 0;
    // All four sides, since a camera may be mounted on its side.
    for (const Point2 pixel : {Point2{0, bottom / 2}, {right, bottom / 2}, {right / 2, 0}, {right / 2, bottom}}) {
        least = std::min(least, turnBetween(middle, directionOf(pixel)));
        most = std::max(most, turnBetween(middle, directionOf(pixel)));
    }
    return {std::atan2(middle.y, middle.x), most - least};
}

bool shows(const message::View& view, const CaptureTarget& target) {
    const message::Thermogram& image = *view.thermogram;
    const Point3 seen = (view.T_map_robot * image.T_robot_camera).inverse() *
                        Point3{target.position.x, target.position.y, target.height};
    const int width = image.celsius->width();
    const int height = image.celsius->height();
    return std::hypot(seen[0], seen[1]) < image.lens.reach(width, height) * seen[2] &&
           Box2{{0, 0}, {width - 1.0, height - 1.0}}.contains(image.lens.pixelOf(seen));
}

/// False for a camera that looks up at the markers, whose pictures are no photos of what the thermogram shows.
bool looksTheSameWay(const message::Picture& picture, const message::Thermogram& image) {
    constexpr double widestAngle = radians(30);
    return !picture.T_robot_camera ||
           (image.T_robot_camera.inverse() * *picture.T_robot_camera).rotation[2][2] > std::cos(widestAngle);
}

message::NoThermogram whyNoThermogram(const RobotState& robot) {
    return robot.noThermogram.value_or(message::NoThermogram{
        "its thermal camera sends nothing", "Check the camera and its driver, or let the tasks capture nothing."});
}

} // namespace

std::optional<message::NoThermogram> obstacleToCapture(TaskAction action, const RobotState& robot,
                                                       const LinkTraits& traits) {
    if (traits.capturesItself) {
        return std::nullopt;
    }
    if (takesThermograms(action) && (!robot.thermogram || robot.noThermogram)) {
        const auto [cause, remedy] = whyNoThermogram(robot);
        return message::NoThermogram{"cannot take thermograms, because " + cause, remedy};
    }
    if (action == TaskAction::Reading && robot.readings.empty()) {
        return message::NoThermogram{"sends no readings of the air",
                                     "Name its sensors in its link, or let the tasks capture nothing."};
    }
    return std::nullopt;
}

Capturing::Capturing(message::Capture capture, TaskCapture wanted, const RobotState& robot, Link& link, double now)
    : capture_(std::move(capture)),
      wanted_(std::move(wanted)),
      link_(&link),
      byRobot_(link.traits().capturesItself),
      arrived_(now) {
    capture_.action = wanted_.action;
    if (byRobot_) {
        return;
    }
    if (wanted_.action == TaskAction::Reading) {
        beginLooking(now);
    } else if (!robot.thermogram) {
        fail(whyNoThermogram(robot).cause);
    } else {
        planHeadings(robot);
        if (headings_.empty()) {
            fail("the picture has no target");
        } else if (!headings_.front().target) {
            beginLooking(now);
        }
    }
}

/// A panorama begins with the heading that the robot has.
void Capturing::planHeadings(const RobotState& robot) {
    const Pose2& pose = robot.place->body.pose;
    const auto [bearing, width] = bearingAndWidthOf(robot.thermogram->body);
    if (wanted_.action == TaskAction::Panorama) {
        const int count = panoramaHeadings(degrees(width));
        for (int heading = 0; heading < count; ++heading) {
            headings_.push_back({std::remainder(pose.yaw + radians(360.0 * heading / count), radians(360))});
        }
    }
    for (const CaptureTarget& target : wanted_.targets) {
        const Point2 towards = target.position - capture_.place.position;
        headings_.push_back({std::remainder(std::atan2(towards.y, towards.x) - bearing, radians(360)), target});
    }
}

order::Drive Capturing::goal(double speed) const {
    order::Drive drive{newGoalId(), {capture_.place, capture_.place}, speed};
    if (!byRobot_) {
        drive.heading = headings_.front().yaw;
        return drive;
    }
    drive.capture = wanted_;
    if (!wanted_.targets.empty()) {
        const Point2 towards = wanted_.targets.front().position - capture_.place.position;
        drive.heading = std::atan2(towards.y, towards.x);
    }
    return drive;
}

void Capturing::goalReached(double now, const std::string& text) {
    if (byRobot_) {
        capture_.result = text;
        stage_ = Stage::Done;
    } else {
        beginLooking(now);
    }
}

void Capturing::goalFailed(const std::string& text) {
    constexpr int mostFailedTurns = 3;
    if (byRobot_ || ++failedTurns_ >= mostFailedTurns) {
        fail(text.empty() ? "it cannot turn there" : text);
    }
}

void Capturing::beginLooking(double now) {
    stage_ = Stage::Looking;
    atRest_ = now + settlingTime;
    lookedAt_ = now;
    waited_ = 0;
    triggeredAt_ = -infinity;
}

void Capturing::look(double now, const RobotState& robot) {
    // Seconds. A longer gap between calls means that the robot was paused or silent.
    constexpr double longestStep = 1;
    waited_ += std::min(now - lookedAt_, longestStep);
    lookedAt_ = now;
    takeReadings(robot);
    if (wanted_.action == TaskAction::Reading) {
        const bool whole = capture_.readings.size() == robot.readings.size() || waited_ > longestWaitForOthers;
        if (whole && !capture_.readings.empty()) {
            stage_ = Stage::Done;
        } else if (waited_ > longestWaitForImage) {
            fail("its sensors send no readings");
        }
        return;
    }

    if (now >= atRest_ && now - triggeredAt_ > triggerAgainAfter && link_->send(robot.name, order::Scan{})) {
        triggeredAt_ = now;
    }
    const auto view = viewOf(robot);
    if (!view) {
        if (waited_ > longestWaitForImage) {
            fail(whyNoThermogram(robot).cause);
        }
        return;
    }
    if (const auto& target = headings_.front().target; target && !shows(*view, *target)) {
        fail("its camera cannot see the target from there");
        return;
    }
    capture_.views.push_back(*view);
    headings_.pop_front();
    stage_ = headings_.empty() ? Stage::Done : Stage::Turning;
}

/// Nothing until each sensor has sent something since the robot came to rest. Only the thermogram is required.
std::optional<message::View> Capturing::viewOf(const RobotState& robot) const {
    constexpr double sameShift = 0.05; // Metres.
    constexpr double sameTurn = 2;     // Degrees.
    const auto isFresh = [&](const auto& latest) { return latest && latest->time >= atRest_; };
    const auto isAwaited = [&](const auto& latest) {
        return latest && !isFresh(latest) && latest->time > arrived_ - sensorGoneAfter &&
               waited_ < longestWaitForOthers;
    };
    const bool hasPhoto = robot.picture && looksTheSameWay(robot.picture->body, robot.thermogram->body);
    if (!isFresh(robot.thermogram) || isAwaited(robot.cloud) || isAwaited(robot.laser) ||
        (hasPhoto && isAwaited(robot.picture))) {
        return std::nullopt;
    }
    const message::Thermogram& image = robot.thermogram->body;
    const Pose2& standing = robot.place->body.pose;
    // A slow link delivers images that were taken during the turn.
    if (image.T_map_robot && !isSamePose(flattened(*image.T_map_robot), standing, sameShift, sameTurn)) {
        return std::nullopt;
    }
    message::View view{robot.thermogram->time, image.T_map_robot.value_or(raised(standing)), image};
    if (hasPhoto && isFresh(robot.picture)) {
        view.photo = robot.picture->body;
    }
    if (isFresh(robot.cloud)) {
        view.cloud = robot.cloud->body;
    }
    if (isFresh(robot.laser)) {
        view.laser = robot.laser->body.points;
    }
    return view;
}

void Capturing::takeReadings(const RobotState& robot) {
    for (const auto& [quantity, history] : robot.readings) {
        if (history.back().first >= arrived_) {
            capture_.readings[quantity] = history.back().second;
        }
    }
}

void Capturing::fail(std::string cause) {
    stage_ = Stage::Failed;
    failure_ = std::move(cause);
}

} // namespace thermarover
