#include "thermarover/mission/mission.hpp"

#include "aligned_link.hpp"
#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/mission/steered_link.hpp"

#include <utility>

namespace thermarover {

struct Mission::Parts {
    Parts(std::shared_ptr<const Site> shared, const MissionOptions& options, Briefing given,
          std::unique_ptr<Facilities> opened, bool simulated)
        : site(std::move(shared)),
          briefing(std::move(given)),
          facilities(std::move(opened)),
          watch(*site, options),
          dispatcher({*site, briefing, facilities.get(), state, watch, reports}, options, simulated) {}

    std::shared_ptr<const Site> site;
    Briefing briefing;
    std::unique_ptr<Facilities> facilities;
    std::vector<std::unique_ptr<Link>> links;
    LinkTraits traits;
    FleetState state;
    Messages reports;
    Messages recalled; ///< These come with the links' next messages.
    Watch watch;
    mission::Dispatcher dispatcher;
    double now = 0;
};

Mission::Mission(std::shared_ptr<const Site> site, std::vector<std::unique_ptr<Link>> links,
                 const MissionOptions& options, Briefing briefing, std::unique_ptr<Facilities> facilities)
    : parts_(std::make_unique<Parts>(std::move(site), options, std::move(briefing), std::move(facilities),
                                     links.at(0)->traits().simulated)) {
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
        } else if (!traits.simulated && !traits.recorded && !traits.relayed) {
            link = mission::alignedToPlan(std::move(link), parts_->briefing.alignments);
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
    Messages all = std::exchange(parts.recalled, {});
    for (const auto& link : parts.links) {
        Messages arrived = link->receive(now);
        std::move(arrived.begin(), arrived.end(), std::back_inserter(all));
    }
    screen(all);
    for (const Message& each : all) {
        parts.state.apply(each);
    }
    if (!parts.traits.recorded && !parts.traits.relayed) {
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

void Mission::obey(const MissionOrder& order) {
    using enum MissionOrder::Verb;
    mission::Dispatcher& dispatcher = parts_->dispatcher;
    switch (order.verb) {
    case Pause:
    case Resume:
        if (!order.robot.empty()) {
            dispatcher.setPaused(order.robot, order.verb == Pause);
        } else if (order.verb == Pause) {
            pause();
        } else {
            resume();
        }
        break;
    case Dock:
        if (order.robot.empty()) {
            dock();
        } else {
            dispatcher.sendTo(order.robot, {});
        }
        break;
    case Cancel:
        cancel();
        break;
    case Stop:
        stopAll();
        break;
    case Block:
    case Open:
        setBlocked(order.lane, order.verb == Block);
        break;
    case Acknowledge:
        acknowledge(order.alert);
        break;
    case Go:
        dispatcher.sendTo(order.robot, order.place);
        break;
    case TakeOut:
        dispatcher.takeOut(order.robot);
        break;
    case HandBack:
        dispatcher.handBack(order.robot);
        break;
    case Skip:
        dispatcher.skip(order.place);
        break;
    case Retry:
        dispatcher.retry(order.place);
        break;
    case Locate:
        dispatcher.locate(order.robot, order.pose);
        break;
    }
}

void Mission::reclaim() {
    parts_->dispatcher.reclaim();
}

void Mission::recallTakeover(const std::string& robot, const std::string& text) {
    parts_->recalled.push_back({robot, parts_->now, message::Control{true, text}});
}

void Mission::setAlignments(const Alignments& alignments) {
    if (isUnderWay(parts_->state.mission.phase) || parts_->state.isAnyOnItsWay()) {
        throw InputError("the new alignment cannot be used while robots are on their way",
                         "It holds from the next time that you connect.");
    }
    parts_->briefing.alignments = alignments;
}

Warnings Mission::describeUnreachable() const {
    return parts_->dispatcher.describeUnreachable();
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
