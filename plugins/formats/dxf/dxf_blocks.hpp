#pragma once

#include "thermarover/architect_plans/layers.hpp"

#include <QTransform>
#include <map>
#include <set>

namespace thermarover {

/// How an entity is drawn. What it leaves to its layer is empty or zero.
struct DxfStyle {
    std::string layer;
    std::string lineType; ///< In lower case.
    int colour = 0;       ///< AutoCAD's index.
    int weight = 0;       ///< Hundredths of a millimetre.

    friend auto operator<=>(const DxfStyle&, const DxfStyle&) = default;
};

struct DxfLayer {
    bool switchedOff = false;
    std::string lineType;
};

/// The model space of a drawing, or one of the blocks that it can place.
struct DxfBlock {
    struct Insert {
        std::string block;
        std::string layer;
        QTransform placement;
    };

    Point2 base;
    std::map<DxfStyle, DrawingLayer> layers;
    std::vector<Insert> inserts;
};

struct DxfDrawing {
    DxfBlock model;
    std::map<std::string, DxfBlock> blocks;
    std::map<std::string, DxfLayer> layers;
    std::set<std::string> dashedLineTypes;
    int unitCode = 0; ///< $INSUNITS
};

/// The model space with every block drawn out where it is placed. A layer's dashed lines become a layer of their own.
/// So do its colours, weights and telling blocks, if its name tells nothing. Throws InputError if blocks hold
/// themselves.
std::vector<DrawingLayer> flattened(const DxfDrawing& drawing);

} // namespace thermarover
