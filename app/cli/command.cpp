#include "command.hpp"

#include <fmt/format.h>

namespace thermarover::cli {

CLI::App* addSubcommand(CLI::App& app, const std::string& name, const std::string& purpose,
                        const std::string& example) {
    return app.add_subcommand(name, purpose)->footer(fmt::format("Example:\n  thermarover-cli {} {}", name, example));
}

CLI::Validator numberFrom(double least, double most) {
    const auto check = [=](std::string& text) -> std::string {
        const auto value = parseTypedNumber(text);
        if (!value || *value < least || *value > most) {
            return fmt::format("{} is not a number from {} to {}", inQuotes(text), least, most);
        }
        text = fmt::format("{}", *value);
        return {};
    };
    return {check, ""};
}

} // namespace thermarover::cli
