#include "command.hpp"

#include "thermarover/link/link.hpp"
#include "thermarover/overview/overview.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {
namespace {

class OverviewCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "overview", "Show a building's findings, jobs, rounds, barriers and comfort at a glance",
                          "office --all");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command->add_flag("--all", all_, "List every item, and not only the first few");
        return command;
    }

    Outcome run(Context& context) override {
        constexpr std::size_t fewItems = 4;
        const Project project = context.open(folder_);
        const Overview overview = overviewOf(project, projectFolder(folder_), unixTime());
        Outcome outcome{toJson(overview)};
        for (const Floor& floor : project.floors) {
            outcome.summary += fmt::format("{}: {}\n", floor.name, overview.floors.at(floor.id));
        }
        for (const OverviewSection& section : overview.sections) {
            outcome.summary += fmt::format("\n{}. {}\n", section.headline, section.summary);
            const std::size_t shown = all_ ? section.items.size() : std::min(fewItems, section.items.size());
            for (const OverviewItem& item : std::span(section.items).first(shown)) {
                outcome.summary +=
                    fmt::format("  {}{}{}. {}\n", item.title, item.place.empty() ? "" : ", ", item.place, item.detail);
            }
            if (shown < section.items.size()) {
                outcome.summary += fmt::format("  And {} more.\n", section.items.size() - shown);
            }
        }
        return outcome;
    }

private:
    std::string folder_;
    bool all_ = false;
};

} // namespace

std::unique_ptr<Command> makeOverviewCommand() {
    return std::make_unique<OverviewCommand>();
}

} // namespace thermarover::cli
