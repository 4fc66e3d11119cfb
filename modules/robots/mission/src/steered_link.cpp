#include "thermarover/mission/steered_link.hpp"

#include "thermarover/navigation/localiser.hpp"
#include "thermarover/navigation/pilot.hpp"

#include <tbb/parallel_for_each.h>

#include <deque>
#include <utility>

namespace thermarover {
namespace {

/// Seconds between velocity commands: just under a tenth, so that rounding does not skip a step.
constexpr double steeringStep = 0.099;
constexpr double fastestSteered = 0.8; // m/s
/// Seconds without a position, odometry or laser after which a goal is refused.
constexpr double givesUpAfter = 20;
/// Metres. A longer step of the odometry is a restart of the robot, after which it counts from zero.
constexpr double longestOdometryStep = 3;
/// Metres that the pilot keeps from everything, beyond the radius that it is given.
constexpr double pilotMargin = 0.05;

/// Of a colour picture it takes the green channel.
Grid<std::uint8_t> greysOf(const message::Picture& picture) {
    Grid<std::uint8_t> greys(picture.width, picture.height);
    for (int pixel = 0; pixel < greys.size(); ++pixel) {
        greys[pixel] = (*picture.pixels)[pixel * picture.channels + picture.channels / 2];
    }
    return greys;
}

Steering turnTowards(double heading, double yaw) {
    constexpr double nearEnough = radians(2);
    constexpr double gain = 4; // Per second.
    const double fastest = PilotOptions().turnRate;
    const double turn = std::remainder(heading - yaw, radians(360));
    if (std::abs(turn) < nearEnough) {
        return {PilotState::Arrived};
    }
    return {PilotState::Driving, 0, std::clamp(gain * turn, -fastest, fastest)};
}

/// Steers one robot.
class Helm {
public:
    Helm(std::string name, Link& link, const Site& site)
        : name_(std::move(name)),
          link_(link),
          site_(site),
          detector_(site.markerOptions.family),
          camera_(usualRobotCamera(site.markerOptions.mounting)) {
        if (const Node* dock = site.dockOf(name_)) {
            startAt(dock->floor, {dock->position});
        }
    }

    const std::string& name() const { return name_; }

    void sense(const Message& arrived) {
        if (const auto* odometry = arrived.as<message::Odometry>()) {
            const Pose2 step = odometry_.value_or(odometry->pose).inverse() * odometry->pose;
            if (localiser_ && norm(step.position) < longestOdometryStep) {
                localiser_->move({step.position, std::remainder(step.yaw, 2 * std::numbers::pi)});
            }
            odometry_ = odometry->pose;
            odometryAt_ = arrived.time;
        } else if (const auto* laser = arrived.as<message::Laser>(); laser != nullptr && odometry_) {
            obstacles_ = laser->points;
            laserFrom_ = *odometry_;
            laserAt_ = arrived.time;
        } else if (const auto* picture = arrived.as<message::Picture>(); picture != nullptr && localiser_) {
            see(*picture);
        } else if (const auto* place = arrived.as<message::Place>()) {
            startAt(place->floor, place->pose);
            located_ = true;
        } else if (const auto* report = arrived.as<message::GoalReport>();
                   report != nullptr && ride_ && report->goal == ride_->goal) {
            const Waypoint end = std::exchange(ride_, std::nullopt)->way.back();
            if (report->end == GoalEnd::Reached) {
                startAt(end.floor, {end.position, localiser_->pose().yaw});
            }
        }
    }

    void steer(double now, Messages& out) {
        if (now - steeredAt_ < steeringStep) {
            return;
        }
        steeredAt_ = now;
        if (located_ && odometryAt_ > std::exchange(reportedAt_, odometryAt_)) {
            out.push_back({name_, odometryAt_, message::Place{floor_, localiser_->pose(), localiser_->lastMarker()}});
        }
        if (!pilot_ || paused_) {
            return;
        }
        // The scan is a little older than the pose, which matters while it turns.
        Polyline obstacles = obstacles_;
        const Pose2 T_robot_scan = odometry_.value_or(laserFrom_).inverse() * laserFrom_;
        for (Point2& point : obstacles) {
            point = T_robot_scan * point;
        }
        Steering steering = pilot_->steer(
            now, {now - std::min(odometryAt_, laserAt_), localiser_->pose(), localiser_->uncertainty(), obstacles});
        if (steering.state == PilotState::Arrived && heading_) {
            steering = turnTowards(*heading_, localiser_->pose().yaw);
        }
        const bool sent = link_.send(name_, order::Velocity{steering.speed, steering.turnRate});
        const bool blind = steering.state == PilotState::Lost || (steering.state == PilotState::Stale && sent);
        if (blind) {
            blindSince_ = std::min(blindSince_, now);
        } else {
            blindSince_ = infinity;
        }
        const bool givesUp = now - blindSince_ > givesUpAfter;
        if (steering.state == PilotState::Arrived) {
            finish(now, GoalEnd::Reached, {}, out);
        } else if (steering.state == PilotState::Blocked) {
            finish(now, GoalEnd::Blocked, {}, out);
        } else if (givesUp && steering.state == PilotState::Lost) {
            finish(now, GoalEnd::Refused, "it has gone too far without seeing a marker", out);
        } else if (givesUp) {
            finish(now, GoalEnd::Refused, "its odometry or laser is missing or late", out);
        }
    }

