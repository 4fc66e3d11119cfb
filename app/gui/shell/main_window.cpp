#include "gui/shell/main_window.hpp"

#include "gui/analyse/analyse_workspace.hpp"
#include "gui/finding_register/register_workspace.hpp"
#include "gui/inspect/inspect_workspace.hpp"
#include "gui/monitor/monitor_workspace.hpp"
#include "gui/overview/overview_workspace.hpp"
#include "gui/plan/plan_workspace.hpp"
#include "gui/shell/application.hpp"
#include "gui/shell/banner.hpp"
#include "gui/shell/job_indicator.hpp"
#include "gui/shell/menus.hpp"
#include "gui/shell/project_files.hpp"
#include "gui/shell/project_tree.hpp"
#include "gui/shell/recovery.hpp"
#include "gui/shell/sharing.hpp"
#include "gui/shell/start_page.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QActionGroup>
#include <QCloseEvent>
#include <QLabel>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

constexpr const char* geometryKey = "geometry";

enum PageNumber {
    StartNumber,
    PlanNumber,
    MonitorNumber,
    InspectNumber,
    AnalyseNumber,
    RegisterNumber,
    OverviewNumber
};

/// The workspace that has something to show of a project that has just been opened.
PageNumber firstPageFor(const Project& project) {
    const bool isUnderInspection = !project.findingRegister.surveys.empty() || !project.workOrders.empty();
    if (!project.floors.empty() && isUnderInspection) {
        return OverviewNumber;
    }
    if (!project.floors.empty()) {
        return PlanNumber;
    }
    if (!project.scans.empty() || !project.shots.empty()) {
        return InspectNumber;
    }
    if (!project.ambient.empty()) {
        return AnalyseNumber;
    }
    return PlanNumber;
}

QStringList localFilesOf(const QMimeData& data) {
    QStringList files;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            files.append(url.toLocalFile());
        }
    }
    return files;
}

/// Only the widget with the index `growing` grows with the window.
QSplitter* splitterOf(Qt::Orientation orientation, const QList<QWidget*>& widgets, const QList<int>& sizes,
                      int growing) {
    auto* splitter = new QSplitter(orientation);
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    for (QWidget* widget : widgets) {
        splitter->addWidget(widget);
    }
    splitter->setStretchFactor(growing, 1);
    splitter->setSizes(sizes);
    return splitter;
}

} // namespace

MainWindow::MainWindow() : recovery_(new Recovery(session_, this)), pages_(new QStackedWidget) {
    connect(qobject_cast<Application*>(qApp), &Application::failed, &session_, &Session::report);
    workspaces_.push_back(std::make_unique<PlanWorkspace>(session_));
    auto monitor = std::make_unique<MonitorWorkspace>(session_, this);
    sharing_ = new Sharing(session_, monitor->fleet(), this);
    motionSign_ = monitor->makeMotionSign();
    workspaces_.push_back(std::move(monitor));
    workspaces_.push_back(std::make_unique<InspectWorkspace>(session_));
    workspaces_.push_back(std::make_unique<AnalyseWorkspace>(session_));
    workspaces_.push_back(std::make_unique<RegisterWorkspace>(session_));
    workspaces_.push_back(std::make_unique<OverviewWorkspace>(session_));
    std::vector<Workspace*> all;
    all.reserve(workspaces_.size());
    for (const auto& workspace : workspaces_) {
        all.push_back(workspace.get());
    }
    files_ = new ProjectFiles(session_, all, this);

    pages_->addWidget(new StartPage(*files_));
    pages_->addWidget(makeWorkArea());
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(pages_, 1);
    new Banner(session_, *centres_, centralWidget());
    statusBar()->addPermanentWidget(new JobIndicator(session_.computations(), JobIndicator::Kind::Computation));
    statusBar()->addPermanentWidget(new JobIndicator(session_.jobs(), JobIndicator::Kind::Job));
    auto* shared = new QLabel;
    statusBar()->addPermanentWidget(shared);
    connect(sharing_, &Sharing::summaryChanged, shared, &QLabel::setText);
    addToolBarAndMenus();
    followSession();

    setAcceptDrops(true);
    if (!restoreGeometry(QSettings().value(geometryKey).toByteArray())) {
        resize(1340, 720);
    }
    showPage(StartNumber);
    showTitle();
}

MainWindow::~MainWindow() {
    // The widgets refer to the session and the workspaces, so they must go before those members do.
    session_.document().disconnect();
    session_.document().history().disconnect();
    delete motionSign_;
    delete sharing_;
    delete recovery_;
    delete centralWidget();
}

void MainWindow::openFiles(const QStringList& paths) {
    files_->open(paths);
}

void MainWindow::openSample() {
    files_->openSample();
}

