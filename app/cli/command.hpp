#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/core/progress.hpp"

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

namespace thermarover::cli {

/// What every command is given.
struct Context {
    std::uint64_t seed = 1;
    Progress progress;
    Warnings warnings; ///< For standard error; also shown when the command fails.

    void warn(const Warnings& more) { warnings.insert(warnings.end(), more.begin(), more.end()); }
};

/// A command's result in both of its forms.
struct Outcome {
    Json json;
    std::string summary;
};

/// One subcommand. It binds its options to its own members.
class Command {
public:
    virtual ~Command() = default;

    /// Adds the subcommand with its options to `app`.
    virtual CLI::App* declare(CLI::App& app) = 0;
    virtual Outcome run(Context& context) = 0;
};

/// Adds a subcommand whose help ends with an example.
CLI::App* addSubcommand(CLI::App& app, const std::string& name, const std::string& purpose, const std::string& example);

/// Accepts a finite number from `least` to `most`, typed with a decimal point or comma.
CLI::Validator numberFrom(double least, double most);

std::unique_ptr<Command> makeNetworkCommand();
std::unique_ptr<Command> makeAllocateCommand();
std::unique_ptr<Command> makeInfoCommand();
std::unique_ptr<Command> makeDemoCommand();

} // namespace thermarover::cli
