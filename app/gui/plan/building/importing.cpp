#include "gui/plan/building/importing.hpp"

#include "gui/plan/building/import_dialog.hpp"
#include "gui/session/account_view.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/place_tables.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QVBoxLayout>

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

/// For a file that leaves nothing to choose.
bool acceptsAccount(QWidget* parent, const std::filesystem::path& file, const Account& account) {
    auto* view = new AccountView;
    view->showAccount(account);
    QDialog dialog(parent);
    dialog.setWindowTitle(Session::tr("Open %1").arg(toQt(file.filename())));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(view);
    column->addWidget(buttons);
    dialog.resize(620, 400);
    return dialog.exec() == QDialog::Accepted;
}

} // namespace

void importPlan(Session& session, QWidget* parent, const std::filesystem::path& file, PlanTarget target,
                const std::function<void()>& done) {
    session.runInBackground(Session::tr("Opening the plan"), [=, &session](const Project&, const Progress& progress) {
        return [=, &session, opened = openPlan(file, {.proposeScale = true}, progress)] {
            std::optional<PlanFile> plan = opened;
            if (needsImportChoices(opened)) {
                plan = askForImportChoices(parent, file, opened);
            } else if (!opened.warnings.empty() && !acceptsAccount(parent, file, opened.account)) {
                plan.reset();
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

void importPlaceTable(Session& session, QWidget* parent, const std::filesystem::path& file, bool asTasks,
                      const std::function<void()>& done) {
    const auto read = [=, &session](Project& next, Account& account, const Progress&) -> Session::ResultEdit {
        return [&session, rows = importPlaces(next, file, asTasks, account).size()](Project&) {
            Q_EMIT session.status(Session::tr("%1 rows were imported.").arg(rows));
            return Warnings();
        };
    };
    const QString description = asTasks ? Session::tr("Import tasks") : Session::tr("Import places");
    importWithReview(session, parent, {description, file, read, done});
}

QStringList planPatterns() {
    return patternsOf(FileKind::Plan) + QStringList{"*.json"};
}

QStringList tablePatterns() {
    return {"*.csv", "*.xlsx", "*.tsv", "*.txt"};
}

} // namespace thermarover::gui
