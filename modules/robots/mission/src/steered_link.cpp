#include "thermarover/mission/steered_link.hpp"

#include "thermarover/navigation/localiser.hpp"
#include "thermarover/navigation/pilot.hpp"

#include <tbb/parallel_for_each.h>

#include <deque>
#include <utility>

namespace thermarover {
namespace {

constexpr double steeringStep = 0.099;
constexpr double fastestSteered = 0.8;
constexpr double givesUpAfter = 20;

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
        if (const auto* wheels = arrived.as<message::Odometry>()) {
            // After a restart of the robot its wheels count from zero, which is no movement.
            if (const Pose2 step = wheels_.value_or(wheels->pose).inverse() * wheels->pose;
                localiser_ && norm(step.position) < 3) {
                localiser_->move({step.position, std::remainder(step.yaw, 2 * std::numbers::pi)});
            }
            std::tie(wheels_, wheelsAt_) = std::tie(wheels->pose, arrived.time);
        } else if (const auto* laser = arrived.as<message::Laser>(); laser != nullptr && wheels_) {
            std::tie(obstacles_, laserFrom_, laserAt_) = std::tie(laser->points, *wheels_, arrived.time);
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
        if (located_ && wheelsAt_ > std::exchange(reportedAt_, wheelsAt_)) {
            out.push_back({name_, wheelsAt_, message::Place{floor_, localiser_->pose(), localiser_->lastMarker()}});
        }
        if (!pilot_ || paused_) {
            return;
        }
        // The scan is a little older than the pose, which matters while it turns.
        Polyline obstacles = obstacles_;
        const Pose2 T_robot_scan = wheels_.value_or(laserFrom_).inverse() * laserFrom_;
        std::for_each(obstacles.begin(), obstacles.end(), [&](Point2& point) { point = T_robot_scan * point; });
        Steering steering = pilot_->steer(
            now, {now - std::min(wheelsAt_, laserAt_), localiser_->pose(), localiser_->uncertainty(), obstacles});
        if (steering.state == PilotState::Arrived && heading_) {
            steering = turnTowards(*heading_, localiser_->pose().yaw);
        }
        const bool sent = link_.send(name_, order::Velocity{steering.speed, steering.turnRate});
        const bool blind = steering.state == PilotState::Lost || (steering.state == PilotState::Stale && sent);
        blindSince_ = blind ? std::min(blindSince_, now) : infinity;
        if (steering.state == PilotState::Arrived || steering.state == PilotState::Blocked) {
            finish(now, steering.state == PilotState::Arrived ? GoalEnd::Reached : GoalEnd::Blocked, {}, out);
        } else if (now - blindSince_ > givesUpAfter) {
            finish(now, GoalEnd::Refused,
                   steering.state == PilotState::Lost ? "it has gone too far without seeing a marker"
                                                      : "its odometry or laser is missing or late",
                   out);
        }
    }

    bool take(const Order& next) {
        const auto* drive = std::get_if<order::Drive>(&next);
        if (std::holds_alternative<Fault>(next)) {
            return link_.send(name_, next);
        }
        if (drive != nullptr && drive->way.back().floor != floor_) {
            ride_ = link_.send(name_, next) ? std::optional(*drive) : std::nullopt;
            return ride_.has_value();
        }
        if (drive != nullptr) {
            Polyline path;
            std::for_each(drive->way.begin(), drive->way.end(),
                          [&](const Waypoint& point) { path.push_back(point.position); });
            // The pilot keeps a further 5 cm from everything.
            const double radius = std::max(site_.robotRadius, site_.robotCalled(name_).width / 2) - 0.05;
            pilot_.emplace(path, PilotOptions{.speed = std::min(drive->speed, fastestSteered), .radius = radius});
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
        for (const Marker& marker : located_ || sightings.empty() ? std::span<const Marker>() : site_.markers) {
            if (marker.id == sightings.front().id && marker.floor != floor_) {
                startAt(marker.floor, {marker.anchor});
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

    std::optional<Pose2> wheels_;
    Polyline obstacles_;
    Pose2 laserFrom_;
    double wheelsAt_ = -infinity;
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
        if (std::count_if(arrived.begin(), arrived.end(),
                          [](const Message& each) { return each.as<message::Picture>() != nullptr; }) > 1) {
            tbb::parallel_for_each(helms_, sense);
        } else {
            std::for_each(helms_.begin(), helms_.end(), sense);
        }
        std::for_each(helms_.begin(), helms_.end(), [&](Helm& helm) { helm.steer(now, arrived); });
        return arrived;
    }

    bool send(const std::string& robot, const Order& order) override {
        const auto helm =
            std::find_if(helms_.begin(), helms_.end(), [&](const Helm& each) { return each.name() == robot; });
        return helm != helms_.end() && helm->take(order);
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
