#pragma once

#include "gui/canvas/map_view.hpp"
#include "gui/common/form.hpp"
#include "gui/session/session.hpp"

class QAction;

namespace thermarover::gui {

/// One tab of the Plan workspace: its controls, its tools, what it draws on the plan, and its table below.
class PlanPage : public Form {
    Q_OBJECT

public:
    struct Tool {
        QAction* action; ///< Triggering it takes up the tool. Its status tip says how to use the tool.
        std::shared_ptr<MapTool> tool;
    };

    PlanPage(Session& session, QString title);

    const QString& title() const { return title_; }
    const std::vector<Tool>& tools() const { return tools_; }

    /// The workspace asks once and takes the widget over.
    virtual QWidget* makeDetails() = 0;

    /// Draws over the lanes and under the rooms' names.
    virtual void paint(Canvas& /*canvas*/) const {}

Q_SIGNALS:
    /// Asks to go on to the next tab.
    void finished();

protected:
    Session& session() const { return session_; }
    Document& document() const { return session_.document(); }
    const Project& project() const { return session_.project(); }

    QAction* addTool(const QString& iconName, const QString& name, const QKeySequence& key, const QString& hint,
                     std::shared_ptr<MapTool> tool);

    /// Calls `refresh` now and whenever the project, the selection or the floor changes, for as long as `owner` lives.
    void follow(QObject* owner, const std::function<void()>& refresh) const;

private:
    Session& session_;
    QString title_;
    std::vector<Tool> tools_;
};

} // namespace thermarover::gui
