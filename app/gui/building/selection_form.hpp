#pragma once

#include "gui/common/form.hpp"
#include "gui/session/session.hpp"

namespace thermarover::gui {

/// The properties of the selected room, node, lane or floor. Hidden when there is none.
class SelectionForm : public Form {
    Q_OBJECT

public:
    explicit SelectionForm(Session& session);

private:
    void rebuild();
    void showRoom(const Room& room);
    void showNode(const Node& node);
    void showLane(const Edge& lane);
    void showFloor(const Floor& floor);

    Session& session_;
};

} // namespace thermarover::gui
