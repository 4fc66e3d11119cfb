#include "thermarover/mission/mission.hpp"

#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/mission/steered_link.hpp"

#include <utility>

namespace thermarover {

struct Mission::Parts {
    Parts(std::shared_ptr<const Site> shared, const MissionOptions& options, bool simulated)
        : site(std::move(shared)), watch(*site, options), dispatcher(*site, state, watch, reports, simulated) {}

    std::shared_ptr<const Site> site;
    std::vector<std::unique_ptr<Link>> links;
    LinkTraits traits;
    FleetState state;
    Messages reports;
    Watch watch;
    mission::Dispatcher dispatcher;
    double now = 0;
};

Mission::Mission(std::shared_ptr<const Site> site, std::vector<std::unique_ptr<Link>> links,
                 const MissionOptions& options)
    : parts_(std::make_unique<Parts>(std::move(site), options, links.at(0)->traits().simulated)) {
    LinkTraits& all = parts_->traits;
    all = links.front()->traits();
    all.robots.clear();
    for (auto& link : links) {
        const LinkTraits traits = link->traits();
        if (links.size() > 1 && (traits.simulated || traits.recorded)) {
            throw InputError("a simulation or a record cannot run beside other links", "Use it alone.");
        }
        for (const std::string& robot : traits.robots) {
            if (has(all.robots, robot)) {
                throw InputError("two robots are called " + inQuotes(robot), "Give each link a name of its own.");
            }
            all.robots.push_back(robot);
        }
        all.longestSilence = std::max(all.longestSilence, traits.longestSilence);
        if (traits.needsSteering) {
            link = steeredByMarkers(std::move(link), parts_->site);
        }
        parts_->links.push_back(std::move(link));
        parts_->state.addRobots(traits);
        parts_->dispatcher.addRobots(*parts_->links.back());
    }
}

Mission::~Mission() {
    parts_->dispatcher.cancel();
}

const LinkTraits& Mission::traits() const {
    return parts_->traits;
}

const FleetState& Mission::state() const {
    return parts_->state;
}

Messages Mission::step(double now) {
    Parts& parts = *parts_;
    parts.now = now;
    Messages all;
    for (const auto& link : parts.links) {
        Messages arrived = link->receive(now);
        std::move(arrived.begin(), arrived.end(), std::back_inserter(all));
    }
    screen(all);
    for (const Message& each : all) {
        parts.state.apply(each);
    }
    if (!parts.traits.recorded) {
        parts.watch.look(now, parts.state, all, parts.reports);
        parts.dispatcher.step(now, all);
    }
    for (Message& report : std::exchange(parts.reports, {})) {
        parts.state.apply(all.emplace_back(std::move(report)));
    }
    return all;
}

void Mission::start(const MissionOptions& options, const std::optional<Allocation>& tours) {
    parts_->watch.setOptions(options);
    parts_->dispatcher.start(parts_->now, options, tours);
}

bool Mission::areAllReady() const {
    const Parts& parts = *parts_;
    for (const auto& link : parts.links) {
        const LinkTraits traits = link->traits();
        for (const std::string& name : traits.robots) {
            for (const std::string& task : parts.site->round.tasks) {
                if (obstacleToCapture(parts.site->round.captureAt(task).action, *parts.state.find(name), traits)) {
                    return false;
                }
            }
        }
    }
    return parts.state.areAllPlaced();
}

void Mission::dock() {
    parts_->dispatcher.dock(parts_->now);
}

void Mission::pause() {
    parts_->dispatcher.pause();
}

void Mission::resume() {
    parts_->dispatcher.resume();
}

void Mission::cancel() {
    parts_->dispatcher.cancel();
}

void Mission::stopAll() {
    parts_->dispatcher.stopAll();
}

void Mission::setBlocked(const LaneKey& lane, bool blocked) {
    parts_->dispatcher.setBlocked(lane, blocked);
}

void Mission::raise(std::string alert, AlertKind kind) {
    parts_->reports.push_back(parts_->watch.alert(parts_->now, {}, kind, std::move(alert)));
}

void Mission::acknowledge(int alert) {
    for (const Message& raised : parts_->state.alerts) {
        message::Alert seen = *raised.as<message::Alert>();
        if (seen.id == alert && !seen.acknowledged) {
            seen.acknowledged = true;
            parts_->reports.push_back({raised.robot, parts_->now, seen});
        }
    }
}

void Mission::inject(const std::string& robot, Fault fault) {
    if (parts_->traits.simulated) {
        parts_->links.front()->send(robot, fault);
    }
}

void Mission::seek(double time) {
    parts_->links.front()->seek(time);
    parts_->state = {};
    parts_->state.addRobots(parts_->traits);
}

} // namespace thermarover
