#include "round_options.hpp"
#include "summaries.hpp"

#include "thermarover/allocation/allocation_json.hpp"
#include "thermarover/allocation/schedule.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {
namespace {

class AllocateCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "allocate", "Share tasks among robots and plan their tours",
                                          "network.json --robots 3 --all-rooms --avoid stairs --sheet tours.pdf");
        options_.declare(*command);
        command->option_defaults()->group("Changing tours");
        command->add_flag("--compare", compare_, "Also give the tours without the lanes that --block closes");
        command
            ->add_option("--replan-at", replanAt_,
                         "Plan again from where the robots are at this time after the start, in seconds")
            ->transform(numberFrom(0, largestSetting));
        command->add_option("--at", whereabouts_, "Where a robot is now, as ROBOT=PLACE")->allow_extra_args(false);
        command->add_option("--done", done_, "Tasks that are done already")->delimiter(',')->allow_extra_args(false);
        command->add_flag("--restart", restart_,
                          "Put a project's robots back at their docks, with all tasks still to do");
        command
            ->add_option(
                "--move", moves_,
                "Move a task to a robot by hand, as TASK=ROBOT, or to a position in its tour, as TASK=ROBOT:POSITION")
            ->allow_extra_args(false);
        command->option_defaults()->group("Files");
        command->add_option("-o,--output", files_["tours-json"], "Write the tours as JSON");
        command->add_option("--csv", files_["tours-csv"], "Write the tours as CSV or XLSX, with a row for each stop");
        command->add_option("--sheet", files_["tours-pdf"], "Write a PDF with each robot's stops and map");
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.lockForSaving(options_.file());
        RoundSubject subject = options_.open(context);
        Project& project = subject.project;
        if (subject.table && (!moves_.empty() || !files_["tours-pdf"].empty())) {
            throw InputError({options_.file()}, "--move and --sheet need lanes, and this is a table of distances",
                             "Use a network file or a project.");
        }
        blamingFile(options_.file(), [&] { plan(subject, context); });
        for (const auto& [format, file] : files_) {
            if (!file.empty()) {
                exportProject(project, format, file, {}, context.progress);
            }
        }
        if (isProject(options_.file())) {
            context.save(project, options_.file());
        }
        Outcome outcome{toJson(*project.allocation, project.round),
                        summaryOf(*project.allocation, project.round, project.network)};
        if (project.earlierAllocation) {
            outcome.json["before"] = toJson(*project.earlierAllocation, project.round);
            outcome.summary = "Before\n" + summaryOf(*project.earlierAllocation, project.round, project.network) +
                              "\nNow\n" + outcome.summary;
        }
        return outcome;
    }

private:
    /// If the options leave the round as it was, the project's own tours are the ones that are compared, replanned or
    /// edited.
    void plan(RoundSubject& subject, Context& context) const {
        Project& project = subject.project;
        const SearchOptions search = options_.search(context);
        editRound(project, [&] { placeRobots(project); });
        if ((compare_ || replanAt_) && !project.allocation) {
            project.allocation = toursFor(subject, search, context.progress);
        }
        const std::optional<Allocation> earlier = project.allocation;
        editRound(project, [&] {
            options_.block(project);
            if (replanAt_) {
                project.round = remainderAt(project.round, *earlier, *replanAt_);
            }
        });
        if (!project.allocation || moves_.empty()) {
            project.allocation = toursFor(subject, search, context.progress);
        }
        if (compare_) {
            project.earlierAllocation = earlier;
        }
        // Only the limits that are still broken after the last move are worth a warning.
        Warnings brokenLimits;
        for (const std::string& move : moves_) {
            brokenLimits = applyMove(project, move);
        }
        context.warn(brokenLimits);
    }

    static Allocation toursFor(const RoundSubject& subject, const SearchOptions& search, const Progress& progress) {
        const Project& project = subject.project;
        if (subject.table) {
            return allocate(*subject.table, project.round, search, progress);
        }
        return allocate(project.network, project.round, search, progress);
    }

    void placeRobots(Project& project) const {
        Round& round = project.round;
        if (restart_) {
            restartRound(round);
        }
        for (const std::string& entry : whereabouts_) {
            const auto [robot, node] = pairArgument(entry, '=', "ROBOT=PLACE");
            round.robots[robotCalled(round, robot)].at = Whereabouts{nodeCalled(project.network, node).id};
        }
        for (const std::string& task : done_) {
            round.done.push_back(nodeCalled(project.network, task).id);
        }
    }

    static Warnings applyMove(Project& project, const std::string& move) {
        auto [task, robot] = pairArgument(move, '=', "TASK=ROBOT or TASK=ROBOT:POSITION");
        std::optional<int> position;
        if (const auto colon = robot.rfind(':'); colon != std::string::npos) {
            position = static_cast<int>(numberArgument(robot.substr(colon + 1), 1, mostTablePlaces)) - 1;
            robot.resize(colon);
        }
        return moveTask(project, std::string(nodeCalled(project.network, task).id), robotCalled(project.round, robot),
                        position);
    }

    RoundOptions options_;
    bool compare_ = false;
    std::optional<double> replanAt_;
    std::vector<std::string> whereabouts_;
    std::vector<std::string> done_;
    bool restart_ = false;
    std::vector<std::string> moves_;
    std::map<std::string, std::string> files_; ///< By format.
};

} // namespace

std::unique_ptr<Command> makeAllocateCommand() {
    return std::make_unique<AllocateCommand>();
}

} // namespace thermarover::cli
