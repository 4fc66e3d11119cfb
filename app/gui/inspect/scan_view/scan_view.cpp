#include "gui/inspect/scan_view/scan_view.hpp"

#include "gui/inspect/scan_view/inspect_page.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scan_views.hpp"

#include <QActionGroup>
#include <QShortcut>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace thermarover::gui {

ScanView::ScanView(Session& session) : session_(session), viewport_(new Viewport), sides_(new QStackedWidget) {
    auto* both = new QSplitter;
    both->setHandleWidth(1);
    both->setChildrenCollapsible(false);
    both->addWidget(sides_);
    both->addWidget(viewport_);
    both->setSizes({3600, 4800});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    bar_ = makeToolBar();
    column->addWidget(bar_);
    column->addWidget(both, 1);
    const auto forgetLast = [this] {
        if (!picks_.empty()) {
            picks_.pop_back();
        }
        page_->forgetPicks(false);
        refreshReadout();
    };
    const auto forgetAll = [this] {
        picks_.clear();
        page_->forgetPicks(true);
        refreshReadout();
    };
    new QShortcut(Qt::Key_Backspace, this, this, forgetLast, Qt::WidgetWithChildrenShortcut);
    new QShortcut(Qt::Key_Escape, this, this, forgetAll, Qt::WidgetWithChildrenShortcut);
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        stale_ = stale_ || changes.testAnyFlags(Document::Floors | Document::Network | Document::Scans);
        followDocument();
    });
    connect(&session.document(), &Document::selectionChanged, this, &ScanView::followDocument);
    connect(viewport_, &Viewport::picked, this, &ScanView::take);
    connect(viewport_, &Viewport::lassoed, this, &ScanView::deletePoints);
    connect(viewport_, &Viewport::pickWithdrawn, this, &ScanView::withdrawPick);
}

std::vector<const Scan*> ScanView::scans() const {
    std::vector<const Scan*> shown{scan()};
    for (const Scan& other : session_.project().scans) {
        if (!alone_ && &other != scan() && other.frame == scan()->frame && session_.isReadable(other.cloud)) {
            shown.push_back(&other);
        }
    }
    return shown;
}

void ScanView::showAlone(bool alone) {
    alone_ = alone;
    stale_ = true;
    followDocument();
}

std::pair<PointScene, Point3> ScanView::scene() const {
    const Point3 origin = scan()->T_map_scan * scan()->cloud->origin;
    PointScene shown;
    for (const Scan* each : scans()) {
        shown.parts.push_back({each->cloud.share(), Pose3{.translation = origin}.inverse() * each->T_map_scan});
    }
    return {shown, origin};
}

void ScanView::addPage(InspectPage& page) {
    pages_.push_back(&page);
    page_ = pages_.front();
    QWidget* side = page.makeSide();
    if (side == nullptr) {
        side = new QWidget;
    }
    sides_->addWidget(side);
}

void ScanView::showPage(InspectPage& page) {
    sides_->setCurrentIndex(static_cast<int>(std::find(pages_.begin(), pages_.end(), &page) - pages_.begin()));
    page_ = &page;
    redraw();
}

void ScanView::setCut(const Cut& cut) {
    cut_ = cut;
    ceiling_->setChecked(std::isfinite(cut.box.max[2]));
    viewport_->setCut(cut);
    Q_EMIT cutChanged();
    refreshReadout();
}

void ScanView::showView(const View& view) {
    setCut(view.cut);
    viewport_->setCamera(view.camera);
    orthographic_->setChecked(view.camera.orthographic);
}

std::optional<KeptMeasurement> ScanView::measurement() const {
    if ((tool_ == Tool::Distance && picks_.size() >= 2) || (tool_ == Tool::Area && picks_.size() >= 3)) {
        return KeptMeasurement{.points = pickedPoints(), .isArea = tool_ == Tool::Area};
    }
    return std::nullopt;
}

void ScanView::deletePoints(const Lasso& lasso) {
    std::vector<std::string> ids;
    for (const Scan* shown : scans()) {
        ids.push_back(shown->id);
    }
    const auto removed = std::make_shared<std::size_t>();
    const auto change = [=](Project& project, const Progress& progress) {
        *removed = applyLasso(project, ids, lasso, progress);
        return Warnings{};
    };
    session_.editInBackground(tr("Delete points"), change, [this, removed] {
        if (*removed == 0) {
            Q_EMIT session_.status(tr("There were no points to delete."));
            return;
        }
        Q_EMIT session_.status(tr("Points deleted: %1. Undo brings them back.").arg(formatCount(*removed)));
    });
}

std::vector<Point3> ScanView::pickedPoints() const {
    std::vector<Point3> points(picks_.size());
    std::transform(picks_.begin(), picks_.end(), points.begin(), std::mem_fn(&Pick::position));
    return points;
}

void ScanView::forgetPicks() {
    picks_.clear();
    refreshReadout();
}

