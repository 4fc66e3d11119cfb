#include "gui/overview/overview_workspace.hpp"

#include "gui/overview/floors_view.hpp"
#include "gui/overview/jobs_form.hpp"
#include "gui/overview/subject_cards.hpp"
#include "gui/plan_view/building_view.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QEvent>
#include <QLabel>
#include <QTabWidget>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {

OverviewWorkspace::OverviewWorkspace(Session& session)
    : session_(session), state_(new OverviewState(session, this)), jobs_(new JobsForm(session)), tabs_(new QTabWidget) {
    tabs_->setDocumentMode(true);
    tabs_->addTab(makeSubjectCards(session, *state_), tr("At a glance"));
    tabs_->addTab(jobs_, tr("Jobs"));
    auto* details = new QStackedWidget;
    details->addWidget(makeItemTable(*state_));
    details->addWidget(jobs_->table());
    connect(tabs_, &QTabWidget::currentChanged, details, [this, details](int tab) {
        details->setCurrentIndex(tab);
        state_->setSubject(tabs_->currentWidget() == jobs_ ? Subject::Jobs : Subject::Findings);
    });
    auto* centre =
        new ContentOrHint(makeCentre(), {tr("No floor plan yet"),
                                         tr("Open one, and its findings, jobs and barriers are shown on it here.")});
    connect(&session.document(), &Document::changed, centre,
            [centre, &session] { centre->showContent(!session.project().floors.empty()); });
    connect(&session.document(), &Document::replaced, tabs_, [this] { tabs_->setCurrentIndex(0); });
    centre->installEventFilter(this);
    setParts({tr("Overview"), icon("overview"), centre, tabs_, details});
}

QWidget* OverviewWorkspace::makeCentre() {
    auto* pages = new QStackedWidget;
    pages->addWidget(new FloorsView(session_, *state_));
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->addAction((new BuildingView(session_.document()))->makeSwitch(*pages));
    bar->addSeparator();
    bar->addWidget(new QLabel(tr(" Click a mark or a row to go to it.")));
    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar);
    column->addWidget(pages, 1);
    return centre;
}

bool OverviewWorkspace::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show || event->type() == QEvent::Hide) {
        state_->setShown(event->type() == QEvent::Show);
    }
    return false;
}

void OverviewWorkspace::openFile(const std::filesystem::path& file) {
    openReturnedJobs(session_, tabs_->window(), file, [this, file] {
        tabs_->setCurrentWidget(jobs_);
        Q_EMIT fileOpened(file);
    });
}

bool OverviewWorkspace::goTo(const Destination& destination) {
    if (destination.kind != Destination::Kind::Job) {
        return false;
    }
    tabs_->setCurrentWidget(jobs_);
    jobs_->choose(destination.number);
    return true;
}

} // namespace thermarover::gui
