#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace thermarover::mission {
namespace {

/// Seconds of silence after which a robot's tasks go to the others, and for which tasks wait if there are no others.
constexpr double lostAfter = 30;
constexpr double patience = 300;
constexpr double flat = 0.02;
constexpr double recharged = 0.8;

} // namespace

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
        throw InputError("the round has no tasks", "Choose a depot and tasks in Plan, and connect again.");
    }
    now_ = now;
    enlist();
    std::tie(options_, tours_, round_) = std::tuple(options, tours, 0);
    beginRound();
}

void Dispatcher::pause(bool stop) {
    for (Member& member : members_) {
        stop ? member.driver.stop() : member.driver.pause();
        member.driver.catchUp();
    }
    if (isUnderWay(phase_) && phase_ != MissionPhase::Paused) {
        pausedIn_ = phase_;
        setPhase(MissionPhase::Paused);
    }
}

void Dispatcher::resume() {
    if (phase_ == MissionPhase::Paused) {
        std::for_each(members_.begin(), members_.end(), [](Member& member) { member.driver.resume(); });
        lastAtWork_ = now_;
        setPhase(pausedIn_);
    }
}

void Dispatcher::cancel() {
    if (isUnderWay(phase_)) {
        for (Member& member : members_) {
            member.driver.leave();
            member.driver.catchUp();
        }
        missOpenTasks("the mission was cancelled");
        setPhase(MissionPhase::Cancelled);
    }
}

void Dispatcher::dock(double now) {
    now_ = now;
    if (!isUnderWay(phase_)) {
        enlist();
    }
    for (Member& member : members_) {
        member.driver.breakOff();
        member.driver.resume();
    }
    missOpenTasks("the robots were sent back");
    outdated_ = true;
    setPhase(MissionPhase::Docking);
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
        setPhase(phase_);
    }
}

void Dispatcher::step(double now, const Messages& arrived) {
    now_ = now;
    for (Member& member : members_) {
        const RobotState& robot = *state_.find(member.driver.robot().name);
        member.driver.catchUp();
        if (isUnderWay(phase_)) {
            review(member, robot);
        }
        if (isUnderWay(phase_) && member.duty <= Duty::Recharging) {
            for (const Message& each : arrived) {
                if (const auto* report = each.as<message::GoalReport>();
                    report != nullptr && each.robot == robot.name) {
                    heed(member, member.driver.hear(*report, now));
                }
            }
            // A task is not done by a robot that cannot be heard.
            if (!robot.isSilent(now)) {
                heed(member, member.driver.step(now, robot.place->body));
            }
        }
    }
    if (isUnderWay(phase_)) {
        plan();
        conclude();
    }
    std::for_each(members_.begin(), members_.end(), [this](Member& member) { reportStatus(member); });
}

/// Takes on the robots that can start, and says why if none can.
void Dispatcher::enlist() {
    std::vector<std::string> reasons;
    for (Member& member : members_) {
        const RobotState& robot = *state_.find(member.driver.robot().name);
        const char* reason = site_.dockOf(robot.name) == nullptr                     ? " has no dock"
                             : robot.isSilent(now_)                                  ? " is not connected"
                             : !robot.place                                          ? " has not said where it is"
                             : !member.driver.join(site_.network, robot.place->body) ? " is over 3 m from every lane"
                                                                                     : nullptr;
        member.duty = reason == nullptr ? Duty::Working : Duty::Silent;
        member.filled = nullptr;
        member.reported = -1;
        if (reason != nullptr) {
            reasons.push_back(robot.name + reason);
        }
    }
    if (reasons.size() == members_.size()) {
        throw InputError("no robot can start: " + listed(reasons),
                         "Connect them, and localise them in the map that this project was made from.");
    }
    for (const std::string& reason : reasons) {
        raise({}, AlertKind::Lost, reason + ", so the others start without it");
    }
    std::for_each(members_.begin(), members_.end(), [](Member& member) { member.driver.resume(); });
}

void Dispatcher::beginRound() {
    ++round_;
    roundBegan_ = lastAtWork_ = now_;
    found_.clear();
    tasks_.clear();
    Round whole = site_.round;
    restartRound(whole);
    for (const std::string& task : whole.openTasks()) {
        setTask(task, TaskState::Open);
    }
    for (Member& member : members_) {
        member.duty = member.duty == Duty::Failed ? Duty::Silent : member.duty;
    }
    outdated_ = !takeTours();
    setPhase(MissionPhase::Running);
}

