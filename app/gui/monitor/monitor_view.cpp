#include "gui/monitor/monitor_view.hpp"

#include "gui/monitor/fleet_map.hpp"
#include "gui/monitor/live_map_view.hpp"
#include "gui/monitor/motion_sign.hpp"
#include "gui/monitor/record_slider.hpp"
#include "gui/monitor/sensor_views.hpp"
#include "gui/plan_view/building_view.hpp"
#include "gui/plan_view/floor_chooser.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QStackedWidget>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

QString describeSource(const LiveFleet& fleet) {
    const LinkTraits& traits = fleet.traits();
    if (fleet.isAttached()) {
        return fleet.isSimulated() ? MonitorView::tr("Simulated, by the service")
                                   : MonitorView::tr("Live, from the service");
    }
    if (traits.recorded && traits.simulated) {
        return MonitorView::tr("Replay of a simulation");
    }
    if (traits.recorded) {
        return MonitorView::tr("Replay");
    }
    if (traits.simulated) {
        return MonitorView::tr("Simulated");
    }
    return MonitorView::tr("Live");
}

/// Returns its switch.
QAction* addBuildingView(const Session& session, const LiveFleet& fleet, QStackedWidget& pages) {
    auto* view = new BuildingView(session.document());
    const auto follow = [view, &fleet] {
        std::vector<BuildingView::ShownRobot> robots;
        for (const RobotState& robot : fleet.state().robots) {
            if (robot.place) {
                const int index = static_cast<int>(&robot - fleet.state().robots.data());
                robots.push_back(
                    {toQt(robot.name), robotColour(index), robot.place->body.floor, robot.place->body.pose.position});
            }
        }
        view->showRobots(std::move(robots));
    };
    QObject::connect(&fleet, &LiveFleet::updated, view, follow);
    QObject::connect(&fleet, &LiveFleet::openChanged, view, follow);
    return view->makeSwitch(pages);
}

} // namespace

MonitorView::MonitorView(Session& session, LiveFleet& fleet, ExplorationRun& exploration, Pointing& pointing)
    : fleet_(fleet),
      map_(new FleetMap(session, fleet, exploration, pointing)),
      sensors_(new SensorViews(session, fleet)),
      views_(new QSplitter) {
    views_->setHandleWidth(1);
    views_->addWidget(map_);
    views_->addWidget(sensors_);
    views_->setStretchFactor(0, 1);
    views_->setSizes({560, 290});
    auto* pages = new QStackedWidget;
    pages->addWidget(views_);
    auto* liveMap = new LiveMapView(session, fleet);
    pages->addWidget(liveMap);
    connect(&fleet, &LiveFleet::mappingChanged, pages, [this, pages, liveMap] {
        if (fleet_.liveMap()) {
            pages->setCurrentWidget(liveMap);
        } else {
            pages->setCurrentWidget(views_);
        }
    });
    connect(&exploration, &ExplorationRun::changed, sensors_,
            [this, &exploration] { sensors_->setVisible(exploration.state() == nullptr); });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(makeToolBar(session, exploration, addBuildingView(session, fleet, *pages)));
    column->addWidget(pages, 1);
    column->addWidget(makeTimeBar());
    connect(&fleet, &LiveFleet::chosenChanged, this, [&] {
        if (fleet.chosen() != nullptr && fleet.chosen()->place) {
            session.document().showFloor(fleet.chosen()->place->body.floor);
        }
    });
}

QWidget* MonitorView::makeStopButton(ExplorationRun& exploration) {
    auto* stop = new QPushButton(tr("Stop all"));
    stop->setToolTip(
        tr("Cancel every robot's goal (F8, in any workspace). The order is repeated until each robot confirms it."));
    stop->setStyleSheet("QPushButton:enabled { background: #c62828; color: white; border: none; border-radius: 4px; } "
                        "QPushButton { font-weight: bold; padding: 5px 14px; }"
                        "QPushButton:focus { border: 2px solid palette(text); }");
    connect(stop, &QPushButton::clicked, this, [this, &exploration] { stopAll(fleet_, exploration); });
    const auto follow = [this, stop, &exploration] {
        stop->setEnabled(fleet_.takesOrders() || exploration.drivesRealRobot());
    };
    connect(&fleet_, &LiveFleet::openChanged, stop, follow);
    connect(&exploration, &ExplorationRun::changed, stop, follow);
    follow();
    return stop;
}

