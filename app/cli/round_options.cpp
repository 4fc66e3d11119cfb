#include "round_options.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/mission/mission_order.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/ranges.h>

#include <atomic>
#include <csignal>

namespace thermarover::cli {
namespace {

std::atomic<bool> interrupted = false;

/// The ids of the places that the arguments name. Each is a comma-separated list, unless it is one place's whole name.
std::vector<std::string> placesIn(const Network& network, const std::vector<std::string>& arguments) {
    std::vector<std::string> ids;
    for (const std::string& argument : arguments) {
        const auto hasThisName = [&](const Node& node) { return node.id == argument || node.name == argument; };
        std::vector<std::string_view> names = splitAt(argument, ',');
        if (std::ranges::any_of(network.nodes, hasThisName)) {
            names = {argument};
        }
        for (const std::string_view name : names) {
            if (!name.empty()) {
                ids.push_back(nodeCalled(network, name).id);
            }
        }
    }
    return ids;
}

/// Whether --tasks names a table rather than places.
bool isTaskTable(const Network& network, const std::vector<std::string>& arguments) {
    if (arguments.size() != 1 || network.findNode(arguments.front()) != nullptr) {
        return false;
    }
    std::error_code ignored;
    return lowerCase(arguments.front()).ends_with(".csv") ||
           std::filesystem::is_regular_file(arguments.front(), ignored);
}

} // namespace

void editRound(Project& project, const std::function<void()>& edit) {
    if (!project.allocation) {
        edit();
        return;
    }
    const Project before = project;
    edit();
    settleTours(before, project);
}

void RoundOptions::declare(CLI::App& command) {
    const auto setting = [&](const char* name, auto& value, const char* purpose) {
        command.add_option(name, value, purpose)->transform(numberFrom(0, largestSetting))->group("The round");
    };
    command.add_option("NETWORK", file_, "A network file, a TSPLIB file, or a project with its round")->required();
    command.option_defaults()->group("The round");
    command
        .add_option("--objective", objective_,
                    "What to minimise: the longest tour (default), the total length or the period")
        ->check(CLI::IsMember(objectiveNames.all()));
    command
        .add_option("--depot", docks_,
                    "The dock, where the robots start and end (default: the first place). Several docks are given to "
                    "the robots in turn")
        ->allow_extra_args(false);
    CLI::Option* tasks = command
                             .add_option("--tasks", tasks_,
                                         "The places to visit, as ids or names separated by commas, or as a table "
                                         "(default: every place but the docks)")
                             ->allow_extra_args(false);
    command.add_flag("--all-rooms", allRooms_, "Visit every room that can be reached")->excludes(tasks);
    command
        .add_option("--capture", capture_,
                    "What the robots capture at each task (default: the project's setting, or none)")
        ->check(CLI::IsMember({"none", "panorama", "reading"}));
    command
        .add_option("--camera-view", cameraView_,
                    "The thermal camera's horizontal field of view, in degrees (default: 57)")
        ->transform(numberFrom(10, 180));
    setting("--task-time", taskTime_, "The time at each task besides its capture, in seconds");
    setting("--lift-wait", liftWait_, "The waiting time before each lift ride, in seconds");
    setting("--min-distance", minDistance_, "The minimum distance that each robot drives, in metres");
    setting("--max-distance", maxDistance_, "The maximum distance that each robot drives, in metres");
    command.add_option("--min-tasks", minTasks_, "The minimum number of tasks for each robot")
        ->transform(numberFrom(0, mostTablePlaces));
    command.add_flag("--no-limits", noLimits_, "Remove a project's limits on distance and tasks");
    command.add_option("--block", blocked_, "Close the lane ID:ID in both directions")->allow_extra_args(false);
    command.add_flag("--unblock", unblock_, "Open the lanes that a project has blocked");
    declareRobots(command);
    command.option_defaults()->group("The search");
    command
        .add_option(
            "--method", method_,
            "The search method: exact continues until the optimum is proven, and iterative is the thesis's baseline")
        ->capture_default_str()
        ->check(CLI::IsMember(allocationMethodNames.all()));
    command
        .add_option("--time-limit", timeLimit_,
                    "The search time, in seconds. Ctrl+C stops earlier and keeps the best tours")
        ->capture_default_str()
        ->transform(numberFrom(0, 1e6));
    command.option_defaults()->group("Options");
}

void RoundOptions::declareRobots(CLI::App& command) {
    command.option_defaults()->group("The robots");
    command.add_option("--robots", robots_, "The number of robots (default: one for each dock)")
        ->transform(numberFrom(1, mostRobots));
    command.add_option("--fleet", fleet_, "A table with a row for each robot. The options below fill its empty cells");
    command.add_option("--speed", speed_, "The speed, in m/s (default: 0.5)")
        ->transform(numberFrom(slowestSpeed, fastestSpeed));
    const CLI::Validator isSetting = numberFrom(0, largestSetting);
    command.add_option("--turn-time", turnTime_, "The turning time for a quarter turn, in seconds")
        ->transform(isSetting);
    command.add_option("--width", width_, "The clear width that a robot needs, in metres")->transform(isSetting);
    command.add_option("--slope", slope_, "The steepest slope that a robot can drive, as rise over run (default: 0.1)")
        ->transform(numberFrom(0, 1));
    command.add_option("--threshold", threshold_, "The highest step that it can cross, in metres (default: 0.02)")
        ->transform(numberFrom(0, 1));
    command
        .add_option("--range", range_,
                    "The range of a full battery, in metres. Robots recharge at their dock and at chargers")
        ->transform(isSetting);
    command.add_option("--charge-time", chargeTime_, "The time of each recharging stop, in seconds (default: 1800)")
        ->transform(isSetting);
    command
        .add_option("--avoid", avoid_,
                    "The kinds and flags of lanes to avoid, such as stairs,manual-door, or the word nothing")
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
        project = openAsProject(file_, context.account);
    }
    if (project.network.nodes.empty()) {
        throw InputError({file_}, "the network has no places", "Build it first.");
    }
    Round& round = project.round;
    if (!isProject(file_)) {
        round = {};
    }
    editRound(project, [&] {
        setIfGiven(round.objective, objectiveNames.find(objective_));
        if (noLimits_) {
            round.limits = {};
        }
        setIfGiven(round.limits.minDistance, minDistance_);
        setIfGiven(round.limits.maxDistance, maxDistance_);
        setIfGiven(round.limits.minTasks, minTasks_);
        setIfGiven(round.taskTime, taskTime_);
        setIfGiven(round.liftWait, liftWait_);
        blamingFile(file_, [&] {
            setRobots(project, context.account);
            setDocks(project);
            setTasks(project, context);
        });
        setIfGiven(round.cameraView, cameraView_);
        if (const auto action = taskActionNames.find(capture_)) {
            setAction(round, *action);
        }
    });
    return subject;
}

