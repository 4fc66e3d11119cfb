#pragma once

#include "gui/session/session.hpp"

#include <QWidget>

class QTableWidget;

namespace thermarover::gui {

/// The robots, a row each, to be edited in place.
class FleetTable : public QWidget {
    Q_OBJECT

public:
    explicit FleetTable(Session& session);

private:
    void addActions();
    void refresh();
    void takeCell(int row, int column);

    Session& session_;
    QTableWidget* table_;
};

} // namespace thermarover::gui
