#include "mission_console.hpp"

#include "thermarover/project/project_store.hpp"
#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover::cli {
namespace {

std::string silenceWarning(const RobotState& robot) {
    if (robot.connection.text.empty()) {
        return fmt::format("Nothing was heard of {}.", robot.name);
    }
    return fmt::format("Nothing was heard of {}: {}", robot.name, robot.connection.text);
}

class RecordCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "record", "Record what robots send, without moving them",
                                          "ws://robot:9090 -o mission.sqlite --seconds 600");
        command
            ->add_option("LINK", links_,
                         "The address of each link, such as ws://robot:9090 or mqtt://broker, or sim: for the sample "
                         "building's round")
            ->required();
        command->add_option("-o,--output", file_, "The new mission record to write")->required();
        command
            ->add_option("--seconds", seconds_,
                         "How long to record, in seconds (default: until Ctrl+C, or the end of a simulated round)")
            ->transform(numberFrom(0, 1e9));
        command->add_option("--project", folder_,
                            "The project of the building, which assigns rooms and markers to the readings");
        return command;
    }

    Outcome run(Context& context) override {
        const bool simulated = Address::parse(links_.front()).scheme == "sim";
        Project project;
        if (!folder_.empty()) {
            project = context.open(folder_);
        } else if (simulated) {
            project = makeSampleProject({.timeLimit = 0.5, .seed = context.seed});
        }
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
                context.warnings.push_back(silenceWarning(robot));
            }
        }
        Outcome outcome{{{"messages", messages}, {"bad_messages", state.badMessages()}, {"simulated", simulated}}};
        outcome.summary = "Recorded " + counted(messages, "message");
        if (simulated) {
            outcome.summary += " of simulated robots";
        }
        outcome.summary += fmt::format(" in {}, and skipped {}.\n", file_, counted(state.badMessages(), "bad message"));
        return outcome;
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
