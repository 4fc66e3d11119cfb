#pragma once

#include "gui/session/document.hpp"
#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// A point drawn level with, or straight above, nodes near it, or onto the line through two that it lies between.
struct Snap {
    Point2 position;
    std::vector<Polyline> guides;

    void paint(Canvas& canvas) const;
};

/// Nodes in `moving` attract nothing. `neighbours` are those that the point has or will have lanes to.
/// With Ctrl held the pointer is taken as it is.
Snap snapped(const Document& document, const Pointer& pointer, const std::set<std::string>& moving,
             const Polyline& neighbours);

} // namespace thermarover::gui
