#include "command.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/mission/mission_order.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/planning_jobs/timetables.hpp"

namespace thermarover::cli {
namespace {

Json roundJsonOf(const RoundTimes& times, const Round& round, bool chosen) {
    Json json{{"name", times.name},
              {"chosen", chosen},
              {"tasks", round.tasks},
              {"starts", jsonList(times.starts, [](const WeeklyStart& start) { return describe(start); })},
              {"priorities", Json::object()},
              {"task_hours", Json::object()}};
    for (const auto& [task, priority] : round.priorities) {
        json["priorities"][task] = priorityNames(priority);
    }
    for (const auto& [task, hours] : times.taskHours) {
        json["task_hours"][task] = describe(hours);
    }
    return json;
}

std::string roundLinesOf(const Network& network, const RoundTimes& times, const Round& round, bool chosen) {
    std::vector<std::string> starts;
    for (const WeeklyStart& start : times.starts) {
        starts.push_back(describe(start));
    }
    std::string text =
        fmt::format("{}{}: {}, {}.\n", times.name, chosen ? " (chosen)" : "", counted(round.tasks.size(), "task"),
                    starts.empty() ? "not scheduled" : "starting " + listed(starts, starts.size()));
    for (const std::string& task : round.tasks) {
        const std::string place = describePlace(network, *network.findNode(task));
        if (round.priorityOf(task) != Priority::Normal) {
            text += fmt::format("  {} has {} priority.\n", place, priorityNames(round.priorityOf(task)));
        }
        if (times.taskHours.contains(task)) {
            text += fmt::format("  {} is done only {}.\n", place, describe(times.taskHours.at(task)));
        }
    }
    return text;
}

class RoundsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "rounds",
            "List and change a project's named rounds, their schedules and closed hours. Other commands work on the "
            "chosen round",
            "office --add Night --tasks Kitchen,Library --start \"Mon-Fri 22:30\" --close \"Library=7:00-19:00\"");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        CLI::Option* add = command->add_option("--add", added_, "Add a round of this name, and choose it");
        command->add_option("--choose", chosen_, "Choose the round of this name")->excludes(add);
        command->add_option("--days", days_, "For how many days the coming starts are listed")
            ->capture_default_str()
            ->transform(numberFrom(0, 400));
        const auto addList = [&](const char* name, std::vector<std::string>& values, const char* help) {
            return command->add_option(name, values, help)->allow_extra_args(false);
        };
        command->option_defaults()->group("The chosen round");
        command->add_option("--rename", renamed_, "Give it another name");
        command->add_flag("--remove", removes_, "Remove it");
        addList("--tasks", tasks_, "Its rooms or places, in place of those that it has")->delimiter(',');
        addList("--start", starts_,
                "When it starts, such as \"Mon-Fri 22:30\", in place of the starts that it has; or never");
        addList("--priority", priorities_, "A task's priority, as TASK=high, normal or low");
        addList("--hours", taskHours_,
                "When a task may be done, as TASK=22:00-06:00, with days if need be, or TASK=any");
        command->option_defaults()->group("All rounds");
        addList("--close", closedRooms_, "Close a room to robots, as \"ROOM=Mon-Fri 7:00-19:00\"");
        addList("--close-lane", closedLanes_, "Close a door or another lane, as PLACE:PLACE=HOURS");
        command->add_option("--reopen", reopened_, "Remove the closure of this number")->transform(numberFrom(1, 1e6));
        command->add_option("--zone", zone_, "The building's time zone, such as Europe/Berlin, or local");
        command
            ->add_option("--latest-start", latestStart_, "How many seconds late a round may still start, or be resumed")
            ->transform(numberFrom(60, 86400));
        command
            ->add_option("--longest-wait", longestWait_,
                         "How many seconds after its start a round still waits for something to open")
            ->transform(numberFrom(0, 86400));
        return command;
    }

    Outcome run(Context& context) override {
        const Project before = context.open(folder_);
        Project project = before;
        changeRound(project);
        changeTimetable(project);
        if (project != before) {
            // Only a change takes the lock, and is then made to the project as it is under that.
            context.lockForSaving(folder_);
            const Project latest = context.open(folder_);
            project = latest;
            changeRound(project);
            changeTimetable(project);
            settleEdit(latest, project);
            context.save(project, folder_);
        }
        return outcomeOf(project);
    }

