#include "gui/scan_view/scan_view.hpp"

#include "gui/common/theme.hpp"
#include "gui/scan_view/inspect_page.hpp"
#include "gui/scan_view/readings.hpp"

#include <QActionGroup>
#include <QShortcut>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace thermarover::gui {

ScanView::ScanView(Session& session) : session_(session), viewport_(new Viewport) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(makeToolBar());
    column->addWidget(viewport_, 1);
    for (const bool all : {false, true}) {
        const auto forget = [this, all] {
            picks_.resize(all || picks_.empty() ? 0 : picks_.size() - 1);
            page_->forgetPicks(all);
            showPicks();
        };
        new QShortcut(all ? Qt::Key_Escape : Qt::Key_Backspace, viewport_, this, forget, Qt::WidgetShortcut);
    }
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        known_ = changes.testAnyFlags(Document::Floors | Document::Network) ? std::vector<Scan>{} : known_;
        followDocument();
    });
    connect(&session.document(), &Document::selectionChanged, this, &ScanView::followDocument);
    connect(viewport_, &Viewport::picked, this, &ScanView::take);
}

std::vector<const Scan*> ScanView::scans() const {
    std::vector<const Scan*> shown{scan()};
    for (const Scan& other : session_.project().scans) {
        if (!alone_ && &other != scan() && other.frame == scan()->frame) {
            shown.push_back(&other);
        }
    }
    return shown;
}

void ScanView::showAlone(bool alone) {
    alone_ = alone;
    known_.clear();
    followDocument();
}

std::pair<PointScene, Point3> ScanView::scene() const {
    const Point3 origin = scan()->T_map_scan * scan()->cloud->origin;
    PointScene shown;
    for (const Scan* each : scans()) {
        shown.parts.push_back({each->cloud.data, Pose3{.translation = origin}.inverse() * each->T_map_scan});
    }
    return {shown, origin};
}

void ScanView::showPage(InspectPage& page) {
    page_ = &page;
    redraw();
}

void ScanView::setClip(const Box3& clip) {
    clip_ = clip;
    ceiling_->setChecked(std::isfinite(clip.max[2]));
    viewport_->setClip(clip == noClip() ? std::nullopt : std::optional(clip));
    Q_EMIT clipChanged();
}

Box3 ScanView::noClip() {
    return {{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}};
}

void ScanView::redraw() {
    Picture picture;
    if (scan() != nullptr) {
        pages_.front()->draw(picture);
        if (page_ != pages_.front()) {
            page_->draw(picture);
        }
    }
    std::vector<std::shared_ptr<const PointCloud>> clouds;
    std::transform(picture.clouds.begin(), picture.clouds.end(), std::back_inserter(clouds),
                   std::mem_fn(&ShownCloud::cloud));
    if (std::exchange(drawn_, clouds) != clouds) {
        picks_.clear();
    }
    viewport_->showPicture(std::move(picture));
    showPicks();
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
            picks_.clear();
            showPicks();
            viewport_->setFocus();
        };
    };
    auto* tools = new QActionGroup(bar);
    tools
        ->addAction(
            addSwitch("select", tr("Pick"), tr("Read a point's position and values"), Qt::Key_V, use(Tool::Pick)))
        ->setChecked(true);
    tools->addAction(addSwitch("measure", tr("Distance"),
                               tr("Measure between points; Backspace takes one back, Escape all"), Qt::Key_D,
                               use(Tool::Distance)));
    tools->addAction(addSwitch("area", tr("Area"), tr("Measure within corners; Backspace takes one back, Escape all"),
                               Qt::Key_A, use(Tool::Area)));
    bar->addSeparator();
    ceiling_ = addSwitch("ceiling", tr("Hide ceiling"), tr("Cut the ceiling away to look inside"), Qt::Key_H,
                         &ScanView::hideCeiling);
    addSwitch("shading", tr("Shading"), tr("Eye-dome shading brings out shapes, but darkens the legend's colours"),
              Qt::Key_S, [this](bool shaded) { viewport_->setShaded(shaded); });
    bar->addSeparator();
    const auto look = [this](StandardView view) { return [this, view] { viewport_->setView(view); }; };
    add({}, tr("Corner"), tr("Look from above a corner"), Qt::Key_1, look(StandardView::Corner));
    add({}, tr("Top"), tr("Look straight down"), Qt::Key_2, look(StandardView::Top));
    add({}, tr("Front"), tr("Look along y"), Qt::Key_3, look(StandardView::Front));
    add({}, tr("Side"), tr("Look along x"), Qt::Key_4, look(StandardView::Side));
    add(icon("fit"), tr("Show all"), tr("Show all"), Qt::Key_F, [this] { viewport_->showAll(); });
    return bar;
}

void ScanView::followDocument() {
    const Project& project = session_.project();
    const Scan* wanted = project.findScan(session_.document().selection().scan);
    wanted = wanted != nullptr ? wanted : scan();
    wanted = wanted != nullptr || project.scans.empty() ? wanted : &project.scans.back();
    const std::string id = wanted != nullptr ? wanted->cloud.id : "";
    if (id == scan_ && known_ == project.scans && wanted != nullptr) {
        return;
    }
    const auto before =
        std::find_if(known_.begin(), known_.end(), [&](const Scan& each) { return each.cloud.id == scan_; });
    const bool another =
        id != scan_ || before == known_.end() || wanted == nullptr || before->T_map_scan != wanted->T_map_scan;
    scan_ = id;
    known_ = project.scans;
    if (wanted != nullptr) {
        const auto [shown, origin] = scene();
        const Box3 box = extentOf(shown, 0.001);
        extent_ = {Pose3{.translation = origin} * box.min, Pose3{.translation = origin} * box.max};
    }
    if (another) {
        const bool open = ceiling_->isChecked() && wanted != nullptr;
        picks_.clear();
        setClip(noClip());
        if (open) {
            hideCeiling(true);
        }
    }
    for (InspectPage* page : wanted != nullptr ? pages_ : std::vector<InspectPage*>{}) {
        page->refresh(*wanted, another);
    }
    redraw();
    Q_EMIT scansChanged();
}

void ScanView::hideCeiling(bool hidden) {
    Box3 clip = clip_;
    const auto [shown, origin] = scene();
    clip.max[2] = hidden ? origin[2] + heightBelowCeiling(shown) : infinity;
    setClip(clip);
}

void ScanView::take(const std::optional<Pick>& pick) {
    if (tool_ == Tool::Pick) {
        picks_.clear();
    }
    if (pick && (tool_ != Tool::Pick || !page_->takePick(*pick))) {
        picks_.push_back(*pick);
    }
    showPicks();
}

void ScanView::showPicks() {
    std::vector<Point3> points;
    std::transform(picks_.begin(), picks_.end(), std::back_inserter(points), std::mem_fn(&Pick::position));
    const Reading reading = tool_ == Tool::Distance ? distanceReading(points)
                            : tool_ == Tool::Area   ? areaReading(points)
                            : picks_.empty()        ? Reading{}
                                                    : pointReading(*drawn_[picks_.front().cloud], picks_.front());
    std::vector<Annotation> annotations = scan() != nullptr ? page_->annotations() : std::vector<Annotation>{};
    annotations.push_back(reading.mark);
    viewport_->annotate(std::move(annotations));
    Q_EMIT readOut(reading.text);
}

} // namespace thermarover::gui
