#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <algorithm>
#include <utility>

namespace thermarover::mission {
namespace {

/// Seconds for which tasks wait if no robot is there to take them.
constexpr double longestWaitForRobots = 300;
/// Seconds that the search for new tours may take while the robots wait.
constexpr double replanningTime = 1;
/// A task whose hours end, or whose room closes, within this many seconds is done first.
constexpr double closingSoon = 3600;

} // namespace

void Dispatcher::beginRound() {
    ++round_;
    roundBegan_ = now_;
    lastAtWork_ = now_;
    duration_ = 0;
    found_.clear();
    tasks_.clear();
    skipped_.clear();
    cutOff_.clear();
    triedAgain_ = false;
    curfew_ = hours_.at(now_);
    Round whole = site_.round;
    restartRound(whole);
    for (const std::string& task : whole.openTasks()) {
        setTask(task, TaskState::Open);
    }
    for (Member& member : members_) {
        member.fire(DutyEvent::NewRound);
    }
    outdated_ = !takeTours();
    fire(MissionEvent::Work);
}

bool Dispatcher::takeTours() {
    if (!tours_ || site_.round.isUnderWay() || members_.size() != tours_->tours.size() || planning_.valid()) {
        return false;
    }
    if (!curfew_.tasks.empty() || !hours_.at(now_ + closingSoon).tasks.empty()) {
        return false;
    }
    std::vector<Legs> all;
    for (std::size_t robot = 0; robot < members_.size(); ++robot) {
        Driver& driver = members_[robot].driver;
        const Tour& tour = tours_->tours[robot];
        if (members_[robot].duty != Duty::Working || driver.robot().name != site_.round.robotName(robot) ||
            driver.commit().end->id != tour.path.front()) {
            return false;
        }
        try {
            all.push_back(legsOf(site_, traffic_, driver.robot(), tour, blockedAndClosedLanes()));
        } catch (const InputError&) {
            return false;
        }
        const auto needsUncalledLift = [](const Leg& leg) {
            return leg.isRide() && !leg.passage && leg.hops.front().lane->kind == EdgeKind::Elevator;
        };
        if (!driver.traits().changesFloors && std::ranges::any_of(all.back(), needsUncalledLift)) {
            return false;
        }
    }
    for (std::size_t robot = 0; robot < members_.size(); ++robot) {
        members_[robot].driver.extend(all[robot]);
    }
    return true;
}

void Dispatcher::endOverrunningCaptures() {
    // Seconds: half of the time that a robot has to leave a room before it closes.
    constexpr double timeToFinish = 90;
    for (Member& member : members_) {
        const std::string task = member.driver.taskInHand();
        if (curfew_.tasks.contains(task) && hours_.at(now_ - timeToFinish).tasks.contains(task)) {
            member.driver.breakOff();
            outdated_ = true;
        }
    }
}

/// Has the tours planned anew when a room or a task's hours open or close.
void Dispatcher::followClock() {
    constexpr double interval = 5; // Seconds.
    if (now_ - curfewAt_ < interval) {
        return;
    }
    curfewAt_ = now_;
    const Curfew before = std::exchange(curfew_, hours_.at(now_));
    endOverrunningCaptures();
    if (curfew_ == before) {
        return;
    }
    for (const LaneKey& key : curfew_.lanes) {
        if (const Edge& lane = *findLane(site_.network, key); !isBlocked(lane, before.lanes)) {
            close(lane);
        }
    }
    for (Member& member : members_) {
        // A capture that has begun gets a little more time.
        if (member.driver.activity() != Activity::Measuring && curfew_.tasks.contains(member.driver.taskInHand())) {
            member.driver.breakOff();
        }
    }
    outdated_ = true;
    reportMission();
}

void Dispatcher::addOpenTasks(Round& rest, const std::set<std::string>& inHand) {
    const Curfew soon = hours_.at(now_ + closingSoon);
    for (const auto& [task, state] : tasks_) {
        if (state == TaskState::Done || inHand.contains(task) || skipped_.contains(task)) {
            continue;
        }
        const auto withheld = curfew_.tasks.find(task);
        if (withheld == curfew_.tasks.end()) {
            rest.tasks.push_back(task);
            if (soon.tasks.contains(task)) {
                setPriority(rest, task, Priority::High);
            }
        } else if (state == TaskState::Open && withheld->second.until > roundBegan_ + options_.longestWait) {
            setTask(task, TaskState::Missed, {}, withheld->second.reason);
            raiseMissed({task}, nameOfTask(task) + " is left out: " + withheld->second.reason);
        }
    }
}

void Dispatcher::plan() {
    for (Member& member : members_) {
        if (member.leaving && member.driver.isIdle()) {
            member.leaving = false;
            outdated_ = true;
        }
    }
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
    rest.robots.clear();
    rest.tasks.clear();
    rest.done.clear();
    rest.blocked = blockedLanes();
    std::vector<Robot> homing;
    std::set<std::string> inHand;
    for (Member& member : members_) {
        if (takesPart(member.duty)) {
            const Leg& leg = member.driver.commit();
            Robot robot = member.driver.robot();
            double used = 0; // The share of its range.
            if (const auto& battery = state_.find(robot.name)->battery) {
                used = (1 - battery->body.charge) / (1 - options_.lowBattery);
            }
            robot.at = {leg.end->id, 0, robot.range.value_or(0) * std::min(used, 1.0)};
            if (member.duty == Duty::Working) {
                rest.robots.push_back(std::move(robot));
            } else {
                homing.push_back(std::move(robot));
            }
            if (leg.halt == HaltKind::Task) {
                inHand.insert(leg.end->id);
            }
        }
    }
    if (errand_ == MissionEvent::Work) {
        addOpenTasks(rest, inHand);
    }
    const auto launch = waitForPlans_ ? std::launch::deferred : std::launch::async;
    planning_ = std::async(launch, [this, rest, homing, closed = curfew_.lanes] {
        return replan(lanes_, rest, homing, closed, {.timeLimit = replanningTime});
    });
}

void Dispatcher::adopt(const NewPlan& next) {
    cutOff_ = next.cutOff;
    for (Member& member : members_) {
        const std::string& name = member.driver.robot().name;
        if (const auto tour = next.tours.find(name); tour != next.tours.end()) {
            member.driver.extend(legsOf(site_, traffic_, member.driver.robot(), tour->second, blockedLanes()));
            for (const std::string& task : tour->second.tasks) {
                setTask(task, TaskState::Open);
            }
        }
        member.leaving = has(next.leaving, name);
        if (has(next.cutOff, name)) {
            raise(name, AlertKind::Lost, name + " has no way back to its dock", "cut off");
        } else {
            endAlert(name, "cut off");
        }
    }
    std::set<std::string> missed;
    std::vector<std::string> names;
    for (const auto& [task, reason] : next.missed) {
        if (tasks_.at(task) == TaskState::Open) {
            setTask(task, TaskState::Missed, {}, reason);
            missed.insert(task);
            names.push_back(nameOfTask(task));
        }
    }
    if (!names.empty()) {
        raiseMissed(missed, listed(names) + " cannot be visited");
    }
}

void Dispatcher::raiseMissed(std::set<std::string> tasks, std::string text) {
    raise({}, AlertKind::Missed, std::move(text), "missed " + std::to_string(unvisited_.size()));
    unvisited_.push_back(std::move(tasks));
}

void Dispatcher::endMissed(const std::string& doneTask) {
    for (std::size_t alert = 0; alert < unvisited_.size(); ++alert) {
        if (unvisited_[alert].erase(doneTask) > 0 && unvisited_[alert].empty()) {
            endAlert({}, "missed " + std::to_string(alert));
        }
    }
}

/// Ends a round whose robots are all back, and begins the next when it is due.
void Dispatcher::conclude() {
    if (planning_.valid() || isPaused(phase_)) {
        return;
    }
    bool busy = false;
    bool staffed = false;
    for (const Member& member : members_) {
        busy = busy || member.leaving || (takesPart(member.duty) && !member.driver.isIdle());
        staffed = staffed || member.duty == Duty::Working;
        if (member.driver.isIdle()) {
            traffic_.release(member.driver.robot().name);
        }
    }
    std::set<std::string> open;
    for (const auto& [task, state] : tasks_) {
        if (!busy && state == TaskState::Open) {
            open.insert(task);
        }
    }
    const bool hopeless =
        std::all_of(members_.begin(), members_.end(), [](const Member& member) { return member.duty == Duty::Failed; });
    if (phase_ == MissionPhase::Resting) {
        if (now_ >= roundBegan_ + options_.period) {
            beginRound();
        }
    } else if (!busy && !(staffed && waitsForOpening()) &&
               (open.empty() || staffed || hopeless || now_ - lastAtWork_ > longestWaitForRobots)) {
        if (!open.empty()) {
            raiseMissed(open, "No robot is left to do the remaining tasks");
        }
        missOpenTasks("no robot was left to do it");
        if (phase_ == MissionPhase::Running && round_ != options_.rounds) {
            fire(MissionEvent::Rest);
        } else {
            fire(MissionEvent::Finish);
        }
    }
}

bool Dispatcher::waitsForOpening() {
    const bool atWork = phase_ == MissionPhase::Running;
    bool isIncomplete = !cutOff_.empty();
    bool isWithheld = false;
    for (const auto& [task, state] : tasks_) {
        isIncomplete = isIncomplete || (atWork && state == TaskState::Missed && !skipped_.contains(task));
        isWithheld = isWithheld || (atWork && state == TaskState::Open && curfew_.tasks.contains(task));
    }
    if (!isIncomplete || found_.empty() || triedAgain_) {
        return isWithheld;
    }
    if (now_ >= lastBlockedAt_ + options_.laterTryWait) {
        triedAgain_ = true;
        found_.clear();
        outdated_ = true;
        reportMission();
    }
    return true;
}

void Dispatcher::missOpenTasks(const std::string& reason) {
    for (const auto& [task, state] : tasks_) {
        if (state == TaskState::Open) {
            setTask(task, TaskState::Missed, {}, reason);
        }
    }
}

} // namespace thermarover::mission