private:
    static std::string taskCalled(const Project& project, const std::string& name) {
        std::string task = nodeCalled(project.network, name).id;
        if (!has(project.round.tasks, task)) {
            throw InputError(inQuotes(name) + " is not a task of " + project.timetable.current.name,
                             "Add it with --tasks, or choose another round.");
        }
        return task;
    }

    void changeRound(Project& project) const {
        if (!added_.empty()) {
            addRound(project, added_);
            project.round.action = TaskAction::Panorama;
        } else if (!chosen_.empty()) {
            chooseRound(project, chosen_);
        }
        if (!renamed_.empty()) {
            renameRound(project, renamed_);
        }
        if (!tasks_.empty()) {
            restartRound(project.round);
            project.round.tasks.clear();
        }
        for (const std::string& task : tasks_) {
            project.round.tasks.push_back(nodeCalled(project.network, task).id);
        }
        if (!starts_.empty()) {
            project.timetable.current.starts.clear();
        }
        for (const std::string& start : starts_) {
            if (start != "never") {
                project.timetable.current.starts.push_back(parseStart(start));
            }
        }
        for (const std::string& given : priorities_) {
            const auto [task, priority] = pairArgument(given, '=', "TASK=PRIORITY");
            setPriority(project.round, taskCalled(project, task), choiceArgument(priority, priorityNames));
        }
        for (const std::string& given : taskHours_) {
            const auto [task, hours] = pairArgument(given, '=', "TASK=HOURS");
            setTaskHours(project, taskCalled(project, task),
                         hours == "any" ? std::nullopt : std::optional(parseHours(hours)));
        }
        if (removes_) {
            removeRound(project);
        }
    }

    void changeTimetable(Project& project) const {
        std::vector<Closure>& closures = project.timetable.closures;
        if (reopened_ && *reopened_ > std::ssize(closures)) {
            throw InputError(fmt::format("there is no closure {}", *reopened_), "Give its number as the list has it.");
        }
        if (reopened_) {
            closures.erase(closures.begin() + *reopened_ - 1);
        }
        for (const std::string& given : closedRooms_) {
            const auto [room, hours] = pairArgument(given, '=', "ROOM=HOURS");
            closeRoom(project, roomCalled(project.network, room), parseHours(hours));
        }
        for (const std::string& given : closedLanes_) {
            const auto [lane, hours] = pairArgument(given, '=', "PLACE:PLACE=HOURS");
            closeLane(project, laneCalled(project.network, lane), parseHours(hours));
        }
        if (zone_) {
            setTimeZone(project, *zone_ == "local" ? "" : *zone_);
        }
        setIfGiven(project.timetable.latestStart, latestStart_);
        setIfGiven(project.missionOptions.longestWait, longestWait_);
    }

    Outcome outcomeOf(const Project& project) const {
        const Timetable& timetable = project.timetable;
        const TimeZone zone = timetable.zone();
        Outcome outcome{{{"zone", zone.name()},
                         {"rounds", Json::array({roundJsonOf(timetable.current, project.round, true)})},
                         {"closures", Json::array()},
                         {"due", Json::array()}},
                        roundLinesOf(project.network, timetable.current, project.round, true)};
        for (const auto& [times, round] : timetable.others) {
            outcome.json["rounds"].push_back(roundJsonOf(times, round, false));
            outcome.summary += roundLinesOf(project.network, times, round, false);
        }
        for (const Closure& closure : timetable.closures) {
            outcome.json["closures"].push_back({{"name", closure.name}, {"hours", describe(closure.hours)}});
            outcome.summary += fmt::format("Closure {}: {}, {}.\n", outcome.json["closures"].size(), closure.name,
                                           describe(closure.hours));
        }
        for (const auto& [time, name] : roundsDue(timetable, unixTime(), unixTime() + 86400 * days_)) {
            if (outcome.json["due"].empty()) {
                outcome.summary += fmt::format("\nThe next starts (time zone: {}):\n", zone.name());
            }
            outcome.json["due"].push_back({{"time", isoTime(time)}, {"round", name}});
            outcome.summary += fmt::format("{}  {}\n", dateAndClockText(time, zone), name);
        }
        return outcome;
    }

    std::string folder_;
    std::string added_;
    std::string chosen_;
    std::string renamed_;
    bool removes_ = false;
    std::vector<std::string> tasks_;
    std::vector<std::string> starts_;
    std::vector<std::string> priorities_;
    std::vector<std::string> taskHours_;
    std::vector<std::string> closedRooms_;
    std::vector<std::string> closedLanes_;
    std::optional<int> reopened_;
    std::optional<std::string> zone_;
    std::optional<double> latestStart_;
    std::optional<double> longestWait_;
    double days_ = 7;
};

} // namespace

std::unique_ptr<Command> makeRoundsCommand() {
    return std::make_unique<RoundsCommand>();
}

} // namespace thermarover::cli
