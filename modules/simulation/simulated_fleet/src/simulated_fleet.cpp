#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include "rover.hpp"

#include "thermarover/core/error.hpp"

#include <utility>

namespace thermarover {
namespace simulated {
namespace {

class Fleet : public Link {
public:
    Fleet(std::shared_ptr<const Site> site, const SimulationOptions& options)
        : site_(std::move(site)),
          world_(*site_, options.people, options.seed),
          crowd_(world_),
          faults_(options.faults) {
        for (std::size_t robot = 0; robot < site_->round.robots.size(); ++robot) {
            rovers_.emplace_back(site_->robotCalled(site_->round.robotName(robot)), world_, crowd_,
                                 1000 * options.seed + robot, options.lidar);
        }
    }

    LinkTraits traits() const override {
        LinkTraits all{.simulated = true, .needsSteering = true, .changesFloors = true};
        for (const Rover& rover : rovers_) {
            all.robots.push_back(rover.name());
        }
        return all;
    }

    Messages receive(double now) override {
        began_ = began_.value_or(now);
        if (const double day = std::floor(now / 86400); day != std::exchange(day_, day)) {
            world_.setDate(now);
        }
        Messages out;
        for (; static_cast<double>(ticks_) <= (now - *began_) / tick + 0.01; ++ticks_) {
            world_.step();
            std::erase_if(faults_, [&](const SimulationOptions::PlannedFault& planned) {
                Rover& rover = rovers_.at(planned.robot);
                return rover.timeUnderWay() >= planned.time && rover.take(planned.fault);
            });
            for (Rover& rover : rovers_) {
                rover.step(*began_ + tick * static_cast<double>(ticks_), out);
            }
        }
        return out;
    }

    bool send(const std::string& robot, const Order& order) override {
        const auto rover = std::ranges::find(rovers_, robot, &Rover::name);
        return rover != rovers_.end() && rover->take(order);
    }

    bool setPose(const std::string& robot, const message::Place& place) override {
        const auto rover = std::ranges::find(rovers_, robot, &Rover::name);
        if (rover != rovers_.end()) {
            rover->carryTo(place);
        }
        return rover != rovers_.end();
    }

private:
    std::shared_ptr<const Site> site_;
    World world_;
    Crowd crowd_;
    std::deque<Rover> rovers_;
    std::vector<SimulationOptions::PlannedFault> faults_;
    std::optional<double> began_;
    double day_ = -1;
    std::int64_t ticks_ = 0;
};

} // namespace
} // namespace simulated

std::unique_ptr<Link> simulateFleet(std::shared_ptr<const Site> site, const SimulationOptions& options) {
    for (std::size_t robot = 0; robot < site->round.robots.size(); ++robot) {
        if (site->dockOf(site->round.robotName(robot)) == nullptr) {
            throw InputError("simulated robots need a dock to start from",
                             "Build the network in Plan, and choose a dock under Round.");
        }
    }
    return std::make_unique<simulated::Fleet>(std::move(site), options);
}

} // namespace thermarover