bool MainWindow::recover() {
    return recovery_->offer();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    QSettings().setValue(geometryKey, saveGeometry());
    takeTypedText();
    if (!files_->finishWork()) {
        event->ignore();
        return;
    }
    event->setAccepted(mayClose_ || !session_.document().isModified());
    if (event->isAccepted()) {
        recovery_->discard();
    } else {
        files_->whenSafeToLeave([this] {
            mayClose_ = true;
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        });
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFilesOf(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Later, so that the program that the files came from is not kept waiting on a question of ours.
    QMetaObject::invokeMethod(
        this, [this, files = localFilesOf(*event->mimeData())] { openFiles(files); }, Qt::QueuedConnection);
}

QWidget* MainWindow::makeWorkArea() {
    centres_ = new QStackedWidget;
    properties_ = new QStackedWidget;
    details_ = new QStackedWidget;
    for (const auto& workspace : workspaces_) {
        centres_->addWidget(workspace->parts().centre);
        properties_->addWidget(workspace->parts().properties);
        details_->addWidget(workspace->parts().details);
    }
    properties_->setMinimumWidth(300);
    QSplitter* middle = splitterOf(Qt::Vertical, {centres_, details_}, {500, 180}, 0);
    return splitterOf(Qt::Horizontal, {new ProjectTree(session_), middle, properties_}, {190, 500, 310}, 1);
}

void MainWindow::addToolBarAndMenus() {
    QToolBar* bar = addToolBar(tr("Main"));
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    setContextMenuPolicy(Qt::NoContextMenu);
    addPageAction(*bar, icon("start"), tr("Start"));
    for (const auto& workspace : workspaces_) {
        addPageAction(*bar, workspace->parts().icon, workspace->parts().title);
    }
    auto* group = new QActionGroup(this);
    for (QAction* action : pageActions_) {
        group->addAction(action);
    }
    bar->addSeparator();
    addMenus(*this, *bar, session_, *files_, *sharing_, pageActions_, [this] { return helpTopics(); });
    bar->addWidget(motionSign_);
}

void MainWindow::addPageAction(QToolBar& bar, const QIcon& symbol, const QString& title) {
    const auto page = static_cast<int>(pageActions_.size());
    const QKeySequence shortcut(QString("Ctrl+%1").arg(page));
    QAction* action = bar.addAction(symbol, title, shortcut, this, [this, page] { showPage(page); });
    action->setCheckable(true);
    static_cast<QToolButton*>(bar.widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    pageActions_.append(action);
}

void MainWindow::followSession() {
    const Document& document = session_.document();
    connect(&session_, &Session::status, this, [this](const QString& text) { statusBar()->showMessage(text, 12000); });
    connect(&document, &Document::changed, this, &MainWindow::showTitle);
    connect(&document, &Document::saveStateChanged, this, &MainWindow::showTitle);
    connect(&document, &Document::replaced, this, [this] { showPage(firstPageFor(session_.project())); });
    for (int page = 1; page <= std::ssize(workspaces_); ++page) {
        const Workspace* workspace = workspaces_[page - 1].get();
        connect(workspace, &Workspace::fileOpened, this, [this, page] { showPage(page); });
    }
    connect(&session_, &Session::destinationRequested, this, [this](const Destination& destination) {
        for (int page = 1; page <= std::ssize(workspaces_); ++page) {
            if (workspaces_[page - 1]->goTo(destination)) {
                showPage(page);
            }
        }
    });
    connect(&session_, &Session::revealRequested, this, &MainWindow::revealSelection);
}

/// Stays in the workspace in front if that shows the selection, and otherwise goes to the first that does.
void MainWindow::revealSelection() {
    const Selection& selection = session_.document().selection();
    const bool onStartPage = pages_->currentIndex() == StartNumber;
    if (!onStartPage && workspaces_[centres_->currentIndex()]->shows(selection)) {
        return;
    }
    for (int page = PlanNumber; page <= std::ssize(workspaces_); ++page) {
        if (workspaces_[page - 1]->shows(selection)) {
            showPage(page);
            return;
        }
    }
}

void MainWindow::showPage(int page) {
    pageActions_[page]->setChecked(true);
    pages_->setCurrentIndex(std::min(page, 1));
    for (QStackedWidget* stack : {centres_, properties_, details_}) {
        stack->setCurrentIndex(std::max(page - 1, 0));
    }
}

/// The tab in front, and then its workspace.
QStringList MainWindow::helpTopics() const {
    if (pages_->currentIndex() == StartNumber) {
        return {};
    }
    QStringList topics;
    for (const QTabWidget* tabs : properties_->findChildren<QTabWidget*>()) {
        if (tabs->isVisible()) {
            topics.append(tabs->tabText(tabs->currentIndex()));
        }
    }
    return topics << workspaces_[centres_->currentIndex()]->parts().title;
}

void MainWindow::showTitle() {
    const Document& document = session_.document();
    QString name = toQt(document.project().name);
    if (!document.folder().empty()) {
        name = toQt(document.folder().filename());
    }
    // Qt shows "[*]" as the sign for unsaved changes, unless it is doubled.
    if (name.isEmpty()) {
        setWindowTitle("Thermarover[*]");
    } else {
        setWindowTitle(name.replace("[*]", "[*][*]") + "[*] – Thermarover");
    }
    setWindowModified(document.isModified());
}

} // namespace thermarover::gui
