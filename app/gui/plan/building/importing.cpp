#include "gui/plan/building/importing.hpp"

#include "gui/plan/building/import_dialog.hpp"
#include "gui/session/file_dialogs.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/building_jobs/place_tables.hpp"

namespace thermarover::gui {

void importPlan(Session& session, QWidget* parent, const std::filesystem::path& file, PlanTarget target,
                const std::function<void()>& done) {
    const auto take = [=, &session](const PlanFile& plan) {
        Document& document = session.document();
        const std::string name = file.stem().stem().string();
        std::string floor =
            document.currentFloor() != nullptr && target != PlanTarget::NewProject ? document.currentFloor()->id : "";
        const bool onShownFloor = !floor.empty() && (target == PlanTarget::ShownFloor || isLanesOnly(plan));
        if (target == PlanTarget::NewProject) {
            Project fresh;
            blamingFile(file, [&] { return addFloors(fresh, plan, name); });
            document.replace({});
        }
        document.edit(Session::tr("Open floor plan"), [&](Project& next) {
            blamingFile(file, [&] {
                return onShownFloor ? replaceFloor(next, floor, plan) : void(floor = addFloors(next, plan, name));
            });
        });
        document.showFloor(floor);
        session.warn(plan.warnings);
        if (done) {
            done();
        }
    };
    session.runInBackground(Session::tr("Opening the plan"), [=](const Project&, const Progress& progress) {
        return [=, opened = openPlan(file, {}, progress)] {
            if (const auto plan = needsImportChoices(opened) ? askForImportChoices(parent, file, opened) : opened) {
                take(*plan);
            }
        };
    });
}

void importPlaceTable(Session& session, const std::filesystem::path& file, bool asTasks,
                      const std::function<void()>& done) {
    const auto nodes = std::make_shared<std::vector<std::string>>();
    const auto read = [=](Project& next, const Progress&) {
        const Project before = next;
        ImportedPlaces imported = importPlaces(next, file, asTasks);
        settleEdit(before, next);
        *nodes = std::move(imported.nodes);
        return imported.warnings;
    };
    session.editInBackground(asTasks ? Session::tr("Import tasks") : Session::tr("Import places"), read, [=, &session] {
        Q_EMIT session.status(Session::tr("%1 rows imported.").arg(nodes->size()));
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
