#include "study_command.hpp"

#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {

void StudyCommand::declareStudy(CLI::App& command) {
    options_.declare(command);
    command.add_flag("--save", save_, "Keep the answer, with its tours, in the project");
}

Outcome StudyCommand::run(Context& context) {
    context.claim(save_ ? options_.file() : "");
    const std::string& file = options_.file();
    RoundSubject subject = options_.open(context);
    if (subject.table || (save_ && !isProject(file))) {
        throw InputError(
            {file}, subject.table ? "a study needs lanes, and this is a table of distances" : "--save needs a project",
            "Make one with \"network --project\".");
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
