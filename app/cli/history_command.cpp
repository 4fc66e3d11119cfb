#include "command.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/history/learning.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/report/round_summary.hpp"

namespace thermarover::cli {
namespace {

Json pastRoundJsonOf(const PastRound& round) {
    const auto taskToJson = [](const PastTask& task) {
        return Json{{"node", task.node},   {"name", task.name},          {"state", taskStateNames(task.state)},
                    {"robot", task.robot}, {"time", isoTime(task.time)}, {"reason", task.reason}};
    };
    const auto alertToJson = [](const Message& each) {
        const message::Alert& alert = *each.as<message::Alert>();
        return Json{{"time", isoTime(each.time)}, {"kind", alertKindNames(alert.kind)}, {"text", alert.text}};
    };
    return {{"name", round.name},
            {"began", isoTime(round.began)},
            {"ended", isoTime(round.ended)},
            {"outcome", roundOutcomeNames(round.outcome)},
            {"reason", round.reason},
            {"simulated", round.simulated},
            {"interruptions", round.interruptions},
            {"done", round.count(TaskState::Done)},
            {"tasks", jsonList(round.tasks, taskToJson)},
            {"alerts", jsonList(round.alerts, alertToJson)},
            {"records", jsonList(round.records, [](const std::filesystem::path& file) { return file.string(); })}};
}

std::string detailsOf(const Project& project, const PastRound& round) {
    const TimeZone zone = project.timetable.zone();
    std::string text;
    for (const PastTask& task : round.tasks) {
        if (task.state == TaskState::Done) {
            text += fmt::format("     {} {} was done by {}\n", clockText(task.time, zone), task.name, task.robot);
        } else {
            text +=
                fmt::format("           {} was not done{}\n", task.name, task.reason.empty() ? "" : ": " + task.reason);
        }
    }
    for (const Message& alert : round.alerts) {
        text += fmt::format("     {} Alert: {}\n", clockText(alert.time, zone), alert.as<message::Alert>()->text);
    }
    return text;
}

class HistoryCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "history", "List a project's past rounds with their outcomes, the latest first",
                          "office --round 1 --summary last-night.pdf");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command
            ->add_option("--round", number_,
                         "Show the tasks and alerts of the round of this number, where 1 is the latest")
            ->transform(numberFrom(1, 1e6));
        command->add_option("--summary", summary_, "Write one page on that round, or on the latest, as PDF");
        command->add_flag("--learn", learns_,
                          "Have plans count on the speeds and capture times of the last ten rounds");
        return command;
    }

    Outcome run(Context& context) override {
        if (learns_) {
            context.lockForSaving(folder_);
        }
        Project project = context.open(folder_);
        const std::vector<PastRound> history =
            historyOf(project, projectFolder(folder_), context.warnings, context.progress);
        if ((number_ || !summary_.empty()) && number_.value_or(1) > std::ssize(history)) {
            throw InputError("the project has " + counted(history.size(), "past round"),
                             "Give the number of one of them.");
        }
        Outcome outcome{{{"rounds", Json::array()}}, history.empty() ? "No round has been run.\n" : ""};
        for (int number = number_.value_or(1); number <= number_.value_or(history.size()); ++number) {
            const PastRound& round = history[number - 1];
            outcome.json["rounds"].push_back(pastRoundJsonOf(round));
            outcome.summary +=
                fmt::format("{:>3}  {}  {}{}: {}\n", number, dateAndClockText(round.began, project.timetable.zone()),
                            round.name, round.simulated ? " (simulated)" : "", round.describe());
            if (number_) {
                outcome.summary += detailsOf(project, round);
            }
        }
        if (!summary_.empty()) {
            writeRoundSummary(project, history[number_.value_or(1) - 1], summary_, context.progress);
        }
        if (learns_) {
            const Project before = project;
            const std::vector<std::string> learned = learnFromRounds(project, history, context.progress);
            settleEdit(before, project);
            context.save(project, folder_);
            outcome.json["learned"] = learned;
            outcome.summary += fmt::format("\n{}\n", fmt::join(learned, "\n"));
        }
        return outcome;
    }

private:
    std::string folder_;
    std::optional<int> number_;
    std::string summary_;
    bool learns_ = false;
};

} // namespace

std::unique_ptr<Command> makeHistoryCommand() {
    return std::make_unique<HistoryCommand>();
}

} // namespace thermarover::cli
