#include "mission_console.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/mission/mission_order.hpp"

#include <poll.h>
#include <unistd.h>

#include <utility>

namespace thermarover::cli {
namespace {

Json robotToJson(const RobotState& robot, double now) {
    Json json{{"name", robot.name},
              {"activity", activityNames(robot.status.activity)},
              {"stop", stopStateNames(robot.status.stop)},
              {"silent", robot.isSilent(now)},
              {"bad_messages", robot.badMessages},
              {"delay", roundedToMillimetre(robot.delay)},
              {"taken_out", robot.status.takenOut}};
    if (robot.place) {
        const auto& [floor, pose, marker] = robot.place->body;
        json.update({{"floor", floor},
                     {"x", roundedToMillimetre(pose.position.x)},
                     {"y", roundedToMillimetre(pose.position.y)},
                     {"heading", std::round(degrees(std::remainder(pose.yaw, radians(360))))}});
    }
    if (robot.battery) {
        json["battery"] = std::round(1000 * robot.battery->body.charge) / 1000;
    }
    return json;
}

/// One line, such as "Ada: driving, at 3.0, 4.5 L1, battery 80%".
std::string describeRobot(const RobotState& robot, bool simulated, double now) {
    std::string line = robot.name;
    if (simulated) {
        line += " (simulated)";
    }
    if (robot.isSilent(now)) {
        line += ": silent";
    } else {
        line += ": " + activityNames(robot.status.activity);
    }
    if (robot.place) {
        const Point2 position = robot.place->body.pose.position;
        line += fmt::format(", at {:.1f}, {:.1f} {}", position.x, position.y, robot.place->body.floor);
    } else {
        line += ", position unknown";
    }
    if (robot.battery) {
        line += fmt::format(", battery {:.0f}%", 100 * robot.battery->body.charge);
    }
    if (robot.delay >= leastDelayShown) {
        line += fmt::format(", {:.1f} s late", robot.delay);
    }
    if (robot.status.stop == StopState::Unconfirmed) {
        line += ", stop not confirmed";
    }
    return line + "\n";
}

} // namespace

MissionSetup setupOf(const std::vector<std::string>& links, const std::filesystem::path& record,
                     const Context& context) {
    MissionSetup setup{links, record, {}, context.seed};
    if (const char* password = std::getenv("THERMAROVER_PASSWORD")) {
        for (const std::string& link : links) {
            setup.passwords[link] = password;
        }
    }
    return setup;
}

MissionConsole::MissionConsole(MissionRun& run, bool takesOrders) : run_(run), takesOrders_(takesOrders) {}

void MissionConsole::advance() {
    for (const Message& each : run_.advance()) {
        std::string line = describeEvent(each);
        const auto* mission = each.as<message::Mission>();
        if (mission != nullptr && (mission->phase != announcedPhase_ || mission->round != announcedRound_)) {
            announcedPhase_ = mission->phase;
            announcedRound_ = mission->round;
            line = fmt::format("Round {}: {}", mission->round, missionPhaseNames(mission->phase));
        }
        if (!line.empty()) {
            std::fprintf(stderr, "%s %s\n", isoTime(each.time).substr(11, 8).c_str(), line.c_str());
        }
    }
}

bool MissionConsole::runUntil(const std::function<bool()>& done) {
    do {
        advance();
        readOrders();
    } while (!Interruption::hasCome() && !done());
    return !Interruption::hasCome();
}

bool MissionConsole::awaitRobots() {
    const double deadline = run_.now() + longestWaitForRobots;
    const bool tookOrders = std::exchange(takesOrders_, false);
    const bool uninterrupted = runUntil([&] { return run_.now() > deadline || run_.mission().areAllReady(); });
    takesOrders_ = tookOrders;
    return uninterrupted;
}

void MissionConsole::awaitStops() {
    constexpr double longestWait = 60; // Seconds.
    run_.mission().cancel();
    advance();
    const FleetState& state = run_.mission().state();
    if (state.unconfirmedStops().empty()) {
        return;
    }
    std::fprintf(stderr, "Waiting for %s to confirm the stop.\n", listed(state.unconfirmedStops()).c_str());
    const double deadline = run_.now() + longestWait;
    while (run_.now() < deadline && !state.unconfirmedStops().empty()) {
        advance();
    }
}

void MissionConsole::readOrders() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (!takesOrders_ || poll(&input, 1, 0) <= 0) {
        return;
    }
    std::array<char, 1024> buffer{};
    const auto count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count > 0) {
        typed_.append(buffer.data(), count);
    } else {
        // The input has ended, and its last line may lack a line end.
        takesOrders_ = false;
        typed_ += '\n';
    }
    for (auto end = typed_.find('\n'); end != std::string::npos; end = typed_.find('\n')) {
        try {
            obey(std::string(trimmed(typed_.substr(0, end))));
        } catch (const InputError& error) {
            std::fprintf(stderr, "error: %s\n", error.what());
        }
        typed_.erase(0, end + 1);
    }
}

void MissionConsole::obey(const std::string& line) {
    Mission& mission = run_.mission();
    if (lowerCase(line) == "status") {
        std::fputs(outcomeOf(mission.state(), run_.now()).summary.c_str(), stderr);
    } else if (!line.empty()) {
        mission.obey(parseOrder(line, run_.site()->network, mission.state()));
    }
}

Outcome outcomeOf(const FleetState& state, double now) {
    Outcome outcome{
        {{"time", isoTime(now)},
         {"simulated", state.simulated},
         {"phase", missionPhaseNames(state.mission.phase)},
         {"round", state.mission.round},
         {"duration", roundedToMillimetre(state.mission.duration)},
         {"done", state.count(TaskState::Done)},
         {"missed", state.count(TaskState::Missed)},
         {"bad_messages", state.badMessages()},
         {"robots", jsonList(state.robots, [&](const RobotState& robot) { return robotToJson(robot, now); })},
         {"tasks", Json::array()},
         {"alerts", Json::array()}}};
    for (const RobotState& robot : state.robots) {
        outcome.summary += describeRobot(robot, state.simulated, now);
    }
    for (const Message& each : state.tasks) {
        const message::Task& task = *each.as<message::Task>();
        outcome.json["tasks"].push_back({{"node", task.node},
                                         {"name", task.name},
                                         {"state", taskStateNames(task.state)},
                                         {"robot", each.robot},
                                         {"reason", task.reason}});
        if (task.state == TaskState::Missed) {
            outcome.summary += describeEvent(each) + "\n";
        }
    }
    for (const Message& each : state.alerts) {
        const message::Alert& alert = *each.as<message::Alert>();
        outcome.json["alerts"].push_back({{"id", alert.id},
                                          {"time", isoTime(each.time)},
                                          {"kind", alertKindNames(alert.kind)},
                                          {"text", alert.text},
                                          {"acknowledged", alert.acknowledged},
                                          {"over", alert.over}});
    }
    if (!state.tasks.empty()) {
        outcome.summary +=
            fmt::format("{} of {} done, ", state.count(TaskState::Done), counted(state.tasks.size(), "task"));
    }
    outcome.summary +=
        fmt::format("{}, {}\n", counted(state.alerts.size(), "alert"), counted(state.badMessages(), "bad message"));
    return outcome;
}

} // namespace thermarover::cli
