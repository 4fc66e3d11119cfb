#include "gui/plan_view/plan_page.hpp"

#include "gui/common/theme.hpp"

#include <QAction>

namespace thermarover::gui {

PlanPage::PlanPage(Session& session, QString title) : session_(session), title_(std::move(title)) {
    connect(&session.jobs(), &JobRunner::busyChanged, this, &QWidget::setDisabled);
}

QAction* PlanPage::addTool(const QString& iconName, const QString& name, const QKeySequence& key, const QString& hint,
                           std::shared_ptr<MapTool> tool) {
    auto* action = new QAction(icon(iconName), name, this);
    action->setCheckable(true);
    action->setShortcut(key);
    action->setStatusTip(hint);
    action->setToolTip(QString("%1 (%2)").arg(name, key.toString()));
    tools_.push_back({action, std::move(tool)});
    return action;
}

void PlanPage::follow(QObject* owner, const std::function<void()>& refresh) const {
    connect(&document(), &Document::changed, owner, refresh);
    connect(&document(), &Document::selectionChanged, owner, refresh);
    connect(&document(), &Document::currentFloorChanged, owner, refresh);
    refresh();
}

} // namespace thermarover::gui
