#include "scan_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/scan_jobs/scans.hpp"

namespace thermarover::cli {
namespace {

class FindingsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "findings", "List or review a project's findings, and write their report",
                          "office --dismiss 1 --accept 2 3 --note \"2=Check the gutter\" --report report.pdf");
        command->add_option("PROJECT", folder_, "A project whose scan has been inspected")->required();
        CLI::Option* scan = command->add_option("--scan", scan_, "Which of its scans");
        command->add_flag("--all", all_, "The register: all findings of all surveys, by the numbers that never change")
            ->excludes(scan);
        command->add_option("--add", corners_, "X,Y,Z in the map frame: one point, or three or more corners");
        command->add_option("--remove", removed_, "Numbers of findings that were added by hand");
        command->add_option("--accept", decisions_[1], "Numbers of findings");
        command->add_option("--dismiss", decisions_[2], "Those that are no faults");
        command->add_option("--reopen", decisions_[0], "Those to take a decision back for");
        command->add_option("--title", titles_, "NUMBER=TEXT");
        command->add_option("--note", notes_, "NUMBER=TEXT");
        command->add_option("--severity", severities_, "NUMBER=low, medium, high or computed");
        command->add_option("--task", tasks_,
                            "Numbers of findings that the robots are to take a picture of in their round");
        survey_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(folder_, false);
        Project project = loadProject(folder_, context.progress);
        const Project before = project;
        // After a round of several floors, no one scan is meant.
        const std::vector<const Scan*> current = currentSurveys(project);
        const bool isRegister = all_ || (scan_.empty() && current.size() > 1 && !current.back()->survey.empty());
        Scan* scan = isRegister ? nullptr : &chosenScan(project, scan_);
        blamingFile(folder_, [&] {
            if (isRegister) {
                editRegister(project);
            } else {
                editSurvey(project, *scan);
            }
            review(project, scan);
        });
        settleRegister(project);
        if (project != before) {
            context.save(project, folder_);
        }
        Outcome outcome =
            isRegister ? survey_.finishRegister(project, context) : survey_.finish(project, *scan, context);
        if (!tasks_.empty()) {
            outcome.summary += "The round now has " + counted(project.round.tasks.size(), "task") +
                               ". Run \"allocate\" for its tours.\n";
        }
        return outcome;
    }

private:
    void editRegister(Project& project) const {
        if (!corners_.empty() || !removed_.empty() || survey_.givesConditions()) {
            throw InputError("conditions, --add and --remove are for one survey", "Name it with --scan.");
        }
        Scan none;
        survey_.apply(project, none);
    }

    void editSurvey(Project& project, Scan& scan) const {
        survey_.apply(project, scan);
        std::vector<Point3> corners;
        for (const std::string& corner : corners_) {
            corners.push_back(scan.T_map_scan.inverse() * point3Argument(corner));
        }
        if (!corners.empty()) {
            addFinding(project, scan.id, corners);
        }
        for (const int number : removed_) {
            removeFinding(scan, number);
        }
    }

    /// Without a scan, the numbers are the register's.
    void review(Project& project, Scan* scan) const {
        const auto numbered = [&](int number) -> std::pair<Scan&, Finding&> {
            if (scan != nullptr) {
                return {*scan, findingNumbered(*scan, number)};
            }
            const FindingReading last = entryNumbered(project, number).lastFound();
            Scan& own = scanCalled(project, last.scan->id);
            return {own, findingNumbered(own, last.finding.number)};
        };
        for (std::size_t status = 0; status < decisions_.size(); ++status) {
            for (const int number : decisions_[status]) {
                numbered(number).second.status = static_cast<FindingStatus>(status);
            }
        }
        const auto forEach = [&](const std::vector<std::string>& arguments, const auto& set) {
            for (const std::string& argument : arguments) {
                const std::size_t sign = argument.find('=');
                if (sign == std::string::npos) {
                    throw InputError(inQuotes(argument) + " names no finding", "Write it like 2=text.");
                }
                set(numbered(static_cast<int>(numberArgument(argument.substr(0, sign), 1, 1e9))).second,
                    argument.substr(sign + 1));
            }
        };
        forEach(titles_, [](Finding& finding, const std::string& text) { finding.title = text; });
        forEach(notes_, [](Finding& finding, const std::string& text) { finding.note = text; });
        forEach(severities_, [](Finding& finding, const std::string& text) {
            finding.severity =
                text == "computed" ? std::nullopt : std::optional(choiceArgument(text, findingSeverityNames));
        });
        for (const int number : tasks_) {
            const auto [own, finding] = numbered(number);
            makeFindingTask(project, own.id, finding.number);
        }
    }

    std::string folder_;
    std::string scan_;
    bool all_ = false;
    std::vector<std::string> corners_;
    std::array<std::vector<int>, 3> decisions_; ///< For each status.
    std::vector<int> removed_;
    std::vector<int> tasks_;
    std::vector<std::string> titles_;
    std::vector<std::string> notes_;
    std::vector<std::string> severities_;
    SurveyArguments survey_;
};

} // namespace

std::unique_ptr<Command> makeFindingsCommand() {
    return std::make_unique<FindingsCommand>();
}

} // namespace thermarover::cli