QToolBar* MonitorView::makeToolBar(Session& session, ExplorationRun& exploration, QAction* buildingSwitch) {
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    bar->addWidget(makeStopButton(exploration));
    auto* warning = new QLabel(tr("Not a safety-rated emergency stop"));
    warning->setContentsMargins(8, 0, 8, 0);
    bar->addWidget(warning);
    bar->addSeparator();

    QAction* block = bar->addAction(icon("block"), tr("Block or open a lane"));
    block->setCheckable(true);
    connect(block, &QAction::toggled, map_, &FleetMap::setBlocking);
    connect(map_, &MapView::escaped, block, [block] { block->setChecked(false); });
    bar->addAction(icon("fit"), tr("Show the whole floor"), map_, &FleetMap::showWholeFloor);
    bar->addAction(buildingSwitch);
    addMappingAction(*bar);
    addModelAction(*bar);
    addFloorChooser(*bar, session.document());

    const auto follow = [=, this] {
        block->setEnabled(fleet_.takesOrders() && !fleet_.site().network.edges.empty());
        block->setChecked(false);
    };
    connect(&fleet_, &LiveFleet::openChanged, bar, follow);
    follow();
    return bar;
}

void MonitorView::addMappingAction(QToolBar& bar) {
    QAction* mapping = bar.addAction(icon("scan"), tr("Map in 3D"));
    mapping->setToolTip(tr("Build a 3D map from the chosen robot's lidar. Switching it off discards the map."));
    mapping->setCheckable(true);
    mapping->setEnabled(false);
    connect(mapping, &QAction::triggered, &fleet_, &LiveFleet::setMapping);
    connect(&fleet_, &LiveFleet::mappingChanged, &bar,
            [this, mapping] { mapping->setChecked(fleet_.liveMap() != nullptr); });
    connect(&fleet_, &LiveFleet::ticked, &bar, [this, mapping] {
        // A mission's record has too few clouds to make a map from.
        const bool hasLiveLidar = !fleet_.traits().recorded && fleet_.chosen() != nullptr && fleet_.chosen()->cloud;
        mapping->setEnabled(fleet_.liveMap() || fleet_.traits().hasEverySweep || hasLiveLidar);
    });
}

void MonitorView::addModelAction(QToolBar& bar) {
    QAction* model = bar.addAction(icon("inspect"), tr("Thermal model"));
    model->setToolTip(tr("Show the thermal model of this floor as it grows, in place of the live scan"));
    model->setCheckable(true);
    model->setEnabled(false);
    connect(model, &QAction::toggled, this, [this](bool shown) {
        sensors_->showModel(shown);
        const int side = shown ? views_->width() / 2 : views_->width() / 3;
        views_->setSizes({views_->width() - side, side});
    });
    connect(&fleet_, &LiveFleet::surveyChanged, &bar, [this, model] {
        if (const bool hasSurvey = fleet_.survey() != nullptr; hasSurvey != model->isEnabled()) {
            model->setEnabled(hasSurvey);
            model->setChecked(hasSurvey);
        }
    });
}

QWidget* MonitorView::makeTimeBar() {
    auto* bar = new QWidget;
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(8, 3, 8, 3);
    QLabel* kind = makeHeading({});
    auto* time = new QLabel;
    auto* slider = new RecordSlider(fleet_);
    auto* speed = new QComboBox;
    speed->setAccessibleName(tr("Speed"));
    speed->setToolTip(tr("Choose how many times faster than real time it runs, as far as the computer keeps up"));
    speed->addItem(tr("Paused"), 0);
    for (const int factor : {1, 2, 5, 20, 100}) {
        speed->addItem(QString("%1×").arg(factor), factor);
    }
    row->addWidget(kind);
    row->addWidget(time);
    row->addWidget(slider, 1000);
    row->addStretch(1);
    row->addWidget(speed);

    connect(speed, &QComboBox::activated, this, [this, speed] { fleet_.setSpeed(speed->currentData().toDouble()); });
    connect(&fleet_, &LiveFleet::ticked, bar, [=, this] {
        const LinkTraits& traits = fleet_.traits();
        bar->setVisible(fleet_.isOpen());
        kind->setText(describeSource(fleet_));
        time->setText(clockTime(fleet_.now()));
        speed->setVisible(traits.simulated || traits.recorded);
        speed->setCurrentIndex(speed->findData(static_cast<int>(fleet_.speed())));
    });
    kind->setWordWrap(false);
    bar->hide();
    return bar;
}

} // namespace thermarover::gui