    bool take(const Order& next) {
        const auto* drive = std::get_if<order::Drive>(&next);
        if (std::holds_alternative<Fault>(next)) {
            return link_.send(name_, next);
        }
        if (drive != nullptr && drive->way.back().floor != floor_) {
            ride_.reset();
            if (link_.send(name_, next)) {
                ride_ = *drive;
            }
            return ride_.has_value();
        }
        if (drive != nullptr) {
            Polyline path;
            for (const Waypoint& point : drive->way) {
                path.push_back(point.position);
            }
            // The pilot has one speed for a whole goal.
            double speed = fastestSteered;
            for (std::size_t point = 1; point < drive->way.size(); ++point) {
                speed = std::min(speed, drive->speedTo(point));
            }
            const double radius = std::max(site_.robotRadius, site_.robotCalled(name_).width / 2) - pilotMargin;
            pilot_.emplace(path, PilotOptions{.speed = speed, .radius = radius});
            goal_ = drive->goal;
            heading_ = drive->heading;
            blindSince_ = infinity;
            return located_;
        }
        if (std::holds_alternative<order::Scan>(next)) {
            return link_.send(name_, next);
        }
        if (std::holds_alternative<order::Cancel>(next)) {
            pilot_.reset();
        } else {
            paused_ = std::holds_alternative<order::Pause>(next);
        }
        link_.send(name_, order::Velocity{});
        return true;
    }

    void setPose(const message::Place& place) {
        // A simulated robot that a lift has carried must be told too.
        link_.setPose(name_, place);
        startAt(place.floor, place.pose);
        located_ = true;
    }

private:
    void startAt(const std::string& floor, const Pose2& pose) {
        floor_ = floor;
        localiser_.emplace(site_.markersOn(floor), site_.markerOptions, camera_, pose);
    }

    void see(const message::Picture& picture) {
        if (!picture.lens.isKnown()) {
            return;
        }
        const RobotCamera camera{picture.lens, picture.width, picture.height,
                                 picture.T_robot_camera.value_or(camera_.T_robot_camera)};
        if (camera.lens != camera_.lens || camera.T_robot_camera != camera_.T_robot_camera) {
            camera_ = camera;
            localiser_->setCamera(camera);
        }
        const std::vector<TagSighting> sightings = detector_.detect(greysOf(picture));
        // Until it is located, a tag also tells the floor.
        if (!located_ && !sightings.empty()) {
            for (const Marker& marker : site_.markers) {
                if (marker.id == sightings.front().id && marker.floor != floor_) {
                    startAt(marker.floor, {marker.anchor});
                }
            }
        }
        localiser_->see(sightings);
        located_ = located_ || localiser_->lastMarker();
    }

    void finish(double now, GoalEnd end, const std::string& text, Messages& out) {
        pilot_.reset();
        out.push_back({name_, now, message::GoalReport{goal_, end, text}});
    }

    std::string name_;
    Link& link_;
    const Site& site_;
    TagDetector detector_;
    RobotCamera camera_;
    std::string floor_;
    std::optional<Localiser> localiser_;
    bool located_ = false;

    std::optional<Pose2> odometry_;
    Polyline obstacles_;
    Pose2 laserFrom_;
    double odometryAt_ = -infinity;
    double laserAt_ = -infinity;
    double steeredAt_ = -infinity;
    double reportedAt_ = -infinity;
    double blindSince_ = infinity;

    std::optional<Pilot> pilot_;
    std::string goal_;
    std::optional<double> heading_;
    std::optional<order::Drive> ride_;
    bool paused_ = false;
};

class SteeredLink : public Link {
public:
    SteeredLink(std::unique_ptr<Link> link, std::shared_ptr<const Site> site)
        : link_(std::move(link)), site_(std::move(site)) {
        for (const std::string& robot : link_->traits().robots) {
            helms_.emplace_back(robot, *link_, *site_);
        }
    }

    LinkTraits traits() const override {
        LinkTraits steered = link_->traits();
        steered.needsSteering = false;
        steered.confirmsOrders = false;
        steered.docks = false;
        steered.switchesMaps = true;
        return steered;
    }

    Messages receive(double now) override {
        Messages arrived = link_->receive(now);
        screen(arrived);
        const auto sense = [&](Helm& helm) {
            for (const Message& each : arrived) {
                if (each.robot == helm.name()) {
                    helm.sense(each);
                }
            }
        };
        // Finding tags takes most of the time, so threads pay only if there are several pictures.
        const auto pictures = std::ranges::count_if(arrived, &Message::isAnyOf<message::Picture>);
        if (pictures > 1) {
            tbb::parallel_for_each(helms_, sense);
        } else {
            std::for_each(helms_.begin(), helms_.end(), sense);
        }
        for (Helm& helm : helms_) {
            helm.steer(now, arrived);
        }
        return arrived;
    }

    bool send(const std::string& robot, const Order& order) override {
        const auto helm = std::ranges::find(helms_, robot, &Helm::name);
        return helm != helms_.end() && helm->take(order);
    }

    bool setPose(const std::string& robot, const message::Place& place) override {
        const auto helm = std::ranges::find(helms_, robot, &Helm::name);
        if (helm != helms_.end()) {
            helm->setPose(place);
        }
        return helm != helms_.end();
    }

private:
    std::unique_ptr<Link> link_;
    std::shared_ptr<const Site> site_;
    std::deque<Helm> helms_;
};

} // namespace

std::unique_ptr<Link> steeredByMarkers(std::unique_ptr<Link> link, std::shared_ptr<const Site> site) {
    return std::make_unique<SteeredLink>(std::move(link), std::move(site));
}

} // namespace thermarover
