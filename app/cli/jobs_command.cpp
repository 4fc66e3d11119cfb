#include "command.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/routing/audit.hpp"
#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

namespace thermarover::cli {
namespace {

/// "B2" or "S1", as the audit numbers them.
Barrier barrierArgument(const Project& project, const std::string& text) {
    const Audit audit = auditAccess(project.network, profileCalled(project.profiles, project.profile), project.units);
    for (std::size_t index = 0; index < audit.barriers.size(); ++index) {
        if (lowerCase(text) == fmt::format("b{}", index + 1)) {
            return static_cast<const Barrier&>(audit.barriers[index]);
        }
    }
    for (std::size_t index = 0; index < audit.tightSpots.size(); ++index) {
        if (lowerCase(text) == fmt::format("s{}", index + 1)) {
            return audit.tightSpots[index];
        }
    }
    throw InputError("the audit has no barrier " + inQuotes(text), "Name one as the overview lists it, such as B1.");
}

class JobsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "jobs", "List, make and change the jobs of mending findings and barriers, and hand them over",
            "office --finding 4 --owner Roofers --due 2027-03-31 --cost 450 --bcf jobs.bcf");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        CLI::Option* finding =
            command->add_option("--finding", finding_, "Make a job of the register's finding of this number")
                ->transform(numberFrom(1, 1e9));
        CLI::Option* barrier =
            command->add_option("--barrier", barrier_, "Make a job of this barrier of the audit, such as B1")
                ->excludes(finding);
        command->add_option("--job", number_, "Show, change or hand over only the job of this number")
            ->transform(numberFrom(1, 1e9))
            ->excludes(finding, barrier);
        const char* group = "Of that job";
        command->add_option("--title", title_, "What is to be done, in a few words")->group(group);
        command->add_option("--description", description_, "What is to be done, in full")->group(group);
        command->add_option("--owner", owner_, "Who is to do it")->group(group);
        command->add_option("--due", due_, "By when, such as 2027-03-31")->group(group);
        command->add_option("--cost", cost_, "What it costs")->transform(numberFrom(0, 1e12))->group(group);
        CLI::Option* state =
            command
                ->add_option("--state", state_, "Its new state. A later survey confirms or reopens one that is mended")
                ->check(CLI::IsMember({"open", "in-progress", "mended", "closed"}))
                ->group(group);
        command->add_option("--at", at_, "When it was mended, if not now, such as \"2027-03-30 14:00\"")
            ->needs(state)
            ->group(group);
        command->add_option("--note", note_, "A line for its history")->group(group);
        group = "Other systems";
        command->add_option("--returned", returned_, "Take states, owners, due dates and comments from this BCF file")
            ->group(group);
        command->add_option("--bcf", bcf_, "Write the jobs as BCF 2.1")->group(group);
        command->add_option("--table", table_, "Write the jobs as CSV or XLSX")->group(group);
        command->add_option("--send", recipient_, "Send the jobs to this recipient of the command \"notify\"")
            ->group(group);
        return command;
    }

    Outcome run(Context& context) override {
        const bool makes = finding_ > 0 || !barrier_.empty();
        const bool edits = title_ || description_ || owner_ || due_ || cost_ || !state_.empty() || !note_.empty();
        const bool changes = makes || edits || !returned_.empty();
        if (edits && !makes && number_ == 0) {
            throw InputError("it is not said which job is to change", "Add --job and its number.");
        }
        if (changes) {
            context.lockForSaving(folder_);
        }
        Project project = context.open(folder_);
        Outcome outcome{Json::object()};
        if (!returned_.empty()) {
            outcome.summary = fmt::format("The file has changed {}.\n",
                                          counted(takeReturnedBcf(project, returned_, context.account), "job"));
        }
        if (makes) {
            number_ =
                addWorkOrder(project, finding_ > 0 ? draftForFinding(project, finding_)
                                                   : draftForBarrier(project, barrierArgument(project, barrier_)));
        }
        if (edits) {
            outcome.summary += edit(project);
        }
        if (changes) {
            context.save(project, folder_);
        }
        std::vector<const WorkOrder*> jobs = allWorkOrders(project);
        if (number_ > 0) {
            jobs = {&workOrderNumbered(project, number_)};
        }
        outcome.json["jobs"] = workToJson(project, jobs);
        outcome.summary += textOf(project, jobs);
        handOver(project, jobs, outcome, context);
        return outcome;
    }

private:
    std::string edit(Project& project) const {
        WorkOrder& order = workOrderNumbered(project, number_);
        if (title_ && !trimmed(*title_).empty()) {
            order.title = *title_;
        }
        setIfGiven(order.description, description_);
        setIfGiven(order.owner, owner_);
        setIfGiven(order.cost, cost_);
        if (due_) {
            order.due = dueDateOf(*due_);
        }
        if (state_.empty()) {
            if (!note_.empty()) {
                order.enter({unixTime(), order.state, note_});
            }
            return {};
        }
        std::optional<double> when;
        if (!at_.empty()) {
            dueDateOf(at_);
            const auto time = parseTimestamp(at_);
            if (!time || !time->hasTime || time->unixTime() > unixTime()) {
                throw InputError(inQuotes(at_) + " is not a time in the past", "Write it like \"2027-03-30 14:00\".");
            }
            when = time->unixTime();
        }
        const std::string next = markWorkOrder(project, number_, choiceArgument(state_, workStateNames), note_, when);
        return next.empty() ? next : next + "\n";
    }

    void handOver(const Project& project, std::span<const WorkOrder* const> jobs, Outcome& outcome,
                  const Context& context) const {
        if (!bcf_.empty()) {
            writeBcf(project, jobs, bcf_, context.progress);
        }
        if (!table_.empty()) {
            workTable(project, jobs).save(table_);
        }
        if (!recipient_.empty()) {
            deliver(noticeOfWork(project, jobs), recipientCalled(project, recipient_), context.progress);
            outcome.summary += fmt::format("The server has taken {}.\n", counted(jobs.size(), "job"));
        }
    }

    std::string textOf(const Project& project, std::span<const WorkOrder* const> jobs) const {
        if (jobs.empty()) {
            return "There are no jobs. Make one with --finding or --barrier.\n";
        }
        std::string text = noticeOfWork(project, jobs).text;
        if (number_ > 0) {
            text += fmt::format("  {}\n  {}\n", jobs.front()->description,
                                fmt::join(describeHistory(project, *jobs.front()), "\n  "));
        }
        return text;
    }

    std::string folder_;
    int finding_ = 0;
    std::string barrier_;
    int number_ = 0;
    std::optional<std::string> title_;
    std::optional<std::string> description_;
    std::optional<std::string> owner_;
    std::optional<std::string> due_;
    std::optional<double> cost_;
    std::string state_;
    std::string at_;
    std::string note_;
    std::string returned_;
    std::string bcf_;
    std::string table_;
    std::string recipient_;
};

} // namespace

std::unique_ptr<Command> makeJobsCommand() {
    return std::make_unique<JobsCommand>();
}

} // namespace thermarover::cli
