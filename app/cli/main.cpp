#include "reading_options.hpp"
#include "self_description.hpp"

#include "thermarover/core/installation.hpp"

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <unistd.h>

#include <QGuiApplication>
#include <clocale>
#include <mutex>
#include <set>

namespace thermarover::cli {
namespace {

enum ExitStatus { Done = 0, Failure = 1, BadInput = 2, Unsolvable = 3 };

struct CommonOptions {
    bool json = false;
    std::uint64_t seed = 1;
    int threads = tbb::info::default_concurrency();
    ReadingOptions reading;
};

void declareCommonOptions(CLI::App& command, CommonOptions& options) {
    const char* group = commonOptionsGroup;
    command.add_flag("--json", options.json, "Print one JSON object instead of a summary")->group(group);
    command.add_option("--seed", options.seed, "The seed of the random searches")->capture_default_str()->group(group);
    command.add_option("--threads", options.threads, "The maximum number of threads")
        ->transform(numberFrom(1, 4096))
        ->group(group);
}

/// One line that overwrites itself, on a terminal only.
class ProgressLine {
public:
    ~ProgressLine() {
        if (percent_ >= 0) {
            fmt::print(stderr, "\r\033[K");
        }
    }

    Progress progress() {
        if (isatty(STDERR_FILENO) == 0) {
            return {};
        }
        return Progress([this](double fraction, std::string_view stage) { show(fraction, stage); });
    }

private:
    void show(double fraction, std::string_view stage) {
        const std::scoped_lock lock(mutex_);
        if (!stage.empty()) {
            stage_ = stage;
        }
        const auto percent = static_cast<int>(100 * fraction);
        if (percent != percent_) {
            percent_ = percent;
            fmt::print(stderr, "\r\033[K{:3}% {}", percent, stage_);
        }
    }

    std::mutex mutex_;
    std::string stage_;
    int percent_ = -1;
};

int runCommand(Command& command, const CommonOptions& options) {
    const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, options.threads);
    Context context{.seed = options.seed, .wantsJson = options.json};
    Outcome outcome;
    ExitStatus status = Done;
    const auto fail = [&](ExitStatus reason, const std::string& message) {
        status = reason;
        outcome = {{{"error", message}, {"status", static_cast<int>(reason)}}, message};
        outcome.json.update(context.failure);
    };
    try {
        ProgressLine line;
        context.progress = line.progress();
        context.account = Account(options.reading.answers());
        context.account.allowGuesses(true);
        outcome = command.run(context);
    } catch (const Question& question) {
        fail(BadInput, messageOf(question));
        outcome.json["question"] = toJson(question.choice());
    } catch (const InputError& error) {
        fail(BadInput, error.what());
    } catch (const NoSolution& error) {
        fail(Unsolvable, error.what());
        outcome.json["nodes"] = error.culprits();
    } catch (const std::bad_alloc&) {
        fail(Failure, "There is not enough memory for this job.");
    } catch (const std::exception& error) {
        fail(Failure, error.what());
    }
    if (Json account = toJson(context.account); !account.empty() && outcome.json.is_object()) {
        outcome.json["account"] = std::move(account);
    }
    Warnings warnings = warningsOf(context.account, status == Done);
    warnings.insert(warnings.end(), context.warnings.begin(), context.warnings.end());
    std::set<std::string> printed;
    for (const std::string& warning : warnings) {
        if (printed.insert(warning).second) {
            fmt::print(stderr, "warning: {}\n", warning);
        }
    }
    if (status != Done) {
        fmt::print(stderr, "error: {}\n", outcome.summary);
        outcome.summary.clear();
    }
    if (!context.print(outcome)) {
        return Failure;
    }
    return status;
}

/// Also hides Qt's warnings, which would be mistaken for the command's own.
void prepareQtWithoutDisplay() {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    qputenv("QT_QPA_OFFSCREEN_NO_GLX", "1");
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& text) {
        if (type == QtCriticalMsg || type == QtFatalMsg) {
            fmt::print(stderr, "{}\n", text.toStdString());
        }
    });
}

int runProgram(int argc, char** argv) {
    CLI::App app("Runs Thermarover's jobs without a display. Lengths are in metres and times in seconds.",
                 "thermarover-cli");
    app.set_version_flag("--version", std::string(productVersion()));
    app.footer("Example:\n  thermarover-cli demo -o demo\nEach command has its own --help.");
    app.require_subcommand(0, 1);
    const CLI::Option* manual = app.add_flag("--manual")->description("Print the manual page, for man");
    const CLI::Option* completion = app.add_flag("--completion")->description("Print the completion script for bash");

    CommonOptions options;
    std::map<const CLI::App*, std::unique_ptr<Command>> commands;
    for (const auto make :
         {makeNetworkCommand,   makeEditCommand,     makeRoomsCommand,     makeProblemsCommand, makeMarkersCommand,
          makeTagsCommand,      makeAllocateCommand, makeFleetCommand,     makeDockCommand,     makeRouteCommand,
          makeGuideCommand,     makeAuditCommand,    makeProfileCommand,   makeMissionCommand,  makeEquipmentCommand,
          makeRoundsCommand,    makeServiceCommand,  makeOrderCommand,     makeNotifyCommand,   makePasswordCommand,
          makeHistoryCommand,   makeAlignCommand,    makeRecordCommand,    makeReplayCommand,   makeTopicsCommand,
          makeMapCommand,       makeExploreCommand,  makePositionsCommand, makeAmbientCommand,  makeAirflowCommand,
          makeRetrofitCommand,  makeConvertCommand,  makeCleanCommand,     makeRegisterCommand, makeSurveyCommand,
          makePatchesCommand,   makeScansCommand,    makeViewCommand,      makeMeasureCommand,  makePicturesCommand,
          makeCalibrateCommand, makeFuseCommand,     makeInspectCommand,   makeFindingsCommand, makeOverviewCommand,
          makeJobsCommand,      makeExportCommand,   makeInfoCommand,      makeMaintainCommand, makeServeCommand,
          makeDemoCommand}) {
        std::unique_ptr<Command> command = make();
        CLI::App* declared = command->declare(app);
        if (command->readsUsersFiles()) {
            options.reading.declare(*declared);
        }
        declareCommonOptions(*declared, options);
        commands.emplace(declared, std::move(command));
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        const bool askedForHelp = app.exit(error) == 0;
        return askedForHelp ? Done : BadInput;
    }
    if (*manual) {
        fmt::print("{}", manualPageOf(app));
        return Done;
    }
    if (*completion) {
        fmt::print("{}", bashCompletionOf(app));
        return Done;
    }
    if (app.get_subcommands().empty()) {
        fmt::print(stderr, "{}", app.help());
        return BadInput;
    }
    // Qt needs an application for its fonts and image plugins. Creating one adopts the user's locale, whose decimal
    // comma would break the parsing of files.
    prepareQtWithoutDisplay();
    int qtArgc = 1;
    const QGuiApplication qt(qtArgc, argv);
    std::setlocale(LC_NUMERIC, "C");
    return runCommand(*commands.at(app.get_subcommands().front()), options);
}

} // namespace
} // namespace thermarover::cli

int main(int argc, char** argv) {
    try {
        return thermarover::cli::runProgram(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
        return thermarover::cli::Failure;
    }
}
