#include "thermal_options.hpp"

#include "thermarover/ambient/logger_file.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/file_jobs/file_facts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover::cli {
namespace {

std::string readable(const Json& fact) {
    if (fact.is_array()) {
        std::vector<std::string> items;
        for (const Json& item : fact) {
            items.push_back(readable(item));
        }
        if (items.empty()) {
            return "none";
        }
        return fmt::to_string(fmt::join(items, ", "));
    }
    if (fact.is_boolean()) {
        return fact.get<bool>() ? "yes" : "no";
    }
    if (fact.is_string()) {
        return fact.get<std::string>();
    }
    return fact.dump();
}

class InfoCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "info", "Describe a plan, scan, thermogram, network, sensor log, capture, record or project",
            "scan.pcd");
        command->add_option("FILE", file_, "A file, or a project's folder")->required();
        reading_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        Outcome outcome;
        if (FormatRegistry::installed().isThermogram(file_) && !isLoggerFile(file_)) {
            const auto [image, radiometry] = reading_.read(file_, context);
            outcome.json = thermogramFacts(image, radiometry);
        } else {
            outcome.json = describeFile(file_, context.account, context.progress);
        }
        for (const auto& fact : outcome.json.items()) {
            std::string name = capitalised(fact.key());
            std::replace(name.begin(), name.end(), '_', ' ');
            outcome.summary += fmt::format("{:<20}{}\n", name, readable(fact.value()));
        }
        for (const FileAccount& each : context.account.files()) {
            for (const auto& [title, sentences] :
                 {std::pair("Used", &each.used), {"Left out", &each.leftOut}, {"Guessed", &each.guessed}}) {
                for (const std::string& sentence : *sentences) {
                    outcome.summary += fmt::format("{:<20}{}\n", &sentence == sentences->data() ? title : "", sentence);
                }
            }
        }
        return outcome;
    }

private:
    std::string file_;
    ThermogramArguments reading_;
};

} // namespace

std::unique_ptr<Command> makeInfoCommand() {
    return std::make_unique<InfoCommand>();
}

} // namespace thermarover::cli
