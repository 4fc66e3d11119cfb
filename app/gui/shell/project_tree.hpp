#pragma once

#include "gui/session/session.hpp"

#include <QTreeWidget>
#include <map>

namespace thermarover::gui {

/// What the project holds. Choosing an entry selects it in every workspace.
class ProjectTree : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProjectTree(Session& session);

private:
    void rebuild();
    QTreeWidgetItem* addEntry(QTreeWidgetItem* parent, const QString& text, const QIcon& symbol,
                              const Selection& selection = {});
    void showSelection();

    Session& session_;
    std::map<QTreeWidgetItem*, Selection> entries_;
};

} // namespace thermarover::gui
