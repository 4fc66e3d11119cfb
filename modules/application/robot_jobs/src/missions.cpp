#include "thermarover/robot_jobs/missions.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/secrets/secrets.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

/// Seconds that real robots get to confirm their stop when a run is closed.
constexpr double longestWaitForStop = 3;

std::string passwordFor(const MissionSetup& setup, const std::string& address) {
    if (setup.passwords.contains(address) && !setup.passwords.at(address).empty()) {
        return setup.passwords.at(address);
    }
    return storedPassword(Address::parse(address)).value_or("");
}

std::unique_ptr<Facilities> openFacilities(const Project& project, const MissionSetup& setup,
                                           const std::shared_ptr<const Site>& site) {
    std::string text = project.facilities;
    const std::string& link = setup.links.at(0);
    if (text.empty() || link.starts_with("replay:")) {
        return nullptr;
    }
    // A simulation must never call a real lift, nor a real robot trust a simulated one.
    if (link.starts_with(simulationAddress) && !text.starts_with(simulationAddress)) {
        text = simulationAddress;
    } else if (!link.starts_with(simulationAddress) && text.starts_with(simulationAddress)) {
        throw InputError("real robots cannot use simulated lifts and doors",
                         "Give the address of the building's own, or none.");
    }
    const Address address = Address::parse(text);
    auto facilities = providerFor(address).openFacilities({address, site, {}, passwordFor(setup, text), setup.seed});
    if (!facilities) {
        throw InputError("lifts and doors cannot be reached by " + address.scheme,
                         "Give an address that begins with mqtt or ws.");
    }
    return facilities;
}

std::vector<std::unique_ptr<Link>> onlyLink(std::unique_ptr<Link> link) {
    std::vector<std::unique_ptr<Link>> links;
    links.push_back(std::move(link));
    return links;
}

std::vector<std::unique_ptr<Link>> openLinks(const Project& project, const MissionSetup& setup,
                                             const std::shared_ptr<const Site>& site) {
    std::vector<std::unique_ptr<Link>> links;
    for (const std::string& text : setup.links) {
        const Address address = Address::parse(text);
        links.push_back(providerFor(address).open(
            {address, site, robotOfLink(project, address, links.size()), passwordFor(setup, text), setup.seed}));
    }
    return links;
}

double startTimeOf(const Project& project, const MissionSetup& setup, const LinkTraits& traits) {
    double time = unixTime();
    if (!traits.simulated) {
        return time;
    }
    // An earlier simulation may have run ahead of the clock.
    for (const Scan& scan : project.scans) {
        if (scan.simulated) {
            time = std::max(time, scan.time);
        }
    }
    return setup.time.value_or(time);
}

} // namespace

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
    for (const Floor& floor : project.floors) {
        site.ceilings[floor.id] = floor.ceilingHeight;
        if (floor.plan) {
            // A zone to keep out of is no wall that a laser could see.
            site.plans[floor.id] = mendedPlan(floor);
        }
    }
    for (const WorkOrder& order : project.workOrders) {
        if (order.simulated && (order.state == WorkState::Mended || order.state == WorkState::Confirmed)) {
            site.repairs[order.floor].push_back(order.position);
        }
    }
    return std::make_shared<const Site>(std::move(site));
}

std::string robotOfLink(const Project& project, const Address& address, std::size_t number) {
    return address.option("name").value_or(project.round.robotName(number));
}

std::filesystem::path newRecordIn(const std::filesystem::path& folder, bool simulated) {
    createFolder(folder);
    std::string name = isoTime(unixTime()).substr(0, 19);
    if (simulated) {
        name += " simulated";
    }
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
      mission_(std::make_unique<Mission>(site_, openLinks(project, setup, site_), project.missionOptions,
                                         Briefing{project.timetable, equipmentTaskNames(project), project.alignments},
                                         openFacilities(project, setup, site_))),
      clock_(mission_->traits(), startTimeOf(project, setup, mission_->traits())) {
    if (setup.surveys && !mission_->traits().recorded) {
        survey_ = std::make_unique<LiveSurvey>(project, site_, mission_->traits().simulated);
    }
    if (!setup.record.empty()) {
        recorder_ = std::make_unique<Recorder>(setup.record, site_, mission_->traits());
    }
}

MissionRun::MissionRun(const Project& project, std::unique_ptr<Link> relay)
    : site_(siteOf(project)),
      mission_(std::make_unique<Mission>(site_, onlyLink(std::move(relay)))),
      clock_(mission_->traits(), unixTime()) {}

MissionRun::~MissionRun() = default;

void MissionRun::seek(double time) {
    if (clock_.seek(time)) {
        mission_->seek(now());
    }
}

Messages MissionRun::advance() {
    if (!clock_.tick()) {
        return {};
    }
    return step();
}

std::string MissionRun::recordFailure() const {
    if (!recorder_) {
        return {};
    }
    return recorder_->failure();
}

std::size_t MissionRun::close() {
    mission_->cancel();
    step();
    if (const LinkTraits& traits = mission_->traits(); !traits.simulated && !traits.recorded && !traits.relayed) {
        const double deadline = now() + longestWaitForStop;
        while (now() < deadline && !mission_->state().unconfirmedStops().empty()) {
            advance();
        }
    }
    if (survey_) {
        survey_->finish();
        step();
    }
    if (!recorder_) {
        return 0;
    }
    return recorder_->close();
}

Messages MissionRun::step() {
    if (survey_) {
        for (std::string& news : survey_->takeNews()) {
            mission_->raise(std::move(news), AlertKind::Finding);
        }
    }
    Messages messages = mission_->step(now());
    if (recorder_) {
        recorder_->write(messages, now());
        if (!failureTold_ && !recordFailure().empty()) {
            failureTold_ = true;
            mission_->raise("Nothing more is being recorded. " + recordFailure());
        }
    }
    if (survey_) {
        for (const Message& each : messages) {
            survey_->take(each);
        }
    }
    return messages;
}

std::vector<RobotSurvey> simulateRounds(MissionRun& run, const MissionOptions& options, const Progress& progress) {
    const FleetState& state = run.mission().state();
    run.setSpeed(infinity);
    const double deadline = run.now() + longestWaitForRobots;
    while (run.now() < deadline && !run.mission().areAllReady()) {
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
    if (run.survey() == nullptr) {
        return {};
    }
    return run.survey()->takeRounds();
}

std::string describeEvent(const Message& message) {
    if (const auto* alert = message.as<message::Alert>(); alert != nullptr && !alert->acknowledged) {
        return fmt::format("Alert {}{}: {}", alert->id, alert->over ? " is over" : "", alert->text);
    }
    if (const auto* task = message.as<message::Task>()) {
        if (task->state == TaskState::Done) {
            return fmt::format("{} has done {}", message.robot, task->name);
        }
        if (task->state == TaskState::Missed) {
            return fmt::format("{} is missed: {}", task->name, task->reason);
        }
    }
    if (const auto* capture = message.as<message::Capture>(); capture != nullptr && !capture->result.empty()) {
        return fmt::format("{} says of {}: {}", message.robot, capture->name, capture->result);
    }
    if (const auto* connection = message.as<message::Connection>()) {
        if (connection->up) {
            return message.robot + " is connected";
        }
        return message.robot + " is not connected: " + connection->text;
    }
    return {};
}

} // namespace thermarover
