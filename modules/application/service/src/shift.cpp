#include "shift.hpp"

#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover::service {
namespace {

// In seconds.
/// Real robots get the first to show that a person has them, and the second before the others start without them.
constexpr double shortestConnecting = 2;
constexpr double longestConnecting = 60;
constexpr double longestReclaiming = 30;
constexpr double startAgainAfter = 10;
constexpr double longestCancelling = 600;

/// A round that is interrupted more often than this may be what ends the service.
constexpr int mostInterruptions = 5;
constexpr int mostAlertsPassedOn = 10;

/// Whether someone may have to come before the round is over. The other alerts are in its summary.
bool cannotWait(AlertKind kind) {
    using enum AlertKind;
    return kind == Lost || kind == Unconfirmed || kind == Moving || kind == Mislocated || kind == OutOfRange ||
           kind == Trouble || kind == TakenOver;
}

} // namespace

std::unique_ptr<MissionRun> connectRobots(const Project& project, MissionSetup setup, const Memory& memory) {
    for (std::size_t link = 0; link < setup.links.size(); ++link) {
        // Such a robot does not say which of its maps it has loaded.
        Address address = Address::parse(setup.links[link]);
        const auto note = memory.robots.find(robotOfLink(project, address, link));
        if (note != memory.robots.end() && address.pairs("maps").contains(note->second.floor)) {
            address.setOption("floor", note->second.floor);
            setup.passwords[address.text()] = setup.passwords[setup.links[link]];
            setup.links[link] = address.text();
        }
    }
    setup.surveys = false;
    auto robots = std::make_unique<MissionRun>(project, setup);
    Mission& mission = robots->mission();
    for (const auto& [name, note] : memory.robots) {
        if (mission.state().find(name) != nullptr && note.takenOut) {
            mission.obey({MissionOrder::Verb::TakeOut, name});
        }
        if (mission.state().find(name) != nullptr && !note.takenOver.empty()) {
            mission.recallTakeover(name, note.takenOver);
        }
    }
    return robots;
}

Shift::Shift(ScheduledRun run, Project project, MissionSetup setup, const Memory& memory,
             const std::filesystem::path& folder, Office& office)
    : run_(std::move(run)),
      project_(std::move(project)),
      journal_(folder),
      office_(office),
      latestStart_(run_.due + project_.timetable.latestStart) {
    chooseRound(project_, run_.round);
    restartRound(project_.round);
    if (run_.state == ScheduledRun::State::Driving) {
        before_ = roundOf(journal_, run_);
        latestStart_ = before_->ended + project_.timetable.latestStart;
        for (const PastTask& task : before_->tasks) {
            if (task.state == TaskState::Done || task.reason == skippedByOperator) {
                std::erase(project_.round.tasks, task.node);
            }
        }
        project_.allocation.reset();
        ++run_.interruptions;
    } else if (project_.round.openTasks().empty()) {
        throw InputError("the round has no tasks", "Choose its tasks in Plan, and save the project.");
    }
    record_ = newRecordIn(folder / recordFolderName, setup.links.front().starts_with(simulationAddress));
    setup.record = record_;
    // The journal names the record before it exists, so that no crash leaves captures that belong to no run.
    run_.records.push_back(record_.filename().string());
    journal_.write(run_);
    robots_ = connectRobots(project_, setup, memory);
    since_ = robots_->now();
}

void Shift::enter(Stage stage) {
    stage_ = stage;
    since_ = robots_->now();
}

void Shift::follow(const Messages& messages, Memory::Hold hold) {
    Mission& mission = robots_->mission();
    const double passed = robots_->now() - since_;
    if (stage_ == Stage::Connecting && passed > shortestConnecting &&
        (mission.areAllReady() || passed > longestConnecting)) {
        if (before_) {
            mission.reclaim();
            enter(Stage::Reclaiming);
        } else {
            enter(Stage::Starting);
        }
    } else if (stage_ == Stage::Reclaiming && passed > shortestConnecting &&
               (mission.state().unconfirmedStops().empty() || passed > longestReclaiming)) {
        beginAfterInterruption(hold);
    } else if (stage_ == Stage::Starting && robots_->now() - triedAt_ > startAgainAfter) {
        if (hold == Memory::Hold::None) {
            tryToStart();
        } else if (robots_->now() > latestStart_) {
            abandon("the robots had been stopped, and were not released");
        }
    } else if (stage_ == Stage::Driving) {
        const MissionPhase phase = mission.state().mission.phase;
        std::ranges::for_each(messages, [&](const Message& each) { passOn(each); });
        if (phase == MissionPhase::Cancelling) {
            cancellingSince_ = cancellingSince_.value_or(robots_->now());
        }
        if (thermarover::isOver(phase) ||
            (phase == MissionPhase::Cancelling && robots_->now() - *cancellingSince_ > longestCancelling)) {
            end({});
        }
    }
}

