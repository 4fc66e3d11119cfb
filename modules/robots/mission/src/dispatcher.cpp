#include "dispatcher.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>
#include <utility>

namespace thermarover::mission {

Dispatcher::Dispatcher(const Site& site, const FleetState& state, Watch& watch, Messages& reports, bool waitForPlans)
    : site_(site),
      state_(state),
      watch_(watch),
      reports_(reports),
      waitForPlans_(waitForPlans),
      traffic_(site),
      closed_(site.round.blocked) {}

void Dispatcher::addRobots(Link& link) {
    const LinkTraits traits = link.traits();
    for (const std::string& name : traits.robots) {
        Robot robot = site_.robotCalled(name);
        if (!traits.changesFloors) {
            for (const EdgeKind kind : {EdgeKind::Elevator, EdgeKind::Stairs, EdgeKind::Escalator}) {
                robot.avoid.push_back(edgeKindNames(kind));
            }
        }
        members_.push_back({Driver(robot, link, traffic_)});
    }
}

void Dispatcher::start(double now, const MissionOptions& options, const std::optional<Allocation>& tours) {
    if (isUnderWay(phase_)) {
        return;
    }
    if (site_.round.openTasks().empty()) {
        throw InputError("the round has no tasks", "Choose a dock and tasks in Plan, and connect again.");
    }
    now_ = now;
    enlist(true);
    options_ = options;
    tours_ = tours;
    round_ = 0;
    beginRound();
}

void Dispatcher::pause() {
    if (!fire(MissionEvent::Pause)) {
        return;
    }
    for (Member& member : members_) {
        if (takesPart(member.duty) || member.driver.stopState() == StopState::Unconfirmed) {
            member.driver.pause();
        }
    }
}

void Dispatcher::stopAll() {
    for (Member& member : members_) {
        member.driver.stop();
    }
    fire(MissionEvent::Pause);
}

void Dispatcher::resume() {
    if (phase_ == MissionPhase::Cancelling) {
        return;
    }
    for (Member& member : members_) {
        member.driver.resume();
    }
    if (isPaused(phase_)) {
        lastAtWork_ = now_;
        fire(errand_);
    }
}

void Dispatcher::cancel() {
    if (isUnderWay(phase_)) {
        for (Member& member : members_) {
            member.driver.cancel();
        }
        missOpenTasks("the mission was cancelled");
        fire(MissionEvent::Cancel);
    }
}

void Dispatcher::dock(double now) {
    now_ = now;
    if (!isUnderWay(phase_)) {
        enlist(false);
    }
    for (Member& member : members_) {
        member.driver.breakOff();
        member.driver.resume();
    }
    missOpenTasks("the robots were sent back");
    outdated_ = true;
    fire(MissionEvent::Dock);
}

void Dispatcher::setBlocked(const LaneKey& lane, bool blocked) {
    if (const Edge* edge = findLane(site_.network, lane)) {
        for (auto* lanes : {&closed_, &found_}) {
            std::erase_if(*lanes, [&](const LaneKey& key) { return isBlocked(*edge, {key}); });
        }
        if (blocked) {
            closed_.push_back(keyOf(*edge));
            close(*edge);
        }
        outdated_ = true;
        reportMission();
    }
}

void Dispatcher::step(double now, const Messages& arrived) {
    now_ = now;
    if (isUnderWay(phase_) && errand_ == MissionEvent::Work) {
        duration_ = now - roundBegan_;
    }
    for (Member& member : members_) {
        const RobotState& robot = *state_.find(member.driver.robot().name);
        member.driver.setTime(now);
        for (const Message& each : arrived) {
            if (each.robot == robot.name) {
                actOn(member, member.driver.hear(each));
            }
        }
        actOn(member, member.driver.pursueOrders());
        watchStop(member);
        if (isUnderWay(phase_)) {
            review(member, robot);
        }
        // A task is not done by a robot that cannot be heard.
        if (isUnderWay(phase_) && takesPart(member.duty) && !robot.isSilent(now)) {
            actOn(member, member.driver.step(robot));
        }
    }
    const bool allStand = std::none_of(members_.begin(), members_.end(), [](const Member& member) {
        return member.driver.stopState() == StopState::Unconfirmed;
    });
    if (allStand) {
        fire(MissionEvent::AllStand);
    } else {
        fire(MissionEvent::NotAllStand);
    }
    if (isUnderWay(phase_)) {
        plan();
        conclude();
    }
    for (Member& member : members_) {
        reportStatus(member);
    }
}

bool Dispatcher::fire(MissionEvent event) {
    const auto next = stateAfter(missionTransitions, phase_, event);
    if (!next) {
        return false;
    }
    phase_ = *next;
    if (event == MissionEvent::Work || event == MissionEvent::Rest || event == MissionEvent::Dock) {
        errand_ = event;
    }
    reportMission();
    return true;
}

void Dispatcher::close(const Edge& lane) {
    for (Member& member : members_) {
        member.driver.breakOff(&lane);
    }
    outdated_ = true;
}

std::vector<LaneKey> Dispatcher::blockedLanes() const {
    std::vector<LaneKey> lanes = closed_;
    lanes.insert(lanes.end(), found_.begin(), found_.end());
    for (const Member& member : members_) {
        if (member.filled != nullptr) {
            lanes.push_back(keyOf(*member.filled));
        }
    }
    return lanes;
}

void Dispatcher::setTask(const std::string& task, TaskState state, const std::string& robot,
                         const std::string& reason) {
    if (const auto known = tasks_.find(task); known == tasks_.end() || known->second != state) {
        tasks_[task] = state;
        reports_.push_back(
            {robot, now_,
             message::Task{task, describePlace(site_.network, *site_.network.findNode(task)), state, reason}});
    }
}

void Dispatcher::reportMission() {
    reports_.push_back(
        {{}, now_, message::Mission{phase_, round_, roundBegan_ + options_.period, blockedLanes(), duration_}});
}

void Dispatcher::raise(const std::string& robot, AlertKind kind, std::string text, const std::string& cause) {
    if (cause.empty()) {
        reports_.push_back(watch_.alert(now_, robot, kind, std::move(text)));
    } else if (!watch_.isActive({robot, cause})) {
        reports_.push_back(watch_.alert(now_, robot, kind, std::move(text), {robot, cause}));
    }
}

void Dispatcher::endAlert(const std::string& robot, const std::string& cause) {
    watch_.end(now_, {robot, cause}, reports_);
}

} // namespace thermarover::mission
