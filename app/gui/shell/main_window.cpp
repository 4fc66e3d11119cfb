#include "gui/shell/main_window.hpp"

#include "gui/analyse/analyse_workspace.hpp"
#include "gui/finding_register/register_workspace.hpp"
#include "gui/inspect/inspect_workspace.hpp"
#include "gui/monitor/monitor_workspace.hpp"
#include "gui/plan/plan_workspace.hpp"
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
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

constexpr const char* geometryKey = "geometry";

enum PageNumber { PlanNumber = 1, MonitorNumber, InspectNumber, AnalyseNumber, RegisterNumber };

QStringList localFilesOf(const QMimeData& data) {
    QStringList files;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            files.append(url.toLocalFile());
        }
    }
    return files;
}

/// Only the widget whose size is 0 grows with the window.
QSplitter* splitterOf(Qt::Orientation orientation, const QList<QWidget*>& widgets, QList<int> sizes) {
    auto* splitter = new QSplitter(orientation);
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    for (int i = 0; i < widgets.size(); ++i) {
        splitter->addWidget(widgets[i]);
        splitter->setStretchFactor(i, sizes[i] == 0 ? 1 : 0);
        sizes[i] = sizes[i] == 0 ? 500 : sizes[i];
    }
    splitter->setSizes(sizes);
    return splitter;
}

} // namespace

MainWindow::MainWindow() : recovery_(new Recovery(session_, this)), pages_(new QStackedWidget) {
    workspaces_.push_back(std::make_unique<PlanWorkspace>(session_));
    auto monitor = std::make_unique<MonitorWorkspace>(session_, this);
    sharing_ = new Sharing(session_, monitor->fleet(), this);
    motionSign_ = monitor->makeMotionSign();
    workspaces_.push_back(std::move(monitor));
    workspaces_.push_back(std::make_unique<InspectWorkspace>(session_));
    workspaces_.push_back(std::make_unique<AnalyseWorkspace>(session_));
    workspaces_.push_back(std::make_unique<RegisterWorkspace>(session_));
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
    column->addWidget(new Banner(session_));
    column->addWidget(pages_, 1);
    statusBar()->addPermanentWidget(new JobIndicator(session_.jobs()));
    auto* shared = new QLabel;
    statusBar()->addPermanentWidget(shared);
    connect(sharing_, &Sharing::summaryChanged, shared, &QLabel::setText);
    addToolBarAndMenus();
    followSession();

    setAcceptDrops(true);
    if (!restoreGeometry(QSettings().value(geometryKey).toByteArray())) {
        resize(1340, 720);
    }
    showPage(0);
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
    for (QStackedWidget*& stack : workspaceParts_) {
        stack = new QStackedWidget;
    }
    const auto [centres, properties, details] = workspaceParts_;
    for (const auto& workspace : workspaces_) {
        centres->addWidget(workspace->parts().centre);
        properties->addWidget(workspace->parts().properties);
        details->addWidget(workspace->parts().details);
    }
    properties->setMinimumWidth(300);
    return splitterOf(Qt::Horizontal,
                      {new ProjectTree(session_), splitterOf(Qt::Vertical, {centres, details}, {0, 180}), properties},
                      {190, 0, 310});
}

void MainWindow::addToolBarAndMenus() {
    QToolBar* bar = addToolBar(tr("Main"));
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    setContextMenuPolicy(Qt::NoContextMenu);
    auto* group = new QActionGroup(this);
    for (int page = 0; page <= std::ssize(workspaces_); ++page) {
        const Workspace::Parts parts =
            page == 0 ? Workspace::Parts{tr("Start"), icon("start")} : workspaces_[page - 1]->parts();
        QAction* action = bar->addAction(parts.icon, parts.title, QKeySequence(QString("Ctrl+%1").arg(page)), this,
                                         [this, page] { showPage(page); });
        action->setCheckable(true);
        static_cast<QToolButton*>(bar->widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        pageActions_.append(group->addAction(action));
    }
    bar->addSeparator();
    addMenus(*this, *bar, session_, *files_, *sharing_, pageActions_);
    bar->addWidget(motionSign_);
}

void MainWindow::followSession() {
    const Document& document = session_.document();
    connect(&session_, &Session::status, this, [this](const QString& text) { statusBar()->showMessage(text, 12000); });
    connect(&document, &Document::changed, this, &MainWindow::showTitle);
    connect(&document, &Document::saveStateChanged, this, &MainWindow::showTitle);
    connect(&document, &Document::replaced, this, [this] {
        const Project& project = session_.project();
        showPage(!project.floors.empty()                            ? PlanNumber
                 : !project.scans.empty() || !project.shots.empty() ? InspectNumber
                 : !project.ambient.empty()                         ? AnalyseNumber
                                                                    : PlanNumber);
    });
    for (int page = 1; page <= std::ssize(workspaces_); ++page) {
        const Workspace* workspace = workspaces_[page - 1].get();
        connect(workspace, &Workspace::fileOpened, this, [this, page] { showPage(page); });
    }
    connect(&session_, &Session::registerRequested, this, [this] { showPage(RegisterNumber); });
    connect(&session_, &Session::revealRequested, this, [this] {
        const auto shows = [&](const auto& workspace) { return workspace->shows(session_.document().selection()); };
        const auto first = std::find_if(workspaces_.begin(), workspaces_.end(), shows);
        if (first != workspaces_.end() &&
            (pages_->currentIndex() == 0 || !shows(workspaces_[workspaceParts_[0]->currentIndex()]))) {
            showPage(static_cast<int>(first - workspaces_.begin()) + 1);
        }
    });
}

void MainWindow::showPage(int page) {
    pageActions_[page]->setChecked(true);
    pages_->setCurrentIndex(std::min(page, 1));
    for (QStackedWidget* stack : workspaceParts_) {
        stack->setCurrentIndex(std::max(page - 1, 0));
    }
}

void MainWindow::showTitle() {
    const Document& document = session_.document();
    QString name = document.folder().empty() ? toQt(document.project().name) : toQt(document.folder().filename());
    setWindowTitle(name.isEmpty() ? "Thermarover[*]" : name.replace("[*]", "[*][*]") + "[*] – Thermarover");
    setWindowModified(document.isModified());
}

} // namespace thermarover::gui
