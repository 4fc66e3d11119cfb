#include "scan_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/inspection_jobs/finding_edits.hpp"
#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/hand_held.hpp"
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

/// Points of the map with colons between them; or pixels, for a finding of a hand-held picture.
std::vector<Point3> pointsArgument(const FindingInScan& target, const std::string& text) {
    std::vector<Point3> points;
    for (const std::string_view part : splitAt(text, ':')) {
        if (target.finding.pixels.empty()) {
            points.push_back(target.scan.T_map_scan.inverse() * point3Argument(std::string(part)));
        } else {
            const Point2 pixel = pointArgument(std::string(part));
            points.push_back({pixel.x, pixel.y, 0});
        }
    }
    return points;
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
        command->add_option("--category", categories_,
                            "Set a finding's category, as NUMBER=" +
                                listed(categoryNames.all(), categoryNames.names.size()) + ", or proposed");
        command->add_option("--action", actions_, "Say what is to be done about a finding, as NUMBER=TEXT");
        command->add_option("--picture", pictures_, "Choose a finding's thermogram for the report, as NUMBER=NAME");
        command->add_option("--kind", kinds_, "Measure a finding as another kind, as NUMBER=hot or cold");
        command->add_option(
            "--reshape", outlines_,
            "Give a finding another outline, as NUMBER=X,Y,Z:X,Y,Z:…; in a hand-held picture with COLUMN,ROW");
        command->add_option("--split", cuts_, "Split a finding along the line through two such points");
        command->add_option("--merge", merges_, "Make a second finding part of a first, as NUMBER=NUMBER");
        survey_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        context.tryLockForSaving(folder_);
        Project project = context.open(folder_);
        const Project before = project;
        // After a round of several floors, there is no single scan that could be meant.
        const std::vector<const Scan*> current = currentSurveys(project);
        const bool isRegister = all_ || (scan_.empty() && current.size() > 1 && current.back()->followsRegister());
        Scan* scan = nullptr;
        if (!isRegister) {
            scan = &chosenScan(project, scan_);
        }
        blamingFile(folder_, [&] {
            if (isRegister) {
                editRegister(project, context);
            } else {
                editSurvey(project, *scan, context);
            }
            reshape(project, scan);
            review(project, scan);
        });
        const std::string id = isRegister ? std::string() : scan->id;
        settleHandHeld(before, project);
        settleRegister(project);
        if (project != before) {
            context.save(project, folder_);
        }
        Outcome outcome;
        if (isRegister) {
            outcome = survey_.finishRegister(project, context);
        } else {
            outcome = survey_.finish(project, scanCalled(project, id), context);
        }
        if (!tasks_.empty()) {
            outcome.summary += "The round now has " + counted(project.round.tasks.size(), "task") +
                               ". Run \"allocate\" to plan its tours.\n";
        }
        return outcome;
    }

private:
    void editRegister(Project& project, Context& context) const {
        if (!corners_.empty() || !removed_.empty() || survey_.givesConditions()) {
            throw InputError("conditions, --add and --remove are for one survey", "Name it with --scan.");
        }
        survey_.applyDisplay(project, context);
    }

    void editSurvey(Project& project, Scan& scan, Context& context) const {
        survey_.apply(project, scan, context);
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

    void reshape(Project& project, Scan* scan) const {
        const auto forEach = [&](const std::vector<std::string>& arguments, const auto& change) {
            for (const std::string& argument : arguments) {
                const auto [number, text] = numberedTextArgument(argument);
                change(findingArgument(project, scan, number), text);
            }
        };
        forEach(kinds_, [&](const FindingInScan& target, const std::string& text) {
            const bool hot = choiceArgument(text, EnumNames<int, 2>{{"cold", "hot"}}) == 1;
            changeFindingKind(project, target.scan.id, target.finding.number, hot);
        });
        forEach(outlines_, [&](const FindingInScan& target, const std::string& text) {
            reshapeFinding(project, target.scan.id, target.finding.number, pointsArgument(target, text));
        });
        forEach(cuts_, [&](const FindingInScan& target, const std::string& text) {
            const std::vector<Point3> ends = pointsArgument(target, text);
            if (ends.size() != 2) {
                throw InputError(inQuotes(text) + " is no line", "Give two points, with a colon between them.");
            }
            splitFinding(project, target.scan.id, target.finding.number, ends[0], ends[1]);
        });
        forEach(merges_, [&](const FindingInScan& target, const std::string& text) {
            const FindingInScan other = findingArgument(project, scan, static_cast<int>(numberArgument(text, 1, 1e9)));
            if (&other.scan != &target.scan) {
                throw InputError("the two findings are of different surveys", "Merge those of one survey.");
            }
            mergeFindings(project, target.scan.id, target.finding.number, other.finding.number);
        });
        forEach(pictures_, [&](const FindingInScan& target, const std::string& text) {
            chooseFindingPicture(project, target.scan.id, target.finding.number, text);
        });
        forEach(actions_, [](const FindingInScan& target, const std::string& text) { target.finding.action = text; });
        forEach(categories_, [](const FindingInScan& target, const std::string& text) {
            target.finding.category.reset();
            if (text != "proposed") {
                target.finding.category = choiceArgument(text, categoryNames);
            }
        });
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
    std::vector<std::string> categories_;
    std::vector<std::string> actions_;
    std::vector<std::string> pictures_;
    std::vector<std::string> kinds_;
    std::vector<std::string> outlines_;
    std::vector<std::string> cuts_;
    std::vector<std::string> merges_;
    SurveyArguments survey_;
};

} // namespace

std::unique_ptr<Command> makeFindingsCommand() {
    return std::make_unique<FindingsCommand>();
}

} // namespace thermarover::cli
