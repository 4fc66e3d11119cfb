#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

class QMenu;

namespace thermarover::gui {

/// Merges the second room that is clicked into the first, which is the selected one.
class MergeTool : public MapTool {
public:
    explicit MergeTool(Session& session) : session_(session) {}

    void click(const Pointer& pointer) override;

private:
    Session& session_;
};

/// Cuts a room along a line that is dragged, or clicked at both ends.
class SplitTool : public MapTool {
public:
    explicit SplitTool(Session& session) : session_(session) {}

    void hover(const Pointer& pointer) override { pointer_ = pointer.position; }
    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override { hover(pointer); }
    void endDrag(const Pointer& pointer) override { click(pointer); }
    bool cancel() override { return std::exchange(start_, std::nullopt).has_value(); }
    void paint(Canvas& canvas) override;

private:
    Session& session_;
    std::optional<Point2> start_;
    Point2 pointer_;
};

void outlineRoomAt(Session& session, const Polyline& corners);

/// Adds what can be done to a room at once: merging it with a neighbour, renaming, ignoring and deleting it.
void addRoomActions(QMenu& menu, Session& session, const Room& room);

} // namespace thermarover::gui