void RoundOptions::setRobots(Project& project, Account& account) const {
    Round& round = project.round;
    for (Robot& robot : round.robots) {
        setIfGiven(robot.speed, speed_);
        setIfGiven(robot.turnTime, turnTime_);
        setIfGiven(robot.width, width_);
        setIfGiven(robot.slope, slope_);
        setIfGiven(robot.threshold, threshold_);
        setIfGiven(robot.range, range_);
        setIfGiven(robot.chargeTime, chargeTime_);
        if (!avoid_.empty()) {
            robot.avoid = avoidedWords(project.network, fmt::to_string(fmt::join(avoid_, ",")));
        }
    }
    if (!fleet_.empty()) {
        Robot usual = round.robots.front();
        usual.depot.clear();
        usual.at.reset();
        round.robots = readFleet(project.network, fleet_, usual, account);
    }
}

/// Also sets the number of robots, since its default is the number of docks.
void RoundOptions::setDocks(Project& project) const {
    Round& round = project.round;
    const std::vector<std::string> docks = placesIn(project.network, docks_);
    setFleetSize(round, robots_.value_or(static_cast<int>(std::max(round.robots.size(), docks.size()))));
    if (!docks.empty()) {
        round.depot = docks.front();
    } else if (round.depot.empty()) {
        round.depot = project.network.nodes.front().id;
    }
    if (docks.size() <= 1) {
        return;
    }
    for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
        const std::size_t dock = robot % docks.size();
        if (dock == 0) {
            round.robots[robot].depot.clear(); // It uses the round's dock.
        } else {
            round.robots[robot].depot = docks[dock];
        }
    }
}

void RoundOptions::setTasks(Project& project, Context& context) const {
    Round& round = project.round;
    if (isTaskTable(project.network, tasks_)) {
        round.tasks.clear();
        importPlaces(project, tasks_.front(), true, context.account);
    } else if (!tasks_.empty()) {
        round.tasks = placesIn(project.network, tasks_);
    } else if (allRooms_ || (round.tasks.empty() && isProject(file_) && !project.network.rooms.empty())) {
        if (project.network.rooms.empty()) {
            throw InputError("the network has no rooms", "Name the tasks with --tasks.");
        }
        round.tasks = reachableRoomNodes(project.network, round.depot);
        context.warn(describeRoomsLeftOut(project.network, round.depot));
    } else if (round.tasks.empty()) {
        for (const Node& node : project.network.nodes) {
            const auto docksHere = [&](const Robot& robot) { return round.depotOf(robot) == node.id; };
            if (std::ranges::none_of(round.robots, docksHere)) {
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
