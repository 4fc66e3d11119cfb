#include "thermarover/robot_jobs/missions.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>

#include <thread>
#include <utility>

namespace thermarover {

std::shared_ptr<const Site> siteOf(const Project& project, bool markersAssumed) {
    Warnings none;
    Site site{{},
              project.network,
              project.markerOptions,
              project.markers.markers,
              project.round,
              project.networkOptions.robotRadius};
    if (markersAssumed && site.markers.empty() && !site.network.nodes.empty()) {
        site.markers = neededMarkers(project, none).markers;
    }
    for (Floor floor : project.floors) {
        // A zone to keep out of is no wall that a laser could see.
        std::erase_if(floor.marks, [](const PlanMark& mark) { return mark.kind == PlanMark::Kind::KeepOut; });
        site.ceilings[floor.id] = floor.ceilingHeight;
        if (floor.plan) {
            site.plans[floor.id] = markedPlan(floor);
        }
    }
    return std::make_shared<const Site>(std::move(site));
}

std::string robotOfLink(const Project& project, const Address& address, std::size_t number) {
    return address.option("name").value_or(project.round.robotName(number));
}

std::filesystem::path newRecordIn(const std::filesystem::path& folder, bool simulated) {
    createFolder(folder);
    std::string name = isoTime(unixTime()).substr(0, 19) + (simulated ? " simulated" : "");
    std::replace(name.begin(), name.end(), ':', '.');
    name[10] = ' ';
    std::filesystem::path file = folder / (name + ".sqlite");
    for (int number = 2; std::filesystem::exists(file); ++number) {
        file = folder / fmt::format("{} {}.sqlite", name, number);
    }
    return file;
}

MissionRun::MissionRun(const Project& project, const MissionSetup& setup)
    : site_(siteOf(project, setup.links.at(0).starts_with(simulationAddress))),
      tours_(project.allocation),
      now_(unixTime()) {
    std::vector<std::unique_ptr<Link>> links;
    for (const std::string& text : setup.links) {
        const Address address = Address::parse(text);
        const auto password = setup.passwords.find(text);
        links.push_back(
            providerFor(address).open({address, site_, robotOfLink(project, address, links.size()),
                                       password != setup.passwords.end() ? password->second : "", setup.seed}));
    }
    mission_ = std::make_unique<Mission>(site_, std::move(links), project.missionOptions);
    if (const auto& span = mission_->traits().recorded) {
        std::tie(now_, end_) = *span;
    } else {
        steppedAt_ -= std::chrono::milliseconds(100);
    }
    if (mission_->traits().simulated && !mission_->traits().recorded) {
        // An earlier simulation may have run ahead of the clock.
        for (const Scan& scan : project.scans) {
            if (scan.simulated) {
                now_ = std::max(now_, scan.time);
            }
        }
        now_ = setup.time.value_or(now_);
    }
    if (setup.surveys && !mission_->traits().recorded) {
        survey_ = std::make_unique<LiveSurvey>(project, site_, mission_->traits().simulated);
    }
    if (!setup.record.empty()) {
        recorder_ = std::make_unique<Recorder>(setup.record, site_, mission_->traits());
    }
}

MissionRun::~MissionRun() = default;

void MissionRun::setSpeed(double speed) {
    speed_ = speed;
    steppedAt_ = std::chrono::steady_clock::now();
}

void MissionRun::seek(double time) {
    if (const auto& span = mission_->traits().recorded) {
        now_ = std::clamp(time, span->first, span->second);
        mission_->seek(now_);
    }
}

Messages MissionRun::advance() {
    using Clock = std::chrono::steady_clock;
    using namespace std::chrono_literals;
    constexpr double simulatedStep = 0.1;
    const LinkTraits& traits = mission_->traits();
    const double longestReplayedStep = traits.hasEverySweep ? 0.3 : 20;
    if (traits.recorded) {
        std::this_thread::sleep_for(std::isinf(speed_) ? 0ms : 20ms);
        const auto before = std::exchange(steppedAt_, Clock::now());
        const std::chrono::duration<double> passed = steppedAt_ - before + 1ns;
        now_ = std::min(now_ + std::min(longestReplayedStep, speed_ * passed.count()), end_);
    } else if (traits.simulated) {
        const auto due = steppedAt_ + std::chrono::duration_cast<Clock::duration>(
                                          std::chrono::duration<double>(simulatedStep / std::max(speed_, 1e-6)));
        std::this_thread::sleep_until(std::min(due, Clock::now() + 20ms));
        if (Clock::now() < due) {
            return {};
        }
        // It catches up after a slow step, but not after a long one.
        steppedAt_ = std::max(due, Clock::now() - 200ms);
        now_ += simulatedStep;
    } else {
        std::this_thread::sleep_for(5ms);
        now_ = std::max(now_, unixTime());
    }
    return step();
}

std::size_t MissionRun::close() {
    constexpr double longestWaitForStop = 3;
    mission_->cancel();
    step();
    const bool isReal = !mission_->traits().simulated && !mission_->traits().recorded;
    const double deadline = now_ + longestWaitForStop;
    while (isReal && now_ < deadline && !mission_->state().unconfirmedStops().empty()) {
        advance();
    }
    if (survey_) {
        survey_->finish();
        step();
    }
    return recorder_ ? recorder_->close() : 0;
}

Messages MissionRun::step() {
    for (std::string& news : survey_ ? survey_->takeNews() : std::vector<std::string>()) {
        mission_->raise(std::move(news), AlertKind::Finding);
    }
    Messages messages = mission_->step(now_);
    if (recorder_) {
        recorder_->write(messages, now_);
        if (!failureTold_ && !recordFailure().empty()) {
            failureTold_ = true;
            mission_->raise("Nothing more is being recorded. " + recordFailure());
        }
    }
    if (survey_) {
        std::for_each(messages.begin(), messages.end(), [&](const Message& each) { survey_->take(each); });
    }
    return messages;
}

std::vector<RobotSurvey> simulateRounds(MissionRun& run, const MissionOptions& options, const Progress& progress) {
    const FleetState& state = run.mission().state();
    run.setSpeed(infinity);
    for (const double deadline = run.now() + longestWaitForRobots;
         run.now() < deadline && !run.mission().areAllReady();) {
        run.advance();
    }
    run.start(options);
    while (!isOver(state.mission.phase)) {
        progress.step(state.count(TaskState::Done), run.site()->round.tasks.size() + 1).report(0, "Driving the round");
        run.advance();
    }
    run.close();
    if (!run.recordFailure().empty()) {
        throw std::runtime_error(run.recordFailure());
    }
    return run.survey() != nullptr ? run.survey()->takeRounds() : std::vector<RobotSurvey>();
}

std::string describeEvent(const Message& message) {
    return std::visit(
        Overloaded{[&](const message::Alert& alert) {
                       return alert.acknowledged
                                  ? ""
                                  : fmt::format("Alert {}{}: {}", alert.id, alert.over ? " is over" : "", alert.text);
                   },
                   [&](const message::Task& task) {
                       return task.state == TaskState::Done ? fmt::format("{} has done {}", message.robot, task.name)
                              : task.state == TaskState::Missed
                                  ? fmt::format("{} is missed: {}", task.name, task.reason)
                                  : "";
                   },
                   [&](const message::Capture& capture) {
                       return capture.result.empty()
                                  ? ""
                                  : fmt::format("{} says of {}: {}", message.robot, capture.name, capture.result);
                   },
                   [&](const message::Connection& link) {
                       return message.robot + (link.up ? " is connected" : " is not connected: " + link.text);
                   },
                   [](const auto&) { return std::string(); }},
        message.body);
}

} // namespace thermarover
