#include "scan_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/scan_jobs/scans.hpp"

namespace thermarover::cli {
namespace {

/// "NUMBER=TEXT"
std::pair<int, std::string> numberedTextArgument(const std::string& argument) {
    const std::size_t sign = argument.find('=');
    if (sign == std::string::npos) {
        throw InputError(inQuotes(argument) + " names no finding", "Write it like 2=text.");
    }
    return {static_cast<int>(numberArgument(argument.substr(0, sign), 1, 1e9)), argument.substr(sign + 1)};
}

struct FindingInScan {
    Scan& scan;
    Finding& finding;
};

/// Finding `number` of `scan`. Without a scan the number is the register's, and means the finding as last found.
FindingInScan findingArgument(Project& project, Scan* scan, int number) {
    if (scan != nullptr) {
        return {*scan, findingNumbered(*scan, number)};
    }
    const FindingReading last = entryNumbered(project, number).lastFound();
    Scan& lastScan = scanCalled(project, last.scan->id);
    return {lastScan, findingNumbered(lastScan, last.finding.number)};
}

class FindingsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "findings", "List or review a project's findings, and write their report",
                          "office --dismiss 1 --accept 2 3 --note \"2=Check the gutter\" --report report.pdf");
        command->add_option("PROJECT", folder_, "A project whose scan has been inspected")->required();
        CLI::Option* scan = command->add_option("--scan", scan_, "The name of the scan, if there are several");
        command
            ->add_flag("--all", all_,
                       "Work on the register, which lists the findings of all surveys under permanent numbers")
            ->excludes(scan);
        command->add_option("--add", corners_,
                            "Add a finding at one point or with three or more corners, each as X,Y,Z in the map frame");
        command->add_option("--remove", removed_,
                            "Remove the findings with these numbers. They must have been added by hand");
        command->add_option("--accept", accepted_, "Accept the findings with these numbers");
        command->add_option("--dismiss", dismissed_, "Dismiss the findings with these numbers as not being faults");
        command->add_option("--reopen", reopened_, "Reopen the findings with these numbers");
        command->add_option("--title", titles_, "Set a finding's title, as NUMBER=TEXT");
        command->add_option("--note", notes_, "Set a finding's note, as NUMBER=TEXT");
        command->add_option("--severity", severities_,
                            "Set a finding's severity, as NUMBER=low, medium, high or computed");
        command->add_option("--task", tasks_,
                            "Have the robots take a picture of the findings with these numbers in their round");
        survey_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        context.tryLockForSaving(folder_);
        Project project = context.open(folder_);
        const Project before = project;
        // After a round of several floors, there is no single scan that could be meant.
        const std::vector<const Scan*> current = currentSurveys(project);
        const bool isRegister = all_ || (scan_.empty() && current.size() > 1 && !current.back()->survey.empty());
        Scan* scan = nullptr;
        if (!isRegister) {
            scan = &chosenScan(project, scan_);
        }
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
        Outcome outcome;
        if (isRegister) {
            outcome = survey_.finishRegister(project, context);
        } else {
            outcome = survey_.finish(project, *scan, context);
        }
        if (!tasks_.empty()) {
            outcome.summary += "The round now has " + counted(project.round.tasks.size(), "task") +
                               ". Run \"allocate\" to plan its tours.\n";
        }
        return outcome;
    }

private:
    void editRegister(Project& project) const {
        if (!corners_.empty() || !removed_.empty() || survey_.givesConditions()) {
            throw InputError("conditions, --add and --remove are for one survey", "Name it with --scan.");
        }
        survey_.applyDisplay(project);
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
        const auto numbered = [&](int number) -> Finding& { return findingArgument(project, scan, number).finding; };
        for (const int number : reopened_) {
            numbered(number).status = FindingStatus::Open;
        }
        for (const int number : accepted_) {
            numbered(number).status = FindingStatus::Accepted;
        }
        for (const int number : dismissed_) {
            numbered(number).status = FindingStatus::Dismissed;
        }
        for (const std::string& argument : titles_) {
            const auto [number, title] = numberedTextArgument(argument);
            numbered(number).title = title;
        }
        for (const std::string& argument : notes_) {
            const auto [number, note] = numberedTextArgument(argument);
            numbered(number).note = note;
        }
        for (const std::string& argument : severities_) {
            const auto [number, severity] = numberedTextArgument(argument);
            Finding& finding = numbered(number);
            if (severity == "computed") {
                finding.severity.reset();
            } else {
                finding.severity = choiceArgument(severity, findingSeverityNames);
            }
        }
        for (const int number : tasks_) {
            const FindingInScan target = findingArgument(project, scan, number);
            makeFindingTask(project, target.scan.id, target.finding.number);
        }
    }

    std::string folder_;
    std::string scan_;
    bool all_ = false;
    std::vector<std::string> corners_;
    std::vector<int> reopened_;
    std::vector<int> accepted_;
    std::vector<int> dismissed_;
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
