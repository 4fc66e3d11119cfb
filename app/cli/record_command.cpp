#include "mission_console.hpp"

#include "thermarover/project/project_store.hpp"
#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover::cli {
namespace {

class RecordCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "record", "Record what robots send, without moving them",
                                          "ws://robot:9090 -o mission.sqlite --seconds 600");
        command->add_option("LINK", links_, "ws://, wss://, mqtt://, mqtts://, or sim: for the sample building's round")
            ->required();
        command->add_option("-o,--output", file_, "A new mission record")->required();
        command->add_option("--seconds", seconds_, "How long (default: until Ctrl+C, or the end of a simulated round)")
            ->transform(numberFrom(0, 1e9));
        command->add_option("--project", folder_, "The building, for the rooms and markers of the readings");
        return command;
    }

    Outcome run(Context& context) override {
        const bool simulated = Address::parse(links_.front()).scheme == "sim";
        const Project project = !folder_.empty() ? loadProject(folder_, context.progress)
                                : simulated      ? makeSampleProject({.timeLimit = 0.5, .seed = context.seed})
                                                 : Project{};
        MissionSetup setup = setupOf(links_, file_, context);
        setup.surveys = false;
        MissionRun run(project, setup);
        MissionConsole console(run, false);
        const FleetState& state = run.mission().state();
        const double end = run.now() + seconds_;
        if (simulated && console.awaitRobots()) {
            run.start(project.missionOptions);
        }
        console.runUntil([&] {
            return run.now() >= end || run.isAtEndOfRecord() || !run.recordFailure().empty() ||
                   (std::isinf(end) && isOver(state.mission.phase));
        });
        const std::size_t messages = run.close();
        if (!run.recordFailure().empty()) {
            throw std::runtime_error(run.recordFailure());
        }
        for (const RobotState& robot : state.robots) {
            if (!robot.heard) {
                context.warnings.push_back("Nothing was heard of " + robot.name +
                                           (robot.connection.text.empty() ? "." : ": " + robot.connection.text));
            }
        }
        return {{{"messages", messages}, {"bad_messages", state.badMessages()}, {"simulated", simulated}},
                fmt::format("{}{} in {}; {} skipped\n", counted(messages, "message"),
                            simulated ? " of simulated robots" : "", file_, counted(state.badMessages(), "bad one"))};
    }

private:
    std::vector<std::string> links_;
    std::string file_;
    double seconds_ = infinity;
    std::string folder_;
};

} // namespace

std::unique_ptr<Command> makeRecordCommand() {
    return std::make_unique<RecordCommand>();
}

} // namespace thermarover::cli
