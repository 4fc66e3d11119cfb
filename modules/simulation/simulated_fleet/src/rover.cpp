#include "rover.hpp"

#include "cameras.hpp"

#include "thermarover/simulated_driving/driving.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <algorithm>
#include <utility>

namespace thermarover::simulated {
namespace {

/// Its motors stop when they have been told nothing for so long, as those of a real robot do.
constexpr double watchdog = 0.35;
constexpr double dropLasts = 45;
constexpr double delayLasts = 12;
constexpr double delay = 2;
constexpr double usualRange = 4000;
/// The share of a battery that a robot's range uses.
constexpr double usableCharge = 0.75;

} // namespace

Rover::Rover(Robot robot, World& world, std::uint64_t seed, bool lidar)
    : robot_(std::move(robot)), world_(world), random_(seed), lidar_(lidar) {
    // The shortest and the longest run to 30 cm of drift in the thesis's table 3.1.
    const double run = std::uniform_real_distribution(4.57, 17.55)(random_);
    pull_ = (random_() % 2 == 0 ? 0.6 : -0.6) / (run * run);
    wheelSize_ = 1 + 0.01 * normal_(random_);
    const Node& dock = *world.site().dockOf(robot_.name);
    floor_ = dock.floor;
    truth_ = {dock.position};
}

void Rover::step(double now, Messages& out) {
    now_ = now;
    if (ticks_ == 0) {
        say(message::Place{floor_, truth_});
    }
    suffer();
    if (const bool up = now >= downUntil_; up != std::exchange(connected_, up)) {
        out.push_back({robot_.name, now, message::Connection{up, up ? "" : "the simulated link is down"}});
    }
    move();
    sense();
    ++ticks_;
    for (; !inFlight_.empty() && inFlight_.front().first <= now; inFlight_.pop_front()) {
        if (connected_) {
            out.push_back(std::move(inFlight_.front().second));
        }
    }
}

bool Rover::take(const Order& order) {
    if (const auto* fault = std::get_if<Fault>(&order)) {
        looming_.push_back(*fault);
        return true;
    }
    if (!connected_) {
        return false;
    }
    if (const auto* velocity = std::get_if<order::Velocity>(&order)) {
        std::tie(velocity_, toldAt_) = std::tie(*velocity, now_);
    } else if (const auto* drive = std::get_if<order::Drive>(&order)) {
        ride_ = {now_ + 8 + distance(drive->way.front().position, drive->way.back().position) / drive->speed, *drive};
    } else if (std::holds_alternative<order::Scan>(order)) {
        triggered_ = true;
    }
    return true;
}

void Rover::suffer() {
    const bool cruising = velocity_.speed > 0.1 && std::abs(velocity_.turnRate) < 0.1;
    std::erase_if(looming_, [&](Fault fault) {
        switch (fault) {
        case Fault::LinkDrop:
            downUntil_ = now_ + dropLasts;
            break;
        case Fault::Delay:
            lateUntil_ = now_ + delayLasts;
            break;
        case Fault::BadMessage:
            say(message::Odometry{{{NAN, 0}}});
            say(message::Reading{Quantity::Temperature, -9999});
            break;
        case Fault::FlatBattery:
            dead_ = true;
            charge_ = 0;
            break;
        case Fault::HiddenMarker:
            return cruising && world_.hideMarkerAhead(floor_, truth_);
        case Fault::BlockedCorridor:
            return cruising && world_.blockLaneAhead(floor_, truth_);
        }
        return true;
    });
}

void Rover::move() {
    if (ride_ && now_ >= ride_->first && connected_) {
        const order::Drive ridden = std::exchange(ride_, std::nullopt)->second;
        floor_ = ridden.way.back().floor;
        truth_.position = truth_.position + ridden.way.back().position - ridden.way.front().position;
        say(message::GoalReport{ridden.goal});
    }
    velocity_ = now_ - toldAt_ <= watchdog && charge_ > 0 && !ride_ ? velocity_ : order::Velocity{};
    Pose2 told{{velocity_.speed * tick, 0}, velocity_.turnRate * tick};
    told.position = world_.isFree(floor_, truth_ * told.position) ? told.position : Point2{};
    if (told != Pose2{}) {
        const double slip = 0.003 * std::sqrt(std::abs(told.position.x) + 4 * std::abs(told.yaw)) * normal_(random_);
        truth_ = truth_ * Pose2{told.position * wheelSize_, told.yaw * wheelSize_ + pull_ * told.position.x + slip};
        wheels_ = wheels_ * told;
        movedAt_ = now_;
        firstMoved_ = firstMoved_.value_or(now_);
    }
    runBattery(std::abs(told.position.x));
}

void Rover::runBattery(double driven) {
    const Site& site = world_.site();
    const auto charges = [&](const Node& node) {
        return distance(node.position, truth_.position) < 0.7 && node.floor == floor_ &&
               (node.id == site.round.depotOf(robot_) || has(node.tags, place_tag::charger));
    };
    charging_ = !dead_ && charge_ < 1 && now_ - movedAt_ > 0.5 &&
                std::any_of(site.network.nodes.begin(), site.network.nodes.end(), charges);
    charge_ = std::clamp(charge_ + (charging_ ? tick / std::max(robot_.chargeTime, 1.0) : 0) -
                             usableCharge * driven / robot_.range.value_or(usualRange),
                         0.0, 1.0);
}

void Rover::senseSurroundings() {
    std::vector<double> ranges = world_.ranges(floor_, truth_);
    message::Laser laser;
    for (int ray = 0; ray < laserRays; ++ray) {
        ranges[ray] += 0.005 * normal_(random_);
        if (std::isfinite(ranges[ray])) {
            laser.points.push_back(directionAt(radians(360.0 * ray / laserRays)) * ranges[ray]);
        }
    }
    say(std::move(laser));
    if (lidar_ && (triggered_ || ticks_ % 10 == 0)) {
        say(cloudOf(ranges));
    }
}

void Rover::sense() {
    const Site& site = world_.site();
    say(message::Odometry{wheels_});
    if (triggered_ || ticks_ % 2 == 0) {
        senseSurroundings();
    }
    if (ticks_ % 10 == 0) {
        say(message::Battery{charge_, charging_});
    }
    // At rest a picture shows nothing new, and rendering them is most of the work.
    if (ticks_ % (now_ - movedAt_ < 0.5 ? 5 : 50) == 0) {
        const RobotCamera camera = usualRobotCamera(site.markerOptions.mounting);
        const auto greys = renderedMarkers(world_.markersInSight(floor_, truth_.position), site.markerOptions, camera,
                                           truth_, random_());
        say(message::Picture{
            camera.width, camera.height, 1,
            std::make_shared<const std::vector<std::uint8_t>>(greys.values().begin(), greys.values().end()),
            camera.lens, camera.T_robot_camera});
    }
    if (triggered_ || ticks_ % 20 == 0) {
        say(thermogramAt(world_, floor_, truth_, now_, random_));
    }
    if (std::exchange(triggered_, false)) {
        say(photographAt(world_, floor_, truth_));
    }
    if (ticks_ % 20 == 0) {
        const Room* room = roomAt(site.network, floor_, truth_.position);
        for (const Quantity quantity : allQuantities) {
            if (room != nullptr || site.network.rooms.empty()) {
                const double noise = factsOf(quantity).tolerance / 25 * normal_(random_);
                say(message::Reading{
                    quantity, std::max(0.0, simulatedAir(room != nullptr ? room->name : "", quantity, now_) + noise)});
            }
        }
    }
}

void Rover::say(Message::Body body) {
    inFlight_.emplace_back(now_ + (now_ < lateUntil_ ? delay : 0), Message{robot_.name, now_, std::move(body)});
}

/// A lidar of 32 rings, in a building whose walls and people all reach from floor to ceiling.
message::Cloud Rover::cloudOf(const std::vector<double>& ranges) const {
    constexpr double height = 0.4;
    const double ceiling = world_.site().ceilingOf(floor_);
    auto cloud = std::make_shared<PointCloud>();
    for (int ring = 0; ring < 32; ++ring) {
        const double slope = std::tan(radians(-21 + 2.0 * ring));
        const double level = ((slope > 0 ? ceiling : 0) - height) / slope;
        for (int ray = 0; ray < laserRays; ++ray) {
            if (const double away = std::min(level, ranges[ray]); away < laserRange) {
                const Point2 point = directionAt(radians(360.0 * ray / laserRays)) * away;
                cloud->offsets.push_back(offsetFrom({}, {point.x, point.y, height + slope * away}));
            }
        }
    }
    return {cloud, {.translation = {0, 0, height}}};
}

} // namespace thermarover::simulated
