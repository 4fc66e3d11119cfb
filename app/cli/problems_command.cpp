#include "command.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/problems.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

class ProblemsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "problems", "List what is wrong with the rooms, doors, lanes and exits", "office");
        command->add_option("PROJECT", file_, "A project or a network file")->required();
        return command;
    }

    Outcome run(Context& context) override {
        Outcome outcome{{{"problems", Json::array()}}};
        for (const Problem& problem : findProblems(openAsProject(file_, context.account))) {
            const Point2 position = roundedToMillimetre(problem.position);
            outcome.json["problems"].push_back({{"kind", problemKindNames(problem.kind)},
                                                {"text", problem.text},
                                                {"floor", problem.floor},
                                                {"x", position.x},
                                                {"y", position.y}});
            outcome.summary +=
                fmt::format("{} at {:.1f},{:.1f}: {}\n", problem.floor, position.x, position.y, problem.text);
        }
        if (outcome.summary.empty()) {
            outcome.summary = "No problems found.\n";
        }
        return outcome;
    }

private:
    std::string file_;
};

} // namespace

std::unique_ptr<Command> makeProblemsCommand() {
    return std::make_unique<ProblemsCommand>();
}

} // namespace thermarover::cli
