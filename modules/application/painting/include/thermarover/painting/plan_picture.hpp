#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/painting/canvas.hpp"

#include <memory>

namespace thermarover {

/// Draws a floor plan in the theme's colours, from smaller copies when zoomed out so that thin walls do not flicker
/// away.
class PlanPicture {
public:
    void draw(Canvas& canvas, const std::shared_ptr<const FloorPlan>& plan, bool withBackdrop = true);

private:
    std::shared_ptr<const FloorPlan> plan_;
    QColor floorColour_;
    bool withBackdrop_ = false;
    std::vector<QImage> levels_; ///< Each half the size of the one before.
};

} // namespace thermarover
