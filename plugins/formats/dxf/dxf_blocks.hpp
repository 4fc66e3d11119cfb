#pragma once

#include "thermarover/architect_plans/layers.hpp"

#include <QTransform>
#include <map>

namespace thermarover {

/// The model space of a drawing, or one of the blocks that it can place.
struct DxfBlock {
    struct Insert {
        std::string block;
        std::string layer;
        QTransform placement;
    };

    Point2 base;
    std::map<std::string, DrawingLayer> layers;
    std::vector<Insert> inserts;
};

struct DxfDrawing {
    DxfBlock model;
    std::map<std::string, DxfBlock> blocks;
    std::map<std::string, bool> layersSwitchedOff;
    int unitCode = 0; ///< $INSUNITS
};

/// The model space with every block drawn out where it is placed. Throws InputError if blocks hold themselves.
std::vector<DrawingLayer> flattened(const DxfDrawing& drawing);

} // namespace thermarover
