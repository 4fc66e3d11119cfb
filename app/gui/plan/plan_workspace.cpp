#include "gui/plan/plan_workspace.hpp"

#include "gui/building/building_page.hpp"
#include "gui/building/scale_dialog.hpp"
#include "gui/building/selection_form.hpp"
#include "gui/common/empty_view.hpp"
#include "gui/common/theme.hpp"
#include "gui/plan_view/plan_view.hpp"
#include "gui/round/round_page.hpp"
#include "gui/session/file_dialogs.hpp"

#include "thermarover/jobs/planning.hpp"

#include <QSplitter>
#include <QTabWidget>

namespace thermarover::gui {

PlanWorkspace::PlanWorkspace(Session& session) : session_(session) {
    auto* view = new PlanView(session);
    auto* centre = new ContentOrHint(view, {tr("No floor plan yet"),
                                            tr("Open a robot's map or a picture of a floor, or drop one here."),
                                            tr("Open a floor plan…"), [this] { chooseFiles(); }});
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(tr("Steps"));
    auto* details = new QStackedWidget;
    PlanPage* building = new BuildingPage(session);
    PlanPage* round = new RoundPage(session);
    for (PlanPage* page : {building, round}) {
        tabs->addTab(page, page->title());
        details->addWidget(page->makeDetails());
        view->addPage(*page);
        connect(page, &PlanPage::finished, tabs, [tabs] { tabs->setCurrentIndex(tabs->currentIndex() + 1); });
    }
    view->showPage(*building);
    auto* properties = new QSplitter(Qt::Vertical);
    properties->setHandleWidth(1);
    properties->setChildrenCollapsible(false);
    properties->addWidget(tabs);
    properties->addWidget(new SelectionForm(session));
    properties->setSizes({350, 280});
    setParts({tr("Plan"), icon("plan"), centre, properties, details});

    const Document& document = session.document();
    connect(tabs, &QTabWidget::currentChanged, view, [=](int index) {
        view->showPage(*static_cast<PlanPage*>(tabs->widget(index)));
        details->setCurrentIndex(index);
    });
    connect(&document, &Document::changed, centre,
            [centre, &document] { centre->showContent(!document.project().floors.empty()); });
    connect(&document, &Document::replaced, tabs,
            [=, &document] { tabs->setCurrentWidget(document.project().allocation ? round : building); });
    connect(this, &Workspace::fileOpened, tabs, [=] { tabs->setCurrentWidget(building); });
    connect(&session, &Session::revealRequested, tabs, [=, &document] {
        if (document.selection().tour >= 0) {
            tabs->setCurrentWidget(round);
        }
    });
}

QStringList PlanWorkspace::filePatterns() const {
    return patternsOf(FileKind::Plan);
}

void PlanWorkspace::openFile(const std::filesystem::path& file) {
    session_.runInBackground(tr("Opening the plan"), [this, file](const Project&, const Progress& progress) {
        return [this, file, opened = openPlan(file, {}, progress)]() mutable {
            const auto resolution =
                opened.hasScale ? opened.plan.resolution : askForScale(parts().centre->window(), opened.plan);
            if (!resolution) {
                return;
            }
            opened.plan.resolution = *resolution;
            session_.document().edit(tr("Open floor plan"), [&](Project& next) {
                setPlan(next, opened.plan, file.stem().string());
                next.name = next.name.empty() ? file.stem().string() : next.name;
            });
            session_.warn(opened.warnings);
            Q_EMIT fileOpened(file);
        };
    });
}

} // namespace thermarover::gui
