#include "command.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/file_jobs/exports.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

class ExportCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "export", "Export a project or network for robots, spreadsheets or printing",
                          "office nav2 -o graph.geojson");
        std::string formats = "One of:";
        for (const ExportFormat& format : exportFormats()) {
            formats += fmt::format("\n{:<15}{}", format.name, format.title);
        }
        command->add_option("PROJECT", file_, "A project or a network file")->required();
        command->add_option("FORMAT", format_, formats)->required();
        command->add_option("-o,--output", output_, "The file to write")->required();
        command->add_option("--floor", floor_,
                            "Export only this floor's plan, map or Nav2 graph (default: every floor)");
        return command;
    }

    Outcome run(Context& context) override {
        const Project project = openAsProject(file_, context.account);
        const Exported exported =
            blamingFile(file_, [&] { return exportProject(project, format_, output_, floor_, context.progress); });
        context.warn(exported.warnings);
        const std::vector<std::string> files(exported.files.begin(), exported.files.end());
        return {{{"files", files}}, fmt::format("Wrote {}\n", listed(files, files.size()))};
    }

private:
    std::string file_;
    std::string format_;
    std::string output_;
    std::string floor_;
};

} // namespace

std::unique_ptr<Command> makeExportCommand() {
    return std::make_unique<ExportCommand>();
}

} // namespace thermarover::cli
