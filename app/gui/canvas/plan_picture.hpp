#pragma once

#include "gui/canvas/canvas.hpp"

#include "thermarover/floorplan/floor_plan.hpp"

#include <memory>

namespace thermarover::gui {

/// Draws a floor plan in the theme's colours, from smaller copies when zoomed out so that thin walls do not flicker
/// away.
class PlanPicture {
public:
    void draw(Canvas& canvas, const std::shared_ptr<const FloorPlan>& plan);

private:
    std::shared_ptr<const FloorPlan> plan_;
    QColor floorColour_;
    std::vector<QImage> levels_; ///< Each half the size of the one before.
};

} // namespace thermarover::gui
