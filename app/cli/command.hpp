#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/project/project_lock.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover::cli {

/// A command's result, as JSON and as a summary for people.
struct Outcome {
    Json json;
    std::string summary;
};

/// The common options of a run, and where a command reports its progress and warnings.
struct Context {
    std::uint64_t seed = 1;
    bool wantsJson = false;
    Progress progress;
    Warnings warnings; ///< Printed on standard error, also when the command fails.
    Account account;   ///< Of the files that are read. Its warnings are printed too, and all of it goes into the JSON.

    Json failure = Json::object(); ///< Members that are added to the JSON of a failure.

    void warn(const Warnings& more) { warnings.insert(warnings.end(), more.begin(), more.end()); }
    /// Returns false if the output cannot be written. A command that keeps running calls this itself, and then returns
    /// an empty outcome.
    bool print(const Outcome& outcome) const;

    /// Loads a project, and warns of what is damaged in it.
    Project open(const std::filesystem::path& path);

    /// Locks the project at `path`, if there is one, until the command ends. Call it before loading the project.
    /// Throws InputError if another program holds the lock. What goes into a project is not guessed at, but asked
    /// about.
    void lockForSaving(const std::filesystem::path& path);
    /// The same for a command that may only read: if another program holds the lock, `save` throws instead.
    void tryLockForSaving(const std::filesystem::path& path);
    void save(const Project& project, const std::filesystem::path& path) const;

    ProjectLock lock;
    std::exception_ptr lockError; ///< Why `tryLockForSaving` failed; null if it did not.
};

/// One subcommand. It binds its options to its own members.
class Command {
public:
    virtual ~Command() = default;

    /// Adds the subcommand with its options to `app`.
    virtual CLI::App* declare(CLI::App& app) = 0;
    virtual Outcome run(Context& context) = 0;
    /// Whether it reads tables, scans or thermograms, and so has the options that say how.
    virtual bool readsUsersFiles() const { return false; }
};

/// Adds a subcommand whose help ends with an example.
CLI::App* addSubcommand(CLI::App& app, const std::string& name, const std::string& purpose, const std::string& example);

/// Accepts a finite number from `least` to `most`, typed with a decimal point or comma.
CLI::Validator numberFrom(double least, double most);

/// These read part of an argument, and throw InputError if it is not what they expect.
double numberArgument(const std::string& text, double least, double most);
/// "X,Y"
Point2 pointArgument(const std::string& text);
/// The two sides of the last `separator`. `form` shows the user what was expected.
std::pair<std::string, std::string> pairArgument(const std::string& text, char separator, std::string_view form);

/// Overwrites a setting with the value of an option, if that option was given.
template <typename Setting, typename Value>
void setIfGiven(Setting& setting, const std::optional<Value>& option) {
    if (option) {
        setting = *option;
    }
}

template <typename Value>
Json jsonOrNull(const std::optional<Value>& value) {
    if (!value) {
        return nullptr;
    }
    return *value;
}

/// The value that `text` names. Throws InputError, listing the choices, if it names none.
template <typename Enum, std::size_t Count>
Enum choiceArgument(const std::string& text, const EnumNames<Enum, Count>& names) {
    const auto value = names.find(text);
    if (!value) {
        throw InputError(inQuotes(text) + " is not known", "Use one of " + listed(names.all(), Count) + ".");
    }
    return *value;
}

std::unique_ptr<Command> makeNetworkCommand();
std::unique_ptr<Command> makeEditCommand();
std::unique_ptr<Command> makeProblemsCommand();
std::unique_ptr<Command> makeRoomsCommand();
std::unique_ptr<Command> makeMarkersCommand();
std::unique_ptr<Command> makeAllocateCommand();
std::unique_ptr<Command> makeFleetCommand();
std::unique_ptr<Command> makeDockCommand();
std::unique_ptr<Command> makeRouteCommand();
std::unique_ptr<Command> makeGuideCommand();
std::unique_ptr<Command> makeAuditCommand();
std::unique_ptr<Command> makeProfileCommand();
std::unique_ptr<Command> makeConvertCommand();
std::unique_ptr<Command> makeCleanCommand();
std::unique_ptr<Command> makeRegisterCommand();
std::unique_ptr<Command> makeSurveyCommand();
std::unique_ptr<Command> makePatchesCommand();
std::unique_ptr<Command> makeScansCommand();
std::unique_ptr<Command> makeViewCommand();
std::unique_ptr<Command> makeMeasureCommand();
std::unique_ptr<Command> makePicturesCommand();
std::unique_ptr<Command> makeCalibrateCommand();
std::unique_ptr<Command> makeFuseCommand();
std::unique_ptr<Command> makeInspectCommand();
std::unique_ptr<Command> makeFindingsCommand();
std::unique_ptr<Command> makeTagsCommand();
std::unique_ptr<Command> makeMissionCommand();
std::unique_ptr<Command> makeEquipmentCommand();
std::unique_ptr<Command> makeRoundsCommand();
std::unique_ptr<Command> makeServiceCommand();
std::unique_ptr<Command> makeOrderCommand();
std::unique_ptr<Command> makeNotifyCommand();
std::unique_ptr<Command> makePasswordCommand();
std::unique_ptr<Command> makeHistoryCommand();
std::unique_ptr<Command> makeAlignCommand();
std::unique_ptr<Command> makeRecordCommand();
std::unique_ptr<Command> makeReplayCommand();
std::unique_ptr<Command> makeTopicsCommand();
std::unique_ptr<Command> makeMapCommand();
std::unique_ptr<Command> makeExploreCommand();
std::unique_ptr<Command> makePositionsCommand();
std::unique_ptr<Command> makeAmbientCommand();
std::unique_ptr<Command> makeAirflowCommand();
std::unique_ptr<Command> makeRetrofitCommand();
std::unique_ptr<Command> makeOverviewCommand();
std::unique_ptr<Command> makeJobsCommand();
std::unique_ptr<Command> makeExportCommand();
std::unique_ptr<Command> makeInfoCommand();
std::unique_ptr<Command> makeMaintainCommand();
std::unique_ptr<Command> makeServeCommand();
std::unique_ptr<Command> makeDemoCommand();

} // namespace thermarover::cli
