#include "gui/monitor/monitor_workspace.hpp"

#include "gui/monitor/exploration_parts.hpp"
#include "gui/monitor/fleet_details.hpp"
#include "gui/monitor/mission_panel.hpp"
#include "gui/monitor/monitor_view.hpp"
#include "gui/monitor/motion_sign.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/link/provider.hpp"

#include <QApplication>

namespace thermarover::gui {
namespace {

void announceAlert(Session& session, const message::Alert& alert, const QWidget& centre, QWidget* window) {
    const QString text = toQt(alert.text);
    if (alert.over) {
        Q_EMIT session.messageWithdrawn(text);
        Q_EMIT session.status(MonitorWorkspace::tr("Cleared: %1").arg(text));
    } else if (alert.wantsAttention()) {
        if (centre.isVisible()) {
            // The banner would push the map about under the operator's pointer.
            Q_EMIT session.status(text);
        } else {
            Q_EMIT session.message(Severity::Warning, text);
        }
        QApplication::alert(window);
    }
}

} // namespace

MonitorWorkspace::MonitorWorkspace(Session& session, QWidget* window)
    : fleet_(*new LiveFleet(session, window)),
      exploration_(*new ExplorationRun(session, this)),
      pointing_(*new Pointing(this)),
      panel_(new MissionPanel(session, fleet_, exploration_, pointing_)) {
    auto* centre =
        new ContentOrHint(new MonitorView(session, fleet_, exploration_, pointing_),
                          {tr("No building yet"),
                           tr("Open a floor plan and plan a round in Plan, or connect to a robot just to watch it.")});
    auto* details = new ContentOrHint(new FleetDetails(session, fleet_),
                                      {.text = tr("Start the round to see robots, tasks, alerts and charts here.")});
    auto* strip = new QStackedWidget;
    strip->addWidget(details);
    QWidget* explorationDetails = makeExplorationDetails(exploration_);
    strip->addWidget(explorationDetails);
    connect(&exploration_, &ExplorationRun::changed, strip, [=, this] {
        if (exploration_.state() != nullptr) {
            strip->setCurrentWidget(explorationDetails);
        } else {
            strip->setCurrentWidget(details);
        }
    });
    setParts({tr("Monitor"), icon("monitor"), centre, panel_, strip});
    const auto follow = [=, this, &session] {
        centre->showContent(fleet_.isOpen() || !session.project().floors.empty() || exploration_.state() != nullptr);
        details->showContent(fleet_.isOpen());
    };
    connect(&session.document(), &Document::changed, centre, follow);
    connect(&fleet_, &LiveFleet::openChanged, centre, follow);
    connect(&exploration_, &ExplorationRun::changed, centre, follow);

    connect(&fleet_, &LiveFleet::updated, centre, [=, this, &session](const Messages& arrived) {
        for (const Message& each : arrived) {
            if (const auto* alert = each.as<message::Alert>(); alert != nullptr && fleet_.takesOrders()) {
                announceAlert(session, *alert, *centre, window);
            }
        }
    });
}

MonitorWorkspace::~MonitorWorkspace() {
    delete &fleet_;
}

QWidget* MonitorWorkspace::makeMotionSign() {
    return new MotionSign(fleet_, exploration_);
}

QStringList MonitorWorkspace::filePatterns() const {
    return replayPatterns();
}

bool MonitorWorkspace::takesFolder(const std::filesystem::path& folder) const {
    return isCapture(folder);
}

void MonitorWorkspace::openFile(const std::filesystem::path& file) {
    panel_->replay(file);
    if (fleet_.traits().recorded) {
        Q_EMIT fileOpened(file);
    }
}

bool MonitorWorkspace::goTo(const Destination& destination) {
    if (destination.kind != Destination::Kind::History) {
        return false;
    }
    panel_->openHistory();
    return true;
}

bool MonitorWorkspace::finishWork() {
    return exploration_.mayLeave(panel_->window()) && panel_->disconnectRobots(true);
}

} // namespace thermarover::gui