bool Dispatcher::takeTours() {
    if (!tours_ || site_.round.isUnderWay() || members_.size() != tours_->tours.size() || planning_.valid()) {
        return false;
    }
    std::vector<Stretches> all;
    for (std::size_t robot = 0; robot < members_.size(); ++robot) {
        Driver& driver = members_[robot].driver;
        const Tour& tour = tours_->tours[robot];
        if (members_[robot].duty != Duty::Working || driver.robot().name != site_.round.robotName(robot) ||
            driver.commit().end->id != tour.path.front()) {
            return false;
        }
        try {
            all.push_back(stretchesOf(site_, traffic_, driver.robot(), tour, blockedLanes()));
        } catch (const InputError&) {
            return false;
        }
    }
    for (std::size_t robot = 0; robot < members_.size(); ++robot) {
        members_[robot].driver.extend(all[robot]);
    }
    return true;
}

/// Takes a robot off its tasks, or back on, as its link and its battery allow.
void Dispatcher::review(Member& member, const RobotState& robot) {
    const double charge = robot.battery ? robot.battery->body.charge : 1;
    const bool charging = robot.battery && robot.battery->body.charging;
    if (member.duty == Duty::Silent) {
        if (!robot.isSilent(now_) && robot.place && charge > flat && site_.dockOf(robot.name) != nullptr &&
            member.driver.join(site_.network, robot.place->body)) {
            std::tie(member.duty, member.filled, outdated_) = std::tuple(Duty::Working, nullptr, true);
            setPhase(phase_);
        }
    } else if (member.duty == Duty::Failed) {
        return;
    } else if (now_ - *robot.heard > robot.longestSilence + lostAfter) {
        dropOut(member, Duty::Silent, "nothing has been heard of it for " + formatDuration(now_ - *robot.heard));
    } else if (charge <= flat && !charging) {
        dropOut(member, Duty::Silent, "its battery is flat");
    } else if (member.duty == Duty::Working && charge < options_.lowBattery &&
               member.driver.activity() != Activity::Charging) {
        member.duty = Duty::Recharging;
        member.driver.breakOff();
        outdated_ = true;
    } else if (member.duty == Duty::Recharging && charge >= std::max(recharged, options_.lowBattery)) {
        member.duty = Duty::Working;
        outdated_ = true;
    }
    lastAtWork_ =
        member.duty == Duty::Working || (member.duty == Duty::Recharging && (charging || !member.driver.isIdle()))
            ? now_
            : lastAtWork_;
}

void Dispatcher::dropOut(Member& member, Duty duty, const std::string& reason) {
    const std::string& name = member.driver.robot().name;
    member.duty = duty;
    member.filled = member.driver.leave();
    if (member.filled != nullptr) {
        close(*member.filled);
    }
    outdated_ = true;
    raise(name, AlertKind::Lost, fmt::format("{} is out of the round: {}", name, reason));
    setPhase(phase_);
}

void Dispatcher::heed(Member& member, const Driver::News& news) {
    const std::string& name = member.driver.robot().name;
    if (news.taskDone != nullptr) {
        setTask(news.taskDone->id, TaskState::Done, name);
    }
    if (news.blocked != nullptr) {
        if (!isBlocked(*news.blocked, blockedLanes())) {
            found_.push_back(keyOf(*news.blocked));
            raise(name, AlertKind::Blocked,
                  fmt::format("{} cannot get through {}", name, describeLane(site_.network, *news.blocked)));
        }
        close(*news.blocked);
        setPhase(phase_);
    }
    if (news.gaveUp) {
        dropOut(member, Duty::Failed, *news.gaveUp);
    }
}

void Dispatcher::close(const Edge& lane) {
    std::for_each(members_.begin(), members_.end(), [&](Member& member) { member.driver.breakOff(&lane); });
    outdated_ = true;
}

void Dispatcher::plan() {
    if (planning_.valid()) {
        if (planning_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) {
            return;
        }
        if (const NewPlan next = planning_.get(); !outdated_) {
            adopt(next);
        }
    }
    if (!std::exchange(outdated_, false)) {
        return;
    }

    Round rest = site_.round;
    std::tie(rest.robots, rest.tasks, rest.done, rest.blocked) =
        std::tuple(std::vector<Robot>{}, std::vector<std::string>{}, std::vector<std::string>{}, blockedLanes());
    std::vector<Robot> homing;
    std::set<std::string> inHand;
    for (Member& member : members_) {
        if (member.duty <= Duty::Recharging) {
            const Stretch& stretch = member.driver.commit();
            Robot& robot = (member.duty == Duty::Working ? rest.robots : homing).emplace_back(member.driver.robot());
            const auto& battery = state_.find(robot.name)->battery;
            const double used = battery ? (1 - battery->body.charge) / (1 - options_.lowBattery) : 0;
            robot.at = {stretch.end->id, 0, robot.range.value_or(0) * std::min(used, 1.0)};
            inHand.insert(stretch.halt == HaltKind::Task ? stretch.end->id : "");
        }
    }
    const bool atWork = (phase_ == MissionPhase::Paused ? pausedIn_ : phase_) == MissionPhase::Running;
    for (const auto& [task, state] : tasks_) {
        if (atWork && state != TaskState::Done && !inHand.contains(task)) {
            rest.tasks.push_back(task);
        }
    }
    planning_ = std::async(waitForPlans_ ? std::launch::deferred : std::launch::async,
                           [this, rest, homing] { return replan(site_.network, rest, homing, {.timeLimit = 1}); });
}

