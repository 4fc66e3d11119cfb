#include "command.hpp"
#include "interruption.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/service/service.hpp"

#include <mutex>

namespace thermarover::cli {
namespace {

void logLine(std::string line) {
    static std::mutex mutex;
    // A name with a line break in it must not pass for a line of the log.
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' '; }, ' ');
    const std::scoped_lock lock(mutex);
    std::fprintf(stderr, "%s %s\n", isoTime(unixTime()).c_str(), line.c_str());
}

class ServiceCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "service",
                                          "Run a project's scheduled rounds until it is ended, and tell the recipients "
                                          "of each. The window and the command \"order\" watch and command it",
                                          "office --yes");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command->add_flag("--yes", options_.realRobotsMayMove,
                          "Confirm that real robots may move with nobody watching");
        command->add_option("--link", options_.links,
                            "A link for each robot, or sim: for a simulation (default: the project's links)");
        CLI::Option* from =
            command->add_option("--rehearse-from", from_,
                                "Have simulated robots live through the schedule from this date on, as fast as can be "
                                "computed. Their rounds go into the project, so use a copy");
        command->add_option("--days", days_, "For how many days they rehearse")
            ->capture_default_str()
            ->transform(numberFrom(0, 3660))
            ->needs(from);
        return command;
    }

    Outcome run(Context& context) override {
        options_.folder = projectFolder(folder_);
        options_.seed = context.seed;
        options_.log = logLine;
        if (const char* password = std::getenv("THERMAROVER_PASSWORD")) {
            options_.password = password;
        }
        if (!from_.empty()) {
            const auto from = parseTimestamp(from_, DateOrder::YearFirst);
            if (!from) {
                throw InputError(inQuotes(from_) + " is not a date", "Write it like 2027-03-01.");
            }
            options_.rehearsal = {from->unixTime(), from->unixTime() + 86400 * days_};
        }
        const Interruption interruption;
        Service service(options_);
        while (!Interruption::hasCome() && service.step()) {
        }
        return {Json::object(), "The service has ended.\n"};
    }

private:
    std::string folder_;
    ServiceOptions options_;
    std::string from_;
    double days_ = 7;
};

} // namespace

std::unique_ptr<Command> makeServiceCommand() {
    return std::make_unique<ServiceCommand>();
}

} // namespace thermarover::cli
