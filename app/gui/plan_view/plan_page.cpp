#include "gui/plan_view/plan_page.hpp"

#include "gui/plan_view/select_tool.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QAction>

namespace thermarover::gui {

PlanPage::PlanPage(Session& session, QString title, const PlanLayers& layers)
    : session_(session), title_(std::move(title)), layers_(layers) {
    connect(&session.jobs(), &JobRunner::busyChanged, this, &QWidget::setDisabled);
}

QAction* PlanPage::addTool(const QString& iconName, const QString& name, const QKeySequence& key, const QString& hint,
                           std::shared_ptr<MapTool> tool) {
    auto* action = new QAction(icon(iconName), name, this);
    action->setCheckable(true);
    action->setShortcut(key);
    action->setWhatsThis(hint);
    action->setToolTip(QString("%1 (%2)").arg(name, key.toString()));
    tools_.push_back({action, std::move(tool)});
    return action;
}

void PlanPage::addSelectTool() {
    addTool("select", tr("Select"), Qt::Key_V,
            tr("Click a room, lane or place to see its properties. Drag to pan, scroll to zoom."),
            std::make_shared<SelectTool>(session_));
}

void PlanPage::showEvent(QShowEvent* event) {
    Form::showEvent(event);
    Q_EMIT shown();
}

void PlanPage::followWhileShown(const std::function<void()>& refresh) const {
    connect(this, &PlanPage::shown, this, refresh);
    connect(&document(), &Document::changed, this, [this, refresh] {
        if (isVisible()) {
            refresh();
        }
    });
}

void PlanPage::follow(QObject* owner, const std::function<void()>& refresh) const {
    connect(&document(), &Document::changed, owner, refresh);
    connect(&document(), &Document::selectionChanged, owner, refresh);
    connect(&document(), &Document::currentFloorChanged, owner, refresh);
    refresh();
}

} // namespace thermarover::gui