void ScanView::redraw() {
    if (stale_) {
        return;
    }
    SceneContent content;
    if (scan() != nullptr) {
        pages_.front()->draw(content);
        if (page_ != pages_.front()) {
            page_->draw(content);
        }
    }
    if (!std::equal(drawn_.begin(), drawn_.end(), content.clouds.begin(), content.clouds.end(),
                    [](const auto& a, const auto& b) { return a.cloud == b.cloud; })) {
        picks_.clear();
    }
    drawn_ = content.clouds;
    viewport_->showContent(std::move(content));
    refreshReadout();
}

QToolBar* ScanView::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    const auto add = [&](const QIcon& symbol, const QString& text, const QString& tip, const QKeySequence& key,
                         const auto& slot) {
        QAction* action = bar->addAction(symbol, text, key, this, slot);
        action->setToolTip(QString("%1 (%2)").arg(tip, key.toString()));
        return action;
    };
    const auto addSwitch = [&](const QString& symbol, const auto&... rest) {
        QAction* action = add(icon(symbol), rest...);
        action->setCheckable(true);
        static_cast<QToolButton*>(bar->widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        return action;
    };
    const auto use = [this](Tool tool) {
        return [this, tool] {
            tool_ = tool;
            viewport_->setLassoing(tool == Tool::Lasso);
            picks_.clear();
            refreshReadout();
            viewport_->setFocus();
        };
    };
    auto* tools = new QActionGroup(bar);
    tools
        ->addAction(
            addSwitch("select", tr("Pick"), tr("Read a point's position and values"), Qt::Key_V, use(Tool::Pick)))
        ->setChecked(true);
    tools->addAction(addSwitch("measure", tr("Distance"),
                               tr("Measure a distance. Backspace removes the last point, and Escape all"), Qt::Key_D,
                               use(Tool::Distance)));
    tools->addAction(addSwitch("area", tr("Area"),
                               tr("Measure an area. Backspace removes the last corner, and Escape all"), Qt::Key_A,
                               use(Tool::Area)));
    tools->addAction(
        addSwitch("lasso", tr("Lasso"), tr("Draw round points to delete them"), Qt::Key_L, use(Tool::Lasso)));
    bar->addSeparator();
    ceiling_ = addSwitch("ceiling", tr("Hide ceiling"), tr("Cut the ceiling away to look inside"), Qt::Key_H,
                         &ScanView::hideCeiling);
    addSwitch("shading", tr("Shading"),
              tr("Eye-dome shading brings out shapes, but makes the colours darker than in the legend"), Qt::Key_S,
              [this](bool shaded) { viewport_->setShaded(shaded); });
    bar->addSeparator();
    const auto look = [this](StandardView view) { return [this, view] { viewport_->setView(view); }; };
    add({}, tr("Corner"), tr("Look from above a corner"), Qt::Key_1, look(StandardView::Corner));
    add({}, tr("Top"), tr("Look straight down"), Qt::Key_2, look(StandardView::Top));
    add({}, tr("Front"), tr("Look along y"), Qt::Key_3, look(StandardView::Front));
    add({}, tr("Side"), tr("Look along x"), Qt::Key_4, look(StandardView::Side));
    orthographic_ = add(icon("orthographic"), tr("Orthographic"),
                        tr("Orthographic view: without perspective, and with a scale bar"), Qt::Key_O,
                        [this](bool orthographic) { viewport_->setOrthographic(orthographic); });
    orthographic_->setCheckable(true);
    add(icon("fit"), tr("Show all"), tr("Show all"), Qt::Key_F, [this] { viewport_->showAll(); });
    return bar;
}

/// The selected scan or the survey of a pinned picture, or else the one that is shown already, or else the newest.
const Scan* ScanView::scanToShow() const {
    const Project& project = session_.project();
    if (const Scan* selected = project.findScan(session_.document().selection().scan)) {
        return selected;
    }
    if (const Shot* shot = project.findShot(session_.document().selection().shot); shot != nullptr && shot->pin > 0) {
        return project.findScan(shot->scan);
    }
    if (scan() == nullptr && !project.scans.empty()) {
        return &project.scans.back();
    }
    return scan();
}

void ScanView::followDocument() {
    const Scan* wanted = scanToShow();
    stale_ = stale_ || wanted != scan();
    if (!stale_ || !isVisible()) {
        return;
    }
    if (wanted != nullptr && !session_.isReadable(wanted->cloud)) {
        Q_EMIT session_.status(tr("%1 cannot be shown, because its file is damaged.").arg(toQt(wanted->name)));
        wanted = nullptr;
    }
    if (wanted != nullptr) {
        // Whichever is damaged is marked now, and then counts as absent.
        session_.isReadable(wanted->mesh);
        session_.isReadable(wanted->patches);
    }
    const Scan before = std::exchange(scan_, {});
    if (wanted != nullptr) {
        scan_ = *wanted;
    }
    const bool elsewhere = before.id != scan_.id || before.T_map_scan != scan_.T_map_scan;
    const bool another = elsewhere || before.cloud != scan_.cloud;
    followComparison();
    if (wanted != nullptr) {
        const auto [shown, origin] = scene();
        constexpr double strayShare = 0.001;
        const Box3 box = extentOf(shown, strayShare);
        extent_ = {Pose3{.translation = origin} * box.min, Pose3{.translation = origin} * box.max};
    }
    if (another) {
        // A thermal model opens without its ceiling, since its findings are inside.
        const bool open = wanted != nullptr && !wanted->handHeld && (ceiling_->isChecked() || wanted->mesh);
        picks_.clear();
        if (elsewhere) {
            setCut({});
        }
        if (open && !std::isfinite(cut_.box.max[2])) {
            hideCeiling(true);
        }
    }
    if (wanted != nullptr) {
        for (InspectPage* page : pages_) {
            page->refresh(*wanted, another);
        }
    }
    stale_ = false;
    redraw();
    if (elsewhere) {
        viewport_->showAll();
    }
    Q_EMIT scansChanged();
}

