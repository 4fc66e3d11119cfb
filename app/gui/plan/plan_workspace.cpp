#include "gui/plan/plan_workspace.hpp"

#include "gui/plan/building/building_page.hpp"
#include "gui/plan/building/importing.hpp"
#include "gui/plan/editor/property_form.hpp"
#include "gui/plan/markers/marker_page.hpp"
#include "gui/plan/round/round_page.hpp"
#include "gui/plan/round/schedule_dialog.hpp"
#include "gui/plan/route/audit_page.hpp"
#include "gui/plan/route/route_page.hpp"
#include "gui/plan_view/plan_view.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QDir>
#include <QSplitter>
#include <QTabWidget>

namespace thermarover::gui {

PlanWorkspace::PlanWorkspace(Session& session) : session_(session), tabs_(new QTabWidget) {
    auto* view = new PlanView(session);
    auto* centre = new ContentOrHint(
        view, {tr("No floor plan yet"), tr("Open a drawing, a picture of a floor or a robot's map, or drop one here."),
               tr("Open a floor plan…"), [this] { chooseFiles(); }});
    QTabWidget* tabs = tabs_;
    tabs->setAccessibleName(tr("Steps"));
    auto* details = new QStackedWidget;
    PlanPage* building = new BuildingPage(session);
    PlanPage* round = new RoundPage(session);
    PlanPage* audit = new AuditPage(session);
    roundPage_ = round;
    auditPage_ = audit;
    for (PlanPage* page :
         std::initializer_list<PlanPage*>{building, round, new MarkerPage(session), new RoutePage(session), audit}) {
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
    auto* selected = new PropertyForm(session);
    properties->addWidget(selected);
    properties->setSizes({350, 280});
    setParts({tr("Plan"), icon("plan"), centre, properties, details});

    const Document& document = session.document();
    connect(tabs, &QTabWidget::currentChanged, view, [=](int index) {
        auto& page = *static_cast<PlanPage*>(tabs->widget(index));
        view->showPage(page);
        selected->setPage(page);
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

bool PlanWorkspace::goTo(const Destination& destination) {
    if (destination.kind == Destination::Kind::Audit) {
        tabs_->setCurrentWidget(auditPage_);
        return true;
    }
    if (destination.kind == Destination::Kind::Schedule) {
        tabs_->setCurrentWidget(roundPage_);
        QMetaObject::invokeMethod(
            this, [this] { editSchedule(session_, tabs_->window()); }, Qt::QueuedConnection);
        return true;
    }
    return false;
}

QStringList PlanWorkspace::filePatterns() const {
    return planPatterns() + tablePatterns();
}

void PlanWorkspace::openFile(const std::filesystem::path& file) {
    const auto done = [this, file] { Q_EMIT fileOpened(file); };
    if (QDir::match(tablePatterns(), toQt(file.filename()))) {
        importPlaceTable(session_, parts().centre->window(), file, false, done);
    } else {
        importPlan(session_, parts().centre->window(), file, PlanTarget::NewFloor, done);
    }
}

void PlanWorkspace::openFileAsNewProject(const std::filesystem::path& file) {
    importPlan(session_, parts().centre->window(), file, PlanTarget::NewProject,
               [this, file] { Q_EMIT fileOpened(file); });
}

bool PlanWorkspace::mayBeAnotherBuilding(const std::filesystem::path& file) const {
    return !session_.project().floors.empty() &&
           !QDir::match(tablePatterns() + QStringList{"*.geojson"}, toQt(file.filename()));
}

} // namespace thermarover::gui
