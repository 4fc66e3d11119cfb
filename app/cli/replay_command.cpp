#include "mission_console.hpp"

namespace thermarover::cli {
namespace {

class ReplayCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "replay", "Play the events of a mission record, and print the final state",
                          "mission.sqlite --from 60 --until 120 --speed 10");
        command->add_option("RECORD", file_, "A mission record")->required();
        command->add_option("--from", from_, "Where to begin, in seconds after the record's start")
            ->transform(numberFrom(0, 1e9));
        command->add_option("--until", until_, "Where to end, in seconds after the record's start")
            ->transform(numberFrom(0, 1e9));
        command->add_option("--speed", speed_, "The speed, as a multiple of real time (default: as fast as possible)")
            ->transform(numberFrom(0.01, 1e6));
        return command;
    }

    Outcome run(Context& /*context*/) override {
        MissionRun run({}, {{"replay:" + file_}});
        const double began = run.now();
        run.endAt(began + std::max(from_, until_));
        run.setSpeed(0);
        if (from_ > 0) {
            run.seek(began + from_);
            run.advance();
        }
        run.setSpeed(speed_);
        MissionConsole(run, false).runUntil([&] { return run.isAtEndOfRecord(); });
        return outcomeOf(run.mission().state(), run.now());
    }

private:
    std::string file_;
    double from_ = 0;
    double until_ = infinity;
    double speed_ = infinity;
};

} // namespace

std::unique_ptr<Command> makeReplayCommand() {
    return std::make_unique<ReplayCommand>();
}

} // namespace thermarover::cli