void ScanView::followComparison() {
    const Scan* earlier = session_.project().findScan(scan_.earlier);
    if (earlier == nullptr && scan_.followsRegister()) {
        compared_ = {};
        comparison_ = std::make_shared<const Comparison>(changesIn(session_.project(), scan_));
        return;
    }
    if (comparison_ && comparison_->changes.empty()) {
        comparison_.reset();
    }
    ComparisonInputs wanted;
    if (earlier != nullptr && earlier->mesh && scan_.mesh) {
        wanted = {scan_.mesh.id,
                  earlier->mesh.id,
                  scan_.T_scan_earlier,
                  {},
                  {scan_.conditions.difference(), earlier->conditions.difference()}};
        for (const Finding& finding : scan()->findings) {
            wanted.findingCentres.push_back(finding.centre);
        }
        for (const Finding& finding : earlier->findings) {
            // Dismissing an earlier finding changes the comparison.
            const bool dismissed = finding.status == FindingStatus::Dismissed;
            wanted.findingCentres.push_back(dismissed ? Point3{} : finding.centre);
        }
    }
    if (std::exchange(compared_, wanted) == wanted) {
        return;
    }
    comparison_.reset();
    Scan later = scan_;
    for (Finding& finding : later.findings) {
        finding.status = FindingStatus::Open;
    }
    const auto compare = [this, later, wanted](const Project& project, const Progress&) -> JobRunner::Finish {
        return [this, wanted, found = comparisonOf(project, later)] {
            if (found && compared_ == wanted) {
                comparison_ = std::make_shared<const Comparison>(*found);
                stale_ = true;
                followDocument();
            }
        };
    };
    if (!wanted.laterModel.empty()) {
        session_.runInBackground(tr("Comparing surveys"), compare);
    }
}

void ScanView::showEvent(QShowEvent* /*event*/) {
    followDocument();
}

void ScanView::hideCeiling(bool hidden) {
    Cut cut = cut_;
    cut.box.max[2] = infinity;
    if (hidden) {
        const auto [shown, origin] = scene();
        cut.box.max[2] = origin[2] + heightBelowCeiling(shown);
    }
    setCut(cut);
}

void ScanView::take(const std::optional<Pick>& pick) {
    if (tool_ == Tool::Lasso) {
        return;
    }
    if (tool_ == Tool::Pick) {
        picks_.clear();
    }
    pageTookPick_ = pick && tool_ == Tool::Pick && page_->takePick(*pick);
    if (pick && !pageTookPick_) {
        picks_.push_back(*pick);
    }
    refreshReadout();
}

void ScanView::withdrawPick() {
    if (std::exchange(pageTookPick_, false)) {
        page_->forgetPicks(false);
    } else if (!picks_.empty()) {
        picks_.pop_back();
    }
    refreshReadout();
}

Readout ScanView::currentReadout() const {
    if (page_->centreLayout() == InspectPage::Layout::Side) {
        return page_->readout();
    }
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const ShownCloud* shown = nullptr;
    if (!picks_.empty()) {
        shown = &drawn_[picks_.front().cloud];
    }
    if (tool_ == Tool::Distance) {
        return distanceReadout(shown, pickedPoints(), display);
    }
    if (tool_ == Tool::Lasso) {
        return {tr("Drag round the points to delete, at any depth. Hold Ctrl to delete all the others instead. Points "
                   "that are cut away stay.")};
    }
    if (tool_ == Tool::Area) {
        return areaReadout(shown, pickedPoints(), display);
    }
    if (shown != nullptr) {
        return pointReadout(*shown, picks_.front(), display);
    }
    return page_->readout();
}

void ScanView::refreshReadout() {
    if (stale_) {
        return;
    }
    const InspectPage::Layout layout = page_->centreLayout();
    sides_->setVisible(layout != InspectPage::Layout::Scan);
    viewport_->setVisible(layout != InspectPage::Layout::Side);
    bar_->setVisible(layout != InspectPage::Layout::Side);
    const Readout readout = currentReadout();
    std::vector<Annotation> annotations;
    if (scan() != nullptr) {
        annotations = page_->annotations();
    }
    annotations.push_back(readout.mark);
    viewport_->annotate(std::move(annotations));
    Q_EMIT readOut(readout);
}

} // namespace thermarover::gui
