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

MonitorWorkspace::MonitorWorkspace(Session& session, QWidget* window)
    : fleet_(*new LiveFleet(session, window)),
      exploration_(*new ExplorationRun(session, this)),
      panel_(new MissionPanel(session, fleet_, exploration_)) {
    auto* centre =
        new ContentOrHint(new MonitorView(session, fleet_, exploration_),
                          {tr("No building yet"),
                           tr("Open a floor plan and plan a round in Plan, or connect to a robot just to watch it.")});
    auto* details = new ContentOrHint(new FleetDetails(session, fleet_),
                                      {.text = tr("Start the round to see robots, tasks, alerts and charts here.")});
    auto* strip = new QStackedWidget;
    strip->addWidget(details);
    strip->addWidget(makeExplorationDetails(exploration_));
    connect(&exploration_, &ExplorationRun::changed, strip,
            [this, strip] { strip->setCurrentIndex(exploration_.state() != nullptr ? 1 : 0); });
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
            if (const auto* alert = each.as<message::Alert>();
                alert != nullptr && alert->wantsAttention() && fleet_.takesOrders()) {
                // The banner would push the map about under the operator's pointer.
                centre->isVisible() ? Q_EMIT session.status(toQt(alert->text))
                                    : Q_EMIT session.message(Severity::Warning, toQt(alert->text));
                QApplication::alert(window);
            } else if (alert != nullptr && alert->over && fleet_.takesOrders()) {
                Q_EMIT session.messageWithdrawn(toQt(alert->text));
                Q_EMIT session.status(tr("Over: %1").arg(toQt(alert->text)));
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

bool MonitorWorkspace::finishWork() {
    return exploration_.mayLeave(panel_->window()) && panel_->disconnectRobots(true);
}

} // namespace thermarover::gui
