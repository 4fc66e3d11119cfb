#include "round_options.hpp"

#include "places.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/ranges.h>

#include <atomic>
#include <csignal>

namespace thermarover::cli {
namespace {

std::atomic<bool> interrupted = false;

/// A list with commas between its items, unless the whole of it is a place's name.
std::vector<std::string> placesIn(const Network& network, const std::vector<std::string>& arguments) {
    std::vector<std::string> ids;
    for (const std::string& argument : arguments) {
        const bool whole = std::any_of(network.nodes.begin(), network.nodes.end(),
                                       [&](const Node& node) { return node.id == argument || node.name == argument; });
        for (const std::string_view name : whole ? std::vector<std::string_view>{argument} : splitAt(argument, ',')) {
            if (!name.empty()) {
                ids.push_back(nodeCalled(network, name).id);
            }
        }
    }
    return ids;
}

} // namespace

void RoundOptions::declare(CLI::App& command) {
    const auto setting = [&](const char* name, auto& value, const char* purpose) {
        command.add_option(name, value, purpose)->transform(numberFrom(0, largestSetting))->group("The round");
    };
    command.add_option("NETWORK", file_, "A network file, a TSPLIB file, or a project with its round")->required();
    command.option_defaults()->group("The round");
    command
        .add_option("--objective", objective_, "The shortest longest tour (default), least total or shortest period")
        ->check(CLI::IsMember(objectiveNames.all()));
    command
        .add_option("--depot", depots_,
                    "Where the robots start and end (default: the first node); robots take several by turns")
        ->allow_extra_args(false);
    CLI::Option* tasks =
        command.add_option("--tasks", tasks_, "ID,ID,... or names, or a CSV file (default: every other node)")
            ->allow_extra_args(false);
    command.add_flag("--all-rooms", allRooms_, "Visit every room that can be reached")->excludes(tasks);
    command.add_option("--capture", capture_, "What the robots take at each task (default: the project's, or none)")
        ->check(CLI::IsMember({"none", "panorama", "reading"}));
    command
        .add_option("--camera-view", cameraView_,
                    "Degrees that the thermal camera sees from left to right (default: 57)")
        ->transform(numberFrom(10, 180));
    setting("--task-time", taskTime_, "Seconds at each task, besides its capture");
    setting("--lift-wait", liftWait_, "Seconds before each ride in a lift");
    setting("--min-distance", minDistance_, "The least that each robot drives");
    setting("--max-distance", maxDistance_, "The most that each robot drives");
    command.add_option("--min-tasks", minTasks_, "The fewest tasks of each robot")
        ->transform(numberFrom(0, mostTablePlaces));
    command.add_flag("--no-limits", noLimits_, "Forget a project's minimums and maximum");
    command.add_option("--block", blocked_, "ID:ID closes that lane in both directions")->allow_extra_args(false);
    command.add_flag("--unblock", unblock_, "Open the lanes that a project has blocked");
    declareRobots(command);
    command.option_defaults()->group("The search");
    command.add_option("--method", method_, "exact goes on to a proof; iterative is the thesis's baseline")
        ->capture_default_str()
        ->check(CLI::IsMember(allocationMethodNames.all()));
    command.add_option("--time-limit", timeLimit_, "Seconds to search; Ctrl+C stops sooner and keeps the best")
        ->capture_default_str()
        ->transform(numberFrom(0, 1e6));
    command.option_defaults()->group("Options");
}

void RoundOptions::declareRobots(CLI::App& command) {
    command.option_defaults()->group("The robots");
    command.add_option("--robots", robots_, "How many (default: one for each depot)")
        ->transform(numberFrom(1, mostRobots));
    command.add_option("--fleet", fleet_, "A CSV with a row for each; the options below fill its empty cells");
    command.add_option("--speed", speed_, "Metres a second (default: 0.5)")
        ->transform(numberFrom(slowestSpeed, fastestSpeed));
    for (const auto& [name, value, purpose] :
         {std::tuple("--turn-time", &turnTime_, "Seconds for a quarter turn"),
          std::tuple("--width", &width_, "The clear width that a robot needs"),
          std::tuple("--range", &range_, "Metres on a battery, which is recharged at the depot and at chargers"),
          std::tuple("--charge-time", &chargeTime_, "Seconds for each recharging stop (default: 1800)")}) {
        command.add_option(name, *value, purpose)->transform(numberFrom(0, largestSetting));
    }
    command.add_option("--avoid", avoid_, "Kinds and flags of lanes, such as stairs,manual-door; or nothing")
        ->allow_extra_args(false);
}

RoundSubject RoundOptions::open(Context& context) const {
    RoundSubject subject;
    Project& project = subject.project;
    if (isTsplib(file_)) {
        subject.table = readTsplib(file_);
        for (int city = 1; city <= subject.table->size(); ++city) {
            project.network.nodes.push_back({std::to_string(city)});
        }
    } else {
        project = openAsProject(file_, context.warnings);
    }
    if (project.network.nodes.empty()) {
        throw InputError({file_}, "the network has no nodes", "Build it first.");
    }
    Round& round = project.round;
    round = isProject(file_) ? round : Round{};
    const Project before = project.allocation ? project : Project{};
    round.objective = objectiveNames.find(objective_).value_or(round.objective);
    round.limits = noLimits_ ? TourLimits{} : round.limits;
    round.limits = {minDistance_.value_or(round.limits.minDistance),
                    maxDistance_ ? maxDistance_ : round.limits.maxDistance, minTasks_.value_or(round.limits.minTasks)};
    round.taskTime = taskTime_.value_or(round.taskTime);
    round.liftWait = liftWait_.value_or(round.liftWait);
    blamingFile(file_, [&] {
        setRobots(project);
        setTasks(project, context);
    });
    round.cameraView = cameraView_.value_or(round.cameraView);
    if (const auto action = taskActionNames.find(capture_)) {
        setAction(round, *action);
    }
    if (project.allocation) {
        settleTours(before, project);
    }
    return subject;
}

void RoundOptions::setRobots(Project& project) const {
    Round& round = project.round;
    for (Robot& robot : round.robots) {
        robot.speed = speed_.value_or(robot.speed);
        robot.turnTime = turnTime_.value_or(robot.turnTime);
        robot.width = width_.value_or(robot.width);
        robot.range = range_ ? range_ : robot.range;
        robot.chargeTime = chargeTime_.value_or(robot.chargeTime);
        if (!avoid_.empty()) {
            robot.avoid = avoidedWords(project.network, fmt::to_string(fmt::join(avoid_, ",")));
        }
    }
    if (!fleet_.empty()) {
        Robot usual = round.robots.front();
        usual.depot.clear();
        usual.at.reset();
        round.robots = readFleet(project.network, fleet_, usual);
    }
    const std::vector<std::string> depots = placesIn(project.network, depots_);
    setFleetSize(round, robots_.value_or(static_cast<int>(std::max(round.robots.size(), depots.size()))));
    round.depot = !depots.empty()        ? depots.front()
                  : !round.depot.empty() ? round.depot
                                         : project.network.nodes.front().id;
    for (std::size_t robot = 0; depots.size() > 1 && robot < round.robots.size(); ++robot) {
        round.robots[robot].depot = robot % depots.size() == 0 ? "" : depots[robot % depots.size()];
    }
}

void RoundOptions::setTasks(Project& project, Context& context) const {
    Round& round = project.round;
    std::error_code ignored;
    if (tasks_.size() == 1 && project.network.findNode(tasks_.front()) == nullptr &&
        (lowerCase(tasks_.front()).ends_with(".csv") || std::filesystem::is_regular_file(tasks_.front(), ignored))) {
        round.tasks.clear();
        context.warn(importPlaces(project, tasks_.front(), true).warnings);
    } else if (!tasks_.empty()) {
        round.tasks = placesIn(project.network, tasks_);
    } else if (allRooms_ || (round.tasks.empty() && isProject(file_) && !project.network.rooms.empty())) {
        if (project.network.rooms.empty()) {
            throw InputError("the network has no rooms", "Name the tasks with --tasks.");
        }
        round.tasks = reachableRoomNodes(project.network, round.depot);
    } else if (round.tasks.empty()) {
        for (const Node& node : project.network.nodes) {
            if (std::none_of(round.robots.begin(), round.robots.end(),
                             [&](const Robot& robot) { return round.depotOf(robot) == node.id; })) {
                round.tasks.push_back(node.id);
            }
        }
    }
}

void RoundOptions::block(Project& project) const {
    if (unblock_) {
        project.round.blocked.clear();
    }
    for (const std::string& lane : blocked_) {
        setBlocked(project.round, blamingFile(file_, [&] { return laneCalled(project.network, lane); }), true);
    }
}

SearchOptions RoundOptions::search(const Context& context) const {
    std::signal(SIGINT, [](int signal) {
        interrupted = true;
        std::signal(signal, SIG_DFL);
    });
    return {.method = *allocationMethodNames.find(method_),
            .timeLimit = timeLimit_,
            .seed = context.seed,
            .shouldStop = [] { return interrupted.load(); }};
}

} // namespace thermarover::cli
