#include "mission_console.hpp"
#include "survey_keeper.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/clock.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/retention.hpp"
#include "thermarover/service/client.hpp"

namespace thermarover::cli {
namespace {

class MissionCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "mission",
            fmt::format(
                "Run a project's round on simulated or real robots, record it, and keep its survey and "
                "report in the project. While it runs, type status, {}. Stop is not a safety-rated emergency stop",
                typedOrders),
            "office --link ws://robot:9090 --yes --rounds 8 --period 1800");
        command->add_option("PROJECT", folder_, "A project with a dock and tasks")->required();
        command->add_option(
            "--link", links_,
            "A link for each real robot, or sim: for a simulation (default: the project's links, or else sim:)");
        command->add_option("--round", round_, "The round to run (default: the one that was chosen last)");
        command->add_option("--facilities", facilities_,
                            "The address of the building's lifts and doors, sim: for simulated ones, or none");
        command->add_flag("--yes", confirmed_, "Confirm that real robots may move");
        command->add_flag("--dock", docking_, "Only send the robots to their docks");
        command->add_option("--rounds", rounds_, "The number of rounds, or 0 to repeat without end")
            ->transform(numberFrom(0, 1e6));
        command
            ->add_option("--period", period_,
                         "The time from the start of one round to the start of the next, in seconds")
            ->transform(numberFrom(0, 1e7));
        command
            ->add_option("--low-battery", lowBattery_,
                         "The battery level at which a robot goes to recharge, in per cent")
            ->transform(numberFrom(0, 90));
        command->add_option(
            "--limit", limits_,
            "Raise an alert outside a range, given as QUANTITY=LEAST:MOST for temperature, humidity, co2 or light");
        command->add_flag("--keep", keep_, "Store the links and these settings in the project");
        command
            ->add_option("--speed", speed_,
                         "The speed of a simulation, as a multiple of real time (default: as fast as possible)")
            ->transform(numberFrom(0.01, 1e6));
        command->add_option("-o,--output", record_,
                            "The mission record to write (default: a new one in the project, which then also gets real "
                            "robots' readings)");
        return command;
    }

    Outcome run(Context& context) override {
        if (keep_) {
            context.lockForSaving(folder_);
        }
        Project project = context.open(folder_);
        applyOptions(project);
        const std::vector<std::string> links = linksFor(project);
        const std::string scheme = Address::parse(links.front()).scheme;
        const bool simulated = scheme == "sim";
        if (scheme == "replay") {
            throw InputError("a record takes no orders", "Use the command \"replay\".");
        }
        if (!simulated) {
            requireLeaveToMove(project, links, context);
        }
        std::filesystem::path record = record_;
        if (record.empty()) {
            record = newRecordIn(projectFolder(folder_) / recordFolderName, simulated);
        }
        MissionRun run(project, setupOf(links, record, context));
        if (keep_) {
            context.save(project, folder_);
            context.lock.reset();
        }
        for (const std::string& sentence : run.mission().describeUnreachable()) {
            fmt::print(stderr, "{}\n", sentence);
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

        Outcome outcome = outcomeOf(state, run.now());
        keeper.finish(outcome);
        outcome.json.update({{"record", record.string()}, {"messages", messages}});
        outcome.summary += fmt::format("Recorded {} in {}\n", counted(messages, "message"), record.string());
        context.failure = outcome.json;
        // A failure prints no summary, but the user should still learn which surveys were saved.
        if (state.count(TaskState::Missed) > 0) {
            std::fputs(keeper.summary().c_str(), stderr);
        }
        if (!run.recordFailure().empty()) {
            throw std::runtime_error(run.recordFailure());
        }
        thinOldRecords(project, unixTime(), context.warnings);
        if (record_.empty() && !simulated) {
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
    void requireLeaveToMove(const Project& project, const std::vector<std::string>& links, Context& context) const {
        if (links == project.links && isServiceRunning(projectFolder(folder_)) &&
            !askServiceStatus(projectFolder(folder_)).simulated) {
            throw InputError("the project's service is in charge of its robots",
                             "Give it your orders with the command \"order\".");
        }
        if (confirmed_) {
            return;
        }
        // Connecting moves nothing, and shows which robots can take lifts.
        MissionSetup unrecorded = setupOf(links, {}, context);
        unrecorded.surveys = false;
        context.warn(MissionRun(project, unrecorded).mission().describeUnreachable());
        throw InputError(
            "real robots will move",
            "Make sure that their paths are clear and their own emergency stops are within reach, and add --yes.");
    }

    /// The project is opened again, since it may have been changed in the meantime.
    void keepReadings(const std::filesystem::path& record, Context& context) const {
        context.tryLockForSaving(folder_);
        if (context.lockError) {
            context.warnings.emplace_back(
                "Another Thermarover has the project open, so the readings are only in the record.");
            return;
        }
        Project project = context.open(folder_);
        addRecordReadings(project, record, context.warnings);
        context.save(project, folder_);
    }

    std::vector<std::string> linksFor(const Project& project) const {
        if (!links_.empty()) {
            return links_;
        }
        if (!project.links.empty()) {
            return project.links;
        }
        return MissionSetup{}.links;
    }

    void applyOptions(Project& project) const {
        if (!round_.empty()) {
            chooseRound(project, round_);
        }
        if (facilities_) {
            project.facilities = *facilities_ == "none" ? "" : Address::parse(*facilities_).text();
        }
        MissionOptions& options = project.missionOptions;
        setIfGiven(options.rounds, rounds_);
        setIfGiven(options.period, period_);
        if (lowBattery_) {
            options.lowBattery = *lowBattery_ / 100;
        }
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
                             "See the record for details.", nodes);
        }
    }

    std::string folder_;
    std::vector<std::string> links_;
    std::string round_;
    std::optional<std::string> facilities_;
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
