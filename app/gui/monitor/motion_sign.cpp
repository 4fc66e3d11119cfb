#include "gui/monitor/motion_sign.hpp"

#include "gui/session/wording.hpp"
#include "gui/widgets/common/text.hpp"

#include <QApplication>
#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {

MotionSign::MotionSign(LiveFleet& fleet, ExplorationRun& exploration)
    : fleet_(fleet), exploration_(exploration), label_(new QLabel), stop_(new QPushButton(tr("Stop (F8)"))) {
    label_->setAccessibleName(tr("Motion of the robots"));
    label_->setTextFormat(Qt::PlainText);
    stop_->setToolTip(tr("Stop all robots. It is not a safety-rated emergency stop."));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 0, 4, 0);
    row->addStretch();
    row->addWidget(label_);
    row->addWidget(stop_);
    connect(stop_, &QPushButton::clicked, this, [this] { stopAll(fleet_, exploration_); });
    connect(&fleet, &LiveFleet::ticked, this, &MotionSign::refresh);
    connect(&exploration, &ExplorationRun::changed, this, &MotionSign::refresh);
    QApplication::instance()->installEventFilter(this);
    refresh();
}

bool MotionSign::eventFilter(QObject* receiver, QEvent* event) {
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_F8) {
        stopAll(fleet_, exploration_);
        return true;
    }
    return QWidget::eventFilter(receiver, event);
}

void stopAll(LiveFleet& fleet, ExplorationRun& exploration) {
    if (fleet.takesOrders()) {
        fleet.order({MissionOrder::Verb::Stop});
    }
    if (exploration.drivesRealRobot()) {
        exploration.finishHere();
    }
}

void MotionSign::refresh() {
    const FleetState& state = fleet_.state();
    const MissionPhase phase = state.mission.phase;
    const bool real = fleet_.takesOrders() && !fleet_.isSimulated();
    const bool exploring = exploration_.drivesRealRobot();
    QString text;
    bool alarming = false;
    if (const auto unconfirmed = state.unconfirmedStops(); fleet_.takesOrders() && !unconfirmed.empty()) {
        constexpr std::size_t mostNamed = 2;
        if (unconfirmed.size() > mostNamed) {
            text = tr("Stop not confirmed by %1 robots").arg(unconfirmed.size());
        } else {
            text = tr("Stop not confirmed by %1").arg(joined(unconfirmed));
        }
        alarming = true;
    } else if (exploring && exploration_.state() != nullptr && exploration_.state()->stopping) {
        text = tr("Stop not confirmed by the exploring robot");
        alarming = true;
    } else if (real && phase == MissionPhase::Resting) {
        text = tr("Real robots will move at %1").arg(clockTime(state.mission.nextRound).left(5));
    } else if (exploring || (real && (isUnderWay(phase) || state.isAnyOnItsWay()) && !isPaused(phase))) {
        text = tr("Real robots are moving");
    }
    if (text != label_->text()) {
        label_->setText(text);
        QString style = "font-weight: bold; padding: 3px 10px; border-radius: 4px; ";
        if (alarming) {
            style += "background: #c62828; color: white";
        } else {
            style += "background: #ffc107; color: black";
        }
        label_->setStyleSheet(style);
    }
    label_->setVisible(!text.isEmpty());
    stop_->setVisible(!text.isEmpty());
}

} // namespace thermarover::gui
