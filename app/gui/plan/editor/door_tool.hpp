#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

class QMenu;

namespace thermarover::gui {

/// A click on a wall cuts a door into it, and one on a door asks for its width. A drag moves a door, or draws a new one
/// from jamb to jamb.
class DoorTool : public MapTool {
public:
    DoorTool(Session& session, QWidget* parent) : session_(session), parent_(parent) {}

    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override { line_.back() = pointer.position; }
    void endDrag(const Pointer& pointer) override;
    bool cancel() override { return !std::exchange(line_, {}).empty(); }
    void paint(Canvas& canvas) override;

private:
    Session& session_;
    QWidget* parent_;
    Polyline line_;
    std::string moving_; ///< The door that is dragged, or empty.
};

/// Adds what can be done to the door under the pointer, or else the adding of one there.
void addDoorActions(QMenu& menu, Session& session, const Pointer& pointer);

} // namespace thermarover::gui
