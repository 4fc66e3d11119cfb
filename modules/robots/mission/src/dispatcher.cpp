#include "dispatcher.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>
#include <utility>

namespace thermarover::mission {

namespace {

constexpr const char* uncalledLiftFlag = "lift-without-controller";

} // namespace

Dispatcher::Dispatcher(const Surroundings& surroundings, const MissionOptions& options, bool waitForPlans)
    : site_(surroundings.site),
      briefing_(surroundings.briefing),
      state_(surroundings.state),
      watch_(surroundings.watch),
      reports_(surroundings.reports),
      waitForPlans_(waitForPlans),
      traffic_(site_, surroundings.facilities),
      hours_(site_, briefing_.timetable),
      lanes_(site_.network),
      options_(options),
      closed_(site_.round.blocked) {
    for (std::size_t lane = 0; lane < lanes_.edges.size(); ++lane) {
        if (lanes_.edges[lane].kind == EdgeKind::Elevator && !traffic_.passageOf(site_.network.edges[lane], {})) {
            lanes_.edges[lane].flags.emplace_back(uncalledLiftFlag);
        }
    }
}

void Dispatcher::addRobots(Link& link) {
    const LinkTraits traits = link.traits();
    for (const std::string& name : traits.robots) {
        Robot robot = site_.robotCalled(name);
        if (!traits.changesFloors) {
            robot.avoid.push_back(edgeKindNames(EdgeKind::Stairs));
            robot.avoid.push_back(edgeKindNames(EdgeKind::Escalator));
            robot.avoid.push_back(traits.switchesMaps ? uncalledLiftFlag : edgeKindNames(EdgeKind::Elevator));
        }
        memberNumbers_[name] = members_.size();
        members_.push_back({Driver(robot, site_.dockOf(name), link, traffic_)});
        members_.back().driver.setRetryWait(options_.retryWait);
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
    for (Member& member : members_) {
        member.driver.setRetryWait(options_.retryWait);
    }
    for (const std::string& name : hours_.lapsed()) {
        raise({}, AlertKind::Trouble, "The building no longer has " + name + ", so its closed hours keep no robot out");
    }
    beginRound();
}

void Dispatcher::pause() {
    const bool pausesRound = fire(MissionEvent::Pause);
    for (Member& member : members_) {
        const bool isInRound = takesPart(member.duty) || member.driver.stopState() == StopState::Unconfirmed;
        if ((pausesRound && isInRound) || member.errand != nullptr) {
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
        if (!member.pausedAlone) {
            member.driver.resume();
        }
    }
    if (isPaused(phase_)) {
        lastAtWork_ = now_;
        fire(errand_);
    }
}

void Dispatcher::cancel() {
    for (Member& member : members_) {
        if (isUnderWay(phase_) || member.duty == Duty::TakenOut) {
            member.errand = nullptr;
            member.driver.cancel();
        }
    }
    if (isUnderWay(phase_)) {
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
        if (member.duty != Duty::TakenOut && member.duty != Duty::TakenOver) {
            member.pausedAlone = false;
            member.driver.breakOff();
            member.driver.resume();
        }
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
    followClock();
    for (Member& member : members_) {
        member.driver.setTime(now);
    }
    for (const Message& each : arrived) {
        if (const auto number = memberNumbers_.find(each.robot); number != memberNumbers_.end()) {
            Member& member = members_[number->second];
            if (const auto* control = each.as<message::Control>()) {
                hearControl(member, *control);
            }
            actOn(member, member.driver.hear(each));
        }
    }
    for (Member& member : members_) {
        const RobotState& robot = *state_.find(member.driver.robot().name);
        actOn(member, member.driver.pursueOrders());
        watchStop(member);
        if (isUnderWay(phase_)) {
            review(member, robot);
        }
        // A task is not done by a robot that cannot be heard.
        if (isUnderWay(phase_) && takesPart(member.duty) && !robot.isSilent(now)) {
            actOn(member, member.driver.step(robot));
        } else if (member.duty == Duty::TakenOut) {
            runErrand(member, robot);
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

std::vector<LaneKey> Dispatcher::blockedAndClosedLanes() const {
    std::vector<LaneKey> lanes = blockedLanes();
    lanes.insert(lanes.end(), curfew_.lanes.begin(), curfew_.lanes.end());
    return lanes;
}

std::string Dispatcher::nameOfTask(const std::string& task) const {
    if (const auto own = briefing_.taskNames.find(task); own != briefing_.taskNames.end()) {
        return own->second;
    }
    return describePlace(site_.network, *site_.network.findNode(task));
}

void Dispatcher::setTask(const std::string& task, TaskState state, const std::string& robot,
                         const std::string& reason) {
    if (const auto known = tasks_.find(task); known == tasks_.end() || known->second != state) {
        tasks_[task] = state;
        reports_.push_back({robot, now_, message::Task{task, nameOfTask(task), state, reason}});
    }
}

void Dispatcher::reportMission() {
    reports_.push_back({{},
                        now_,
                        message::Mission{phase_, round_, roundBegan_ + options_.period, blockedAndClosedLanes(),
                                         duration_, briefing_.timetable.current.name}});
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
