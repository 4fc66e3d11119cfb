#include "command.hpp"

#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover::cli {

bool Context::print(const Outcome& outcome) const {
    if (!wantsJson) {
        fmt::print("{}", outcome.summary);
    } else if (!outcome.json.is_null()) {
        fmt::print("{}", formatJson(outcome.json));
    }
    return std::fflush(stdout) == 0;
}

Project Context::open(const std::filesystem::path& path) {
    Project project = loadProject(path, progress);
    warn(warningsOfDamage(project));
    return project;
}

void Context::lockForSaving(const std::filesystem::path& path) {
    if (isProject(path)) {
        account.allowGuesses(false);
        lock = lockProject(projectFolder(path));
    }
}

void Context::tryLockForSaving(const std::filesystem::path& path) {
    try {
        lockForSaving(path);
    } catch (const InputError&) {
        lockError = std::current_exception();
    }
}

void Context::save(const Project& project, const std::filesystem::path& path) const {
    if (lockError) {
        std::rethrow_exception(lockError);
    }
    saveProject(project, projectFolder(path), progress);
}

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

double numberArgument(const std::string& text, double least, double most) {
    const auto value = parseTypedNumber(text);
    if (!value || *value < least || *value > most) {
        throw InputError(fmt::format("{} is not a number from {} to {}", inQuotes(text), least, most), "Correct it.");
    }
    return *value;
}

Point2 pointArgument(const std::string& text) {
    const auto parts = splitAt(text, ',');
    if (parts.size() != 2) {
        throw InputError(inQuotes(text) + " is not a point", "Write X,Y with decimal points.");
    }
    return {numberArgument(std::string(parts[0]), -1e8, 1e8), numberArgument(std::string(parts[1]), -1e8, 1e8)};
}

std::pair<std::string, std::string> pairArgument(const std::string& text, char separator, std::string_view form) {
    const auto at = text.rfind(separator);
    if (at == std::string::npos || at == 0) {
        throw InputError(fmt::format("{} has no '{}' in it", inQuotes(text), separator),
                         fmt::format("Write {}.", form));
    }
    return {text.substr(0, at), text.substr(at + 1)};
}

} // namespace thermarover::cli
