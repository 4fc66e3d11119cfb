#include "gui/plan/building/importing.hpp"

#include "gui/plan/building/import_dialog.hpp"
#include "gui/session/file_dialogs.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/place_tables.hpp"

namespace thermarover::gui {
namespace {

void putPlanIntoProject(Session& session, const std::filesystem::path& file, const PlanFile& plan, PlanTarget target) {
    Document& document = session.document();
    // Twice, for endings in two parts.
    const std::string name = file.stem().stem().string();
    if (target == PlanTarget::NewProject) {
        // A trial first, so that a bad plan leaves the open project alone.
        Project trial;
        blamingFile(file, [&] { return addFloors(trial, plan, name); });
        document.replace({});
    }
    const Floor* shown = document.currentFloor();
    const bool ontoShownFloor = shown != nullptr && (target == PlanTarget::ShownFloor || isLanesOnly(plan));
    std::string floor;
    Warnings warnings = plan.warnings;
    document.edit(Session::tr("Open floor plan"), [&](Project& next) {
        blamingFile(file, [&] {
            if (ontoShownFloor) {
                floor = shown->id;
                std::ranges::copy(replaceFloor(next, floor, plan), std::back_inserter(warnings));
            } else {
                floor = addFloors(next, plan, name);
            }
        });
    });
    document.showFloor(floor);
    session.warn(warnings);
}

} // namespace

void importPlan(Session& session, QWidget* parent, const std::filesystem::path& file, PlanTarget target,
                const std::function<void()>& done) {
    session.runInBackground(Session::tr("Opening the plan"), [=, &session](const Project&, const Progress& progress) {
        return [=, &session, opened = openPlan(file, {.proposeScale = true}, progress)] {
            std::optional<PlanFile> plan = opened;
            if (needsImportChoices(opened)) {
                plan = askForImportChoices(parent, file, opened);
            }
            if (!plan) {
                return;
            }
            putPlanIntoProject(session, file, *plan, target);
            if (done) {
                done();
            }
        };
    });
}

void importPlaceTable(Session& session, const std::filesystem::path& file, bool asTasks,
                      const std::function<void()>& done) {
    const auto rows = std::make_shared<std::size_t>(0);
    const auto read = [=](Project& next, const Progress&) {
        const ImportedPlaces imported = importPlaces(next, file, asTasks);
        *rows = imported.nodes.size();
        return imported.warnings;
    };
    const QString description = asTasks ? Session::tr("Import tasks") : Session::tr("Import places");
    session.editInBackground(description, read, [=, &session] {
        Q_EMIT session.status(Session::tr("%1 rows were imported.").arg(*rows));
        if (done) {
            done();
        }
    });
}

QStringList planPatterns() {
    return patternsOf(FileKind::Plan) + QStringList{"*.json"};
}

QStringList tablePatterns() {
    return {"*.csv", "*.tsv", "*.txt"};
}

} // namespace thermarover::gui
