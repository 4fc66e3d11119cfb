#include "study_command.hpp"

#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {

void StudyCommand::declareStudy(CLI::App& command) {
    options_.declare(command);
    command.add_flag("--save", save_, "Keep the answer, with its tours, in the project");
}

Outcome StudyCommand::run(Context& context) {
    constexpr const char* remedy = "Make a project with \"network --project\".";
    const std::string& file = options_.file();
    if (save_) {
        context.lockForSaving(file);
    }
    RoundSubject subject = options_.open(context);
    if (subject.table) {
        throw InputError({file}, "a study needs lanes, and this is a table of distances", remedy);
    }
    if (save_ && !isProject(file)) {
        throw InputError({file}, "--save needs a project", remedy);
    }
    options_.block(subject.project);
    Outcome outcome =
        blamingFile(file, [&] { return study(subject.project, options_.search(context), context.progress); });
    if (save_ && proposal_) {
        adopt(subject.project, *proposal_);
        context.save(subject.project, file);
    }
    return outcome;
}

} // namespace thermarover::cli
