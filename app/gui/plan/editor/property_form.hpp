#pragma once

#include "gui/plan_view/plan_page.hpp"
#include "gui/session/session.hpp"

namespace thermarover::gui {

/// The properties of the selected rooms, nodes, lanes or floor, to read and to change. Hidden when there are none.
class PropertyForm : public Form {
    Q_OBJECT

public:
    explicit PropertyForm(Session& session);

    /// The page in front, whose own rows come first.
    void setPage(PlanPage& page);

private:
    void rebuild();
    bool addRows();
    void showRoom(const Room& room);
    void showNode(const Node& node);
    void showNodes();
    void showFloor(const Floor& floor);
    void addWaysToOtherFloors(const Node& node);
    void addTags(const Node& node);

    Session& session_;
    PlanPage* page_ = nullptr;
};

/// Removes the selected nodes and lanes.
void deleteSelection(Session& session);

} // namespace thermarover::gui