std::string Shift::describeRobots() {
    const FleetState& state = robots_->mission().state();
    std::string text;
    for (const RobotState& robot : state.robots) {
        text += robot.name;
        if (robot.isSilent(robots_->now()) || !robot.place) {
            text += " has not been found.\n";
            continue;
        }
        const message::Place& place = robot.place->body;
        if (const Room* room = roomNear(project_.network, place.floor, place.pose.position)) {
            text += " is in " + room->name;
        } else {
            text +=
                fmt::format(" is at {:.1f}, {:.1f} on {}", place.pose.position.x, place.pose.position.y, place.floor);
        }
        if (robot.battery) {
            text += fmt::format(", with {:.0f}% of its battery", 100 * robot.battery->body.charge);
        }
        text += robot.status.stop == StopState::Unconfirmed ? ", and has not confirmed that it stands.\n" : ".\n";
    }
    return text;
}

void Shift::beginAfterInterruption(Memory::Hold hold) {
    std::string obstacle;
    if (hold != Memory::Hold::None) {
        obstacle = "the robots had been told to stand still";
    } else if (robots_->now() > latestStart_) {
        obstacle = "the service was down for too long";
    } else if (run_.interruptions > mostInterruptions) {
        obstacle = "the service has ended again and again during it";
    }
    std::string text = fmt::format("The service ended at {}, with {} of {} done. ",
                                   dateAndClockText(before_->ended, project_.timetable.zone()),
                                   before_->count(TaskState::Done), counted(before_->tasks.size(), "task"));
    text += obstacle.empty()
                ? "The round is taken up again.\n\n"
                : "The round is not taken up again, and the robots stay where they are: " + obstacle + ".\n\n";
    office_.notify({.id = fmt::format("{}-interruption-{}", run_.id, run_.interruptions),
                    .time = robots_->now(),
                    .kind = "interruption",
                    .isProblem = true,
                    .title = run_.round + " was interrupted",
                    .text = text + describeRobots()});
    if (obstacle.empty()) {
        enter(Stage::Starting);
    } else {
        end(obstacle);
    }
}

void Shift::tryToStart() {
    triedAt_ = robots_->now();
    try {
        if (project_.round.openTasks().empty()) {
            robots_->mission().dock();
        } else {
            MissionOptions once = project_.missionOptions;
            once.rounds = 1;
            robots_->start(once);
        }
    } catch (const InputError& error) {
        if (robots_->now() > latestStart_) {
            abandon(error.cause());
        } else if (!std::exchange(toldOfWaiting_, true)) {
            office_.notify({.id = run_.id + "-late",
                            .time = robots_->now(),
                            .kind = "round-late",
                            .isProblem = true,
                            .title = run_.round + " cannot start yet",
                            .text = fmt::format("{} It is tried until {}.\n", error.what(),
                                                clockText(latestStart_, project_.timetable.zone()))});
        }
        return;
    }
    // Nothing moves before the next step, and by then the journal says so.
    run_.state = ScheduledRun::State::Driving;
    journal_.write(run_);
    enter(Stage::Driving);
}

void Shift::passOn(const Message& alert) {
    const auto* raised = alert.as<message::Alert>();
    if (raised == nullptr || raised->id <= lastAlert_) {
        return;
    }
    lastAlert_ = raised->id;
    if (cannotWait(raised->kind) && ++alertsPassedOn_ <= mostAlertsPassedOn) {
        std::string text = fmt::format("This is during the round {}.\n", run_.round);
        if (alertsPassedOn_ == mostAlertsPassedOn) {
            text += "Its further alerts are only in its summary.\n";
        }
        office_.notify({.id = fmt::format("{}-alert-{}-{}", run_.id, run_.interruptions, raised->id),
                        .time = alert.time,
                        .kind = "alert-" + alertKindNames(raised->kind),
                        .isProblem = true,
                        .title = raised->text,
                        .text = text});
    }
}

void Shift::abandon(const std::string& reason) {
    if (before_) {
        end(reason);
        return;
    }
    robots_->close();
    std::error_code ignored;
    std::filesystem::remove(record_, ignored);
    enter(Stage::Over);
    reportNotRun(run_, reason, robots_->now(), project_.timetable.zone(), journal_, office_);
}

void Shift::end(const std::string& reason) {
    robots_->close();
    enter(Stage::Over);
    run_.state = ScheduledRun::State::Driven;
    run_.reason = reason;
    if (const std::vector<std::string> moving = robots_->mission().state().unconfirmedStops();
        reason.empty() && !moving.empty()) {
        run_.reason = listed(moving) + " did not confirm the last stop";
    } else if (!robots_->recordFailure().empty()) {
        run_.reason = "its record is not whole. " + robots_->recordFailure();
    }
    journal_.write(run_);
    office_.wake();
}

void reportNotRun(ScheduledRun run, const std::string& reason, double now, const TimeZone& zone, const Journal& journal,
                  Office& office) {
    office.notify({.id = run.id + "-end",
                   .time = now,
                   .kind = "round-not-run",
                   .isProblem = true,
                   .title = fmt::format("{} was not run: {}", run.round, reason),
                   .text = fmt::format("It was due at {}.\n", dateAndClockText(run.due, zone))});
    run.state = ScheduledRun::State::NotRun;
    run.reason = reason;
    run.reported = true;
    journal.close(run);
}

} // namespace thermarover::service
