#include "rover.hpp"

#include "cameras.hpp"

#include "thermarover/simulated_driving/driving.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <algorithm>
#include <utility>

namespace thermarover::simulated {
namespace {

/// Seconds without a command after which its motors stop, as those of a real robot do.
constexpr double watchdog = 0.35;
/// Seconds: how long a dropped link and a slow link last, and the latter's delay.
constexpr double dropLasts = 45;
constexpr double delayLasts = 12;
constexpr double delay = 2;
constexpr double usualRange = 4000;  // Metres.
constexpr double restingAfter = 0.5; // Seconds without movement.
/// The share of a battery that a robot's range uses.
constexpr double usableCharge = 0.75;

/// The length of the lane between the two floors that begins nearest to the robot.
double lengthOfRide(const Network& network, const order::Drive& drive) {
    std::pair best{infinity, 0.0};
    for (const Edge& lane : network.edges) {
        const double away = distanceToLine(drive.way.front().position, lane.path);
        if (away < best.first && std::set{network.findNode(lane.from)->floor, network.findNode(lane.to)->floor} ==
                                     std::set{drive.way.front().floor, drive.way.back().floor}) {
            best = {away, lane.length};
        }
    }
    return best.second;
}

} // namespace

Rover::Rover(Robot robot, World& world, Crowd& crowd, std::uint64_t seed, bool lidar)
    : robot_(std::move(robot)),
      world_(world),
      crowd_(crowd),
      body_(crowd.add(*world.site().dockOf(robot_.name), std::max(robot_.width / 2, world.site().robotRadius),
                      world.site().sharesDock(robot_.name))),
      random_(seed),
      lidar_(lidar) {
    // The shortest and the longest run to 30 cm of drift in the thesis's table 3.1.
    const double run = std::uniform_real_distribution(4.57, 17.55)(random_);
    driftPerMetre_ = 0.6 / (run * run);
    if (random_() % 2 != 0) {
        driftPerMetre_ = -driftPerMetre_;
    }
    wheelSize_ = 1 + 0.01 * normal_(random_);
    floor_ = body_.floor;
    truth_ = {body_.centre};
}

double Rover::timeUnderWay() const {
    if (!firstMoved_) {
        return -1;
    }
    return now_ - *firstMoved_;
}

void Rover::step(double now, Messages& out) {
    now_ = now;
    if (ticks_ == 0) {
        say(message::Place{floor_, truth_});
    }
    applyFaults();
    if (const bool up = now >= downUntil_; up != connected_) {
        connected_ = up;
        message::Connection connection{up};
        if (!up) {
            connection.text = "the simulated link is down";
        }
        out.push_back({robot_.name, now, connection});
    }
    move();
    sense();
    ++ticks_;
    while (!inFlight_.empty() && inFlight_.front().first <= now) {
        if (connected_) {
            out.push_back(std::move(inFlight_.front().second));
        }
        inFlight_.pop_front();
    }
}

bool Rover::take(const Order& order) {
    if (const auto* fault = std::get_if<Fault>(&order)) {
        pendingFaults_.push_back(*fault);
        return true;
    }
    if (!connected_) {
        return false;
    }
    if (const auto* velocity = std::get_if<order::Velocity>(&order)) {
        velocity_ = *velocity;
        commandedAt_ = now_;
    } else if (const auto* drive = std::get_if<order::Drive>(&order)) {
        ride_ = {now_ + lengthOfRide(world_.site().network, *drive) / drive->speed, *drive};
    } else if (std::holds_alternative<order::Scan>(order)) {
        triggered_ = true;
    }
    return true;
}

void Rover::carryTo(const message::Place& place) {
    if (place.floor != floor_) {
        floor_ = place.floor;
        truth_.position = place.pose.position;
        body_.floor = floor_;
        body_.centre = truth_.position;
    }
}

void Rover::applyFaults() {
    const bool cruising = velocity_.speed > 0.1 && std::abs(velocity_.turnRate) < 0.1;
    std::erase_if(pendingFaults_, [&](Fault fault) {
        switch (fault) {
        case Fault::LinkDrop:
            downUntil_ = now_ + dropLasts;
            break;
        case Fault::Delay:
            lateUntil_ = now_ + delayLasts;
            say(message::Delay{delay});
            break;
        case Fault::BadMessage:
            say(message::Odometry{{{NAN, 0}}});
            say(message::Reading{Quantity::Temperature, -9999});
            break;
        case Fault::FlatBattery:
            dead_ = true;
            body_.makesWay = false;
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
        carryTo(
            {ridden.way.back().floor, {truth_.position + ridden.way.back().position - ridden.way.front().position}});
        say(message::GoalReport{ridden.goal});
    }
    followBody();
    if (now_ - commandedAt_ > watchdog || charge_ <= 0 || ride_) {
        velocity_ = {};
    }
    Pose2 commanded{{velocity_.speed * tick, 0}, velocity_.turnRate * tick};
    if (!world_.isFree(floor_, truth_ * commanded.position)) {
        commanded.position = {};
    }
    if (commanded != Pose2{}) {
        const double slip =
            0.003 * std::sqrt(std::abs(commanded.position.x) + 4 * std::abs(commanded.yaw)) * normal_(random_);
        truth_ = truth_ * Pose2{commanded.position * wheelSize_,
                                commanded.yaw * wheelSize_ + driftPerMetre_ * commanded.position.x + slip};
        odometry_ = odometry_ * commanded;
        if (commanded.position != Point2{}) {
            crowd_.move(body_, truth_.position - body_.centre);
            followBody();
        }
        movedAt_ = now_;
        firstMoved_ = firstMoved_.value_or(now_);
    }
    if (now_ - movedAt_ > restingAfter) {
        Crowd::rest(body_);
    }
    runBattery(std::abs(commanded.position.x));
}

void Rover::followBody() {
    if (const Point2 shift = truth_.inverse() * body_.centre; norm(shift) > 1e-6) {
        odometry_ = odometry_ * Pose2{shift / wheelSize_};
        movedAt_ = now_;
    }
    truth_.position = body_.centre;
}

void Rover::runBattery(double driven) {
    const Site& site = world_.site();
    // Metres. Robots that share a dock park round it.
    constexpr double chargerReach = 0.7;
    constexpr double dockReach = 2.5;
    const auto charges = [&](const Node& node) {
        const double away = distance(node.position, truth_.position);
        return away < dockReach && node.floor == floor_ &&
               (node.id == site.round.depotOf(robot_) || (away < chargerReach && has(node.tags, place_tag::charger)));
    };
    charging_ = !dead_ && charge_ < 1 && now_ - movedAt_ > restingAfter &&
                std::any_of(site.network.nodes.begin(), site.network.nodes.end(), charges);
    if (charging_) {
        charge_ += tick / std::max(robot_.chargeTime, 1.0);
    }
    charge_ = std::clamp(charge_ - usableCharge * driven / robot_.range.value_or(usualRange), 0.0, 1.0);
}

void Rover::senseSurroundings() {
    constexpr double rangeNoise = 0.005; // Metres.
    std::vector<double> ranges = world_.ranges(floor_, truth_);
    message::Laser laser;
    for (int ray = 0; ray < laserRays; ++ray) {
        ranges[ray] += rangeNoise * normal_(random_);
        if (std::isfinite(ranges[ray])) {
            laser.points.push_back(directionAt(radians(360.0 * ray / laserRays)) * ranges[ray]);
        }
    }
    say(std::move(laser));
    if (lidar_ && (triggered_ || ticks_ % 10 == 0)) {
        say(cloudOf(ranges));
    }
}

void Rover::senseMarkers() {
    const MarkerOptions& options = world_.site().markerOptions;
    const RobotCamera camera = usualRobotCamera(options.mounting);
    const auto greys =
        renderedMarkers(world_.markersInSight(floor_, truth_.position), options, camera, truth_, random_());
    const auto pixels = std::make_shared<const std::vector<std::uint8_t>>(greys.values().begin(), greys.values().end());
    say(message::Picture{camera.width, camera.height, 1, pixels, camera.lens, camera.T_robot_camera});
}

void Rover::senseAir() {
    const Network& network = world_.site().network;
    const Room* room = roomAt(network, floor_, truth_.position);
    if (room == nullptr && !network.rooms.empty()) {
        return;
    }
    for (const Quantity quantity : allQuantities) {
        const double noise = factsOf(quantity).tolerance / 25 * normal_(random_);
        say(message::Reading{quantity, std::max(0.0, airOf(room, quantity, now_) + noise)});
    }
}

/// Each sensor has its own period, in ticks.
void Rover::sense() {
    say(message::Odometry{odometry_});
    if (triggered_ || ticks_ % 2 == 0) {
        senseSurroundings();
    }
    if (lateUntil_ > 0 && now_ > lateUntil_ + delay) {
        lateUntil_ = 0;
        say(message::Delay{0});
    }
    if (ticks_ % 10 == 0) {
        say(message::Battery{charge_, charging_});
    }
    // At rest a picture shows nothing new, and rendering them is most of the work.
    const int picturePeriod = now_ - movedAt_ < restingAfter ? 5 : 50;
    if (ticks_ % picturePeriod == 0) {
        senseMarkers();
    }
    if (triggered_ || ticks_ % 20 == 0) {
        say(thermogramAt(world_, floor_, truth_, now_, random_));
    }
    if (std::exchange(triggered_, false)) {
        say(photographAt(world_, floor_, truth_));
    }
    if (ticks_ % 20 == 0) {
        senseAir();
    }
}

void Rover::say(Message::Body body) {
    double arrival = now_;
    if (now_ < lateUntil_) {
        arrival += delay;
    }
    inFlight_.emplace_back(arrival, Message{robot_.name, now_, std::move(body)});
}

/// A lidar of 32 rings, in a building whose walls and people all reach from floor to ceiling.
message::Cloud Rover::cloudOf(const std::vector<double>& ranges) const {
    constexpr double height = 0.4;
    const double ceiling = world_.site().ceilingOf(floor_);
    auto cloud = std::make_shared<PointCloud>();
    for (int ring = 0; ring < 32; ++ring) {
        const double slope = std::tan(radians(-21 + 2.0 * ring));
        const double planeHeight = slope > 0 ? ceiling : 0;
        const double toPlane = (planeHeight - height) / slope;
        for (int ray = 0; ray < laserRays; ++ray) {
            if (const double away = std::min(toPlane, ranges[ray]); away < laserRange) {
                const Point2 point = directionAt(radians(360.0 * ray / laserRays)) * away;
                cloud->offsets.push_back(offsetFrom({}, {point.x, point.y, height + slope * away}));
            }
        }
    }
    return {cloud, {.translation = {0, 0, height}}};
}

} // namespace thermarover::simulated
