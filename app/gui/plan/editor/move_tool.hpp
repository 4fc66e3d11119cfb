#pragma once

#include "gui/plan/editor/snapping.hpp"
#include "gui/plan_view/select_tool.hpp"

namespace thermarover::gui {

/// Selects, and also moves the nodes that are dragged. A double click splits a lane.
class MoveTool : public SelectTool {
public:
    using SelectTool::SelectTool;

    void doubleClick(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override;
    void endDrag(const Pointer& pointer) override;
    bool cancel() override;
    void paint(Canvas& canvas) override;

private:
    std::set<std::string> moving_;
    Polyline neighbours_;
    Point2 origin_; ///< Of the node that is held.
    Snap snap_;
};

} // namespace thermarover::gui
