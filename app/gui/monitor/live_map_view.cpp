#include "gui/monitor/live_map_view.hpp"

#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/robot_jobs/mapping.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

QString noticeFor(const LiveMap::View& view) {
    if (view.sweep->lost) {
        return LiveMapView::tr("Poor match between the sweep and the map");
    }
    if (view.sweep->degenerate) {
        return LiveMapView::tr("The surroundings do not fix the position");
    }
    return LiveMapView::tr("White: the live sweep. Red: moving objects");
}

} // namespace

LiveMapView::LiveMapView(Session& session, LiveFleet& fleet)
    : session_(session),
      fleet_(fleet),
      viewport_(new Viewport),
      facts_(makeNote()),
      ceilingHidden_(new QCheckBox(tr("Hide the ceiling"))) {
    viewport_->setAccessibleName(tr("Live map"));
    viewport_->setShaded(false);
    facts_->setAccessibleName(tr("State of the map"));
    ceilingHidden_->setChecked(true);
    ceilingHidden_->setToolTip(tr("Cut away all that is more than a metre above the robot"));
    QPushButton* keepButton = makePrimaryButton(tr("Keep the map as a scan"));
    keepButton->setToolTip(
        tr("Add the map to the project in full detail, to fit patches to it or make a floor plan of it"));
    auto* content = new ContentOrHint(
        viewport_, {tr("Waiting for a sweep"), tr("The map is made from the clouds of the chosen robot's 3D lidar.")});
    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 4, 8, 4);
    row->addWidget(facts_, 1);
    row->addWidget(ceilingHidden_);
    row->addWidget(keepButton);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(content, 1);
    column->addLayout(row);

    connect(keepButton, &QPushButton::clicked, this, &LiveMapView::keep);
    connect(ceilingHidden_, &QCheckBox::toggled, this, [this] { view_.reset(); });
    frames_.setTimerType(Qt::PreciseTimer);
    frames_.callOnTimeout(this, [=, this] {
        refresh();
        content->showContent(view_ != nullptr);
        keepButton->setEnabled(view_ != nullptr);
    });
    connect(&fleet, &LiveFleet::mappingChanged, this, [this] {
        view_.reset();
        framedAt_ = 0;
        facts_->clear();
        if (fleet_.liveMap()) {
            frames_.start(10);
        } else {
            frames_.stop();
        }
    });
}

void LiveMapView::refresh() {
    const auto view = fleet_.liveMap()->view();
    if (!view || !isVisible() || view == view_) {
        return;
    }
    view_ = view;
    draw(*view);
    const MapCounts& counts = view->counts;
    QString text = tr("%1 sweeps over %2").arg(formatCount(counts.sweeps), formatMetres(counts.distance));
    if (counts.loops > 0) {
        text += tr(", %1 closed").arg(toQt(counted(counts.loops, "loop")));
    }
    facts_->setText(text);
    Q_EMIT shown(view->received);
}

void LiveMapView::draw(const LiveMap::View& view) {
    const Point3 robot = view.sweep->pose.T_map_robot.translation;
    // The height is rounded to whole metres, so that the colours and the cut do not flicker as the robot rocks.
    const double floorHeight = std::round(robot[2]);
    const ColourScale heights{floorHeight - 1.5, floorHeight + 2.5};
    const auto mapColour = [heights, map = view.map](std::size_t point) { return heights(map->offsets[point][2]); };
    const auto sweepColour = [sweep = view.sweep](std::size_t point) {
        if (sweep->moving[point] != 0) {
            return Rgb{255, 50, 50};
        }
        return Rgb{245, 245, 245};
    };
    const auto sweep = std::make_shared<const PointCloud>(PointCloud{.offsets = view.sweep->points});
    Cut cut;
    if (ceilingHidden_->isChecked()) {
        cut.box.max[2] = floorHeight + 1;
    }
    viewport_->setCut(cut);
    viewport_->showContent(
        {.clouds = {{sweep, {}, sweepColour}, {view.map, {}, mapColour}}, .notice = noticeFor(view)});
    viewport_->annotate({{.points = view.way, .ringed = false}, {{robot}, toQt(fleet_.liveMap()->robot())}});
    // The camera is fitted again each time the map has grown by an eighth.
    if (view.map->size() > framedAt_ + framedAt_ / 8) {
        framedAt_ = view.map->size();
        viewport_->keepAllInView();
    }
}

void LiveMapView::keep() {
    const auto map = fleet_.liveMap();
    session_.editInBackground(
        tr("Keep the map"),
        [map, simulated = fleet_.isSimulated()](Project& project, const Progress&) {
            addMapAsScan(project, map->map(), "Map", simulated);
            return doubtsAbout(map->view()->counts);
        },
        [this] {
            const Scan& scan = session_.project().scans.back();
            session_.document().select({.scan = scan.id});
            Q_EMIT session_.status(tr("%1 is a scan now: see Inspect").arg(toQt(scan.name)));
        });
}

} // namespace thermarover::gui