void Dispatcher::adopt(const NewPlan& next) {
    for (Member& member : members_) {
        const std::string& name = member.driver.robot().name;
        if (const auto tour = next.tours.find(name); tour != next.tours.end()) {
            member.driver.extend(stretchesOf(site_, traffic_, member.driver.robot(), tour->second, blockedLanes()));
            for (const std::string& task : tour->second.tasks) {
                setTask(task, TaskState::Open);
            }
        }
        if (has(next.cutOff, name) && !member.cutOff) {
            raise(name, AlertKind::Lost, name + " has no way back to its dock");
        }
        member.cutOff = has(next.cutOff, name);
    }
    std::vector<std::string> names;
    for (const auto& [task, reason] : next.missed) {
        if (tasks_.at(task) == TaskState::Open) {
            setTask(task, TaskState::Missed, {}, reason);
            names.push_back(describePlace(site_.network, *site_.network.findNode(task)));
        }
    }
    if (!names.empty()) {
        raise({}, AlertKind::Missed, listed(names) + " cannot be visited");
    }
}

/// Ends a round whose robots are all back, and begins the next when it is due.
void Dispatcher::conclude() {
    if (planning_.valid() || phase_ == MissionPhase::Paused) {
        return;
    }
    bool busy = false;
    bool staffed = false;
    for (const Member& member : members_) {
        busy = busy || !member.driver.isIdle();
        staffed = staffed || member.duty == Duty::Working;
        if (member.driver.isIdle()) {
            traffic_.release(member.driver.robot().name);
        }
    }
    const bool open =
        std::any_of(tasks_.begin(), tasks_.end(), [](const auto& task) { return task.second == TaskState::Open; });
    const bool hopeless =
        std::all_of(members_.begin(), members_.end(), [](const Member& member) { return member.duty == Duty::Failed; });
    if (phase_ == MissionPhase::Resting) {
        if (now_ >= roundBegan_ + options_.period) {
            beginRound();
        }
    } else if (!busy && (!open || staffed || hopeless || now_ - lastAtWork_ > patience)) {
        if (open) {
            raise({}, AlertKind::Missed, "No robot is left to do the remaining tasks");
        }
        missOpenTasks("no robot was left to do it");
        setPhase(phase_ == MissionPhase::Running && round_ != options_.rounds ? MissionPhase::Resting
                                                                              : MissionPhase::Finished);
    }
}

void Dispatcher::missOpenTasks(const std::string& reason) {
    for (const auto& [task, state] : tasks_) {
        if (state == TaskState::Open) {
            setTask(task, TaskState::Missed, {}, reason);
        }
    }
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

void Dispatcher::setPhase(MissionPhase phase) {
    phase_ = phase;
    reports_.push_back({{}, now_, message::Mission{phase, round_, roundBegan_ + options_.period, blockedLanes()}});
}

void Dispatcher::raise(const std::string& robot, AlertKind kind, std::string text) {
    reports_.push_back(watch_.alert(now_, robot, kind, std::move(text)));
}

void Dispatcher::reportStatus(Member& member) {
    constexpr double refreshAfter = 10;
    const Driver& driver = member.driver;
    const int revision = 4 * driver.revision() + static_cast<int>(member.duty);
    if (phase_ == MissionPhase::Ready ||
        (revision == member.reported && (driver.isIdle() || now_ - member.reportedAt < refreshAfter))) {
        return;
    }
    std::tie(member.reported, member.reportedAt) = std::tie(revision, now_);
    message::Status status = driver.status(now_);
    status.activity = member.duty >= Duty::Silent                          ? Activity::Out
                      : member.duty == Duty::Recharging && driver.isIdle() ? Activity::Charging
                                                                           : status.activity;
    reports_.push_back({driver.robot().name, now_, std::move(status)});
}

} // namespace thermarover::mission
