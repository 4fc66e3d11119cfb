#include "mission_console.hpp"
#include "survey_keeper.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {
namespace {

class MissionCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "mission",
                          "Run a project's round on simulated or real robots, record it, and keep its survey and "
                          "report in the project. While it runs, type pause, resume, stop, dock, cancel, status, block "
                          "ID:ID, open ID:ID or acknowledge NUMBER. Stop is not a safety-rated emergency stop",
                          "office --link ws://robot:9090 --yes --rounds 8 --period 1800");
        command->add_option("PROJECT", folder_, "A project with a depot and tasks")->required();
        command->add_option("--link", links_,
                            "One for each real robot, or sim: (default: the project's, or else sim:)");
        command->add_flag("--yes", confirmed_, "Real robots may move");
        command->add_flag("--dock", docking_, "Only send the robots to their docks");
        command->add_option("--rounds", rounds_, "How many; 0 for no end")->transform(numberFrom(0, 1e6));
        command->add_option("--period", period_, "Seconds from the start of one to the next")
            ->transform(numberFrom(0, 1e7));
        command->add_option("--low-battery", lowBattery_, "The percentage at which a robot goes to recharge")
            ->transform(numberFrom(0, 90));
        command->add_option("--limit", limits_, "QUANTITY=LEAST:MOST for alerts: temperature, humidity, co2 or light");
        command->add_flag("--keep", keep_, "Store the links and these settings in the project");
        command
            ->add_option("--speed", speed_, "How much faster than life a simulation runs (default: as fast as it can)")
            ->transform(numberFrom(0.01, 1e6));
        command->add_option("-o,--output", record_,
                            "The record (default: a new one in the project, which also gets real robots' readings)");
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(keep_ ? folder_ : "");
        Project project = loadProject(folder_, context.progress);
        apply(project);
        const std::vector<std::string> links = !links_.empty()         ? links_
                                               : project.links.empty() ? MissionSetup{}.links
                                                                       : project.links;
        const std::string scheme = Address::parse(links.front()).scheme;
        if (scheme == "replay" || (scheme != "sim" && !confirmed_)) {
            throw scheme == "replay"
                ? InputError("a record takes no orders", "Use the command \"replay\".")
                : InputError(
                      "real robots will move",
                      "See that their ways are clear and their own emergency stops within reach, and add --yes.");
        }
        const std::filesystem::path record =
            record_.empty() ? newRecordIn(projectFolder(folder_) / recordFolderName, scheme == "sim")
                            : std::filesystem::path(record_);
        MissionRun run(project, setupOf(links, record, context));
        if (keep_) {
            context.save(project, folder_);
            context.lock.reset();
        }
        run.setSpeed(speed_);
        MissionConsole console(run, true);
        SurveyKeeper keeper(*run.survey(), folder_, record, context);
        const FleetState& state = run.mission().state();
        if (console.awaitRobots()) {
            if (docking_) {
                run.mission().dock();
            } else {
                run.start(project.missionOptions);
            }
            console.runUntil([&] {
                keeper.poll();
                return isOver(state.mission.phase);
            });
        }
        console.awaitStops();
        const std::size_t messages = run.close();

        Outcome outcome = outcomeOf(state, run.mission().traits(), run.now());
        keeper.finish(outcome);
        outcome.json.update({{"record", record.string()}, {"messages", messages}});
        outcome.summary += fmt::format("{} in {}\n", counted(messages, "message"), record.string());
        context.failure = outcome.json;
        // A failure prints no summary, and what was kept is there all the same.
        if (state.count(TaskState::Missed) > 0) {
            std::fputs(keeper.summary().c_str(), stderr);
        }
        if (!run.recordFailure().empty()) {
            throw std::runtime_error(run.recordFailure());
        }
        if (record_.empty() && scheme != "sim") {
            keepReadings(record, context);
        }
        if (const std::vector<std::string> moving = state.unconfirmedStops(); !moving.empty()) {
            throw NoSolution(listed(moving) + " did not confirm the stop, and may still be moving",
                             "Use the robot's own emergency stop.");
        }
        requireAllDone(state);
        return outcome;
    }

private:
    /// The project is opened again, since it may have been changed in the meantime.
    void keepReadings(const std::filesystem::path& record, Context& context) const {
        context.claim(folder_, false);
        if (context.refusedClaim) {
            context.warnings.emplace_back(
                "Another Thermarover has the project open, so the readings are only in the record.");
            return;
        }
        Project project = loadProject(folder_);
        addRecordReadings(project, record, context.warnings);
        context.save(project, folder_);
    }
    void apply(Project& project) const {
        MissionOptions& options = project.missionOptions;
        options.rounds = rounds_.value_or(options.rounds);
        options.period = period_.value_or(options.period);
        options.lowBattery = lowBattery_ ? *lowBattery_ / 100 : options.lowBattery;
        for (const std::string& limit : limits_) {
            const auto [name, range] = pairArgument(limit, '=', "QUANTITY=LEAST:MOST");
            const auto [least, most] = pairArgument(range, ':', "QUANTITY=LEAST:MOST");
            const double lower = numberArgument(least, -1e6, 1e6);
            options.limits[choiceArgument(name, quantityNames)] = {lower, numberArgument(most, lower, 1e6)};
        }
        if (!links_.empty() && !links_.front().starts_with(simulationAddress)) {
            project.links = links_;
        }
    }

    static void requireAllDone(const FleetState& state) {
        std::vector<std::string> nodes;
        std::vector<std::string> names;
        for (const Message& each : state.tasks) {
            if (const message::Task& task = *each.as<message::Task>(); task.state != TaskState::Done) {
                nodes.push_back(task.node);
                names.push_back(fmt::format("{} ({})", task.name, task.reason));
            }
        }
        if (!nodes.empty()) {
            throw NoSolution(fmt::format("{} of {} not done: {}", nodes.size(), counted(state.tasks.size(), "task"),
                                         listed(names, 3)),
                             "The record has the rest.", nodes);
        }
    }

    std::string folder_;
    std::vector<std::string> links_;
    bool confirmed_ = false;
    bool docking_ = false;
    std::optional<int> rounds_;
    std::optional<double> period_;
    std::optional<double> lowBattery_;
    std::vector<std::string> limits_;
    bool keep_ = false;
    double speed_ = infinity;
    std::string record_;
};

} // namespace

std::unique_ptr<Command> makeMissionCommand() {
    return std::make_unique<MissionCommand>();
}

} // namespace thermarover::cli
