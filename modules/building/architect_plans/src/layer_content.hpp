#pragma once

#include "thermarover/architect_plans/layers.hpp"

namespace thermarover::drawing {

/// What is drawn on a layer. Lengths are in metres.
struct LayerContent {
    double length = 0;       ///< Of all its lines, and of the outlines of its areas.
    double wallLength = 0;   ///< Of those that outline long strips as thick as a wall.
    double columnLength = 0; ///< Of those that outline plain, compact shapes of a column's size.
    bool onlyTints = false;  ///< It has nothing but light areas.
};

LayerContent contentOf(const DrawingLayer& layer, double metresPerUnit);

/// `mostWall` is the greatest `wallLength` of any layer of the drawing.
LayerRole roleByContent(const LayerContent& content, double mostWall);

} // namespace thermarover::drawing
