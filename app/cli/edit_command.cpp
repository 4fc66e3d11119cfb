#include "edit_verbs.hpp"
#include "summaries.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

class EditCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "edit", "Make one change to a project's network or floors",
                                          "office join Lift \"Upper lift\" elevator");
        std::string verbs = "One of the changes below. A PLACE is the id or name of a place, or the name of a room. A "
                            "ROOM is its id, name or number.";
        for (const EditVerb& verb : editVerbs()) {
            const std::string usage = fmt::format("{} {}", verb.name, verb.arguments);
            verbs += fmt::format("\n{:<37}{}", usage, verb.purpose);
        }
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command->add_option("CHANGE", words_, verbs)->required();
        command->add_option("--floor", floor_, "The floor to change, if there are several");
        command->add_option("--brush", brush_, "The width of a brush stroke, in metres")
            ->capture_default_str()
            ->transform(numberFrom(0.01, 20));
        reading_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.lockForSaving(folder_);
        const auto verb = std::find_if(editVerbs().begin(), editVerbs().end(),
                                       [&](const EditVerb& other) { return other.name == words_.front(); });
        if (verb == editVerbs().end()) {
            throw InputError(inQuotes(words_.front()) + " is not a known change", "See thermarover-cli edit --help.");
        }
        const std::size_t arguments = words_.size() - 1;
        if (arguments < verb->leastWords || arguments > verb->mostWords) {
            throw InputError(fmt::format("{} has the wrong number of arguments", verb->name),
                             fmt::format("Write: {} {}", verb->name, verb->arguments));
        }
        const Project before = context.open(folder_);
        Project project = before;
        Edit edit{project, {words_.begin() + 1, words_.end()}, floor_, brush_, context, reading_};
        verb->apply(edit);
        settleEdit(before, project);
        context.save(project, folder_);
        Outcome outcome{{{"nodes", edit.nodes}}};
        if (!edit.nodes.empty()) {
            outcome.summary = "Places: " + listed(edit.nodes) + "\n";
        }
        outcome.summary += summaryOf(project.network);
        return outcome;
    }

private:
    std::string folder_;
    std::vector<std::string> words_;
    std::string floor_;
    double brush_ = 0.15;
    PlanOptions reading_;
};

} // namespace

std::unique_ptr<Command> makeEditCommand() {
    return std::make_unique<EditCommand>();
}

} // namespace thermarover::cli
