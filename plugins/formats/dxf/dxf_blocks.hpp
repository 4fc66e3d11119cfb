#pragma once

#include "dxf_walls.hpp"

#include "thermarover/core/account.hpp"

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
    std::string name; ///< As the table of layers spells it.
    bool switchedOff = false;
    bool frozen = false; ///< This also hides whatever a block on it has on other layers.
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
    std::map<DxfStyle, std::vector<DxfBand>> bands;
    std::map<DxfStyle, std::vector<DxfFace>> faces;
    std::vector<Insert> inserts;
    /// How many entities are not drawn, by their layer and their type.
    std::map<std::pair<std::string, std::string>, std::size_t> undrawn;
    std::string externalFile; ///< Where the block is only a reference to another drawing.
};

struct DxfDrawing {
    DxfBlock model;
    /// These two are by their names in folded case, since DXF ignores letter case.
    std::map<std::string, DxfBlock> blocks;
    std::map<std::string, DxfLayer> layers;
    std::set<std::string> dashedLineTypes;
    int unitCode = 0; ///< $INSUNITS
    std::size_t invisibleEntities = 0;
    std::size_t paperSpaceEntities = 0;
    std::size_t clippedInserts = 0;
};

struct FlatDrawing {
    std::vector<DrawingLayer> layers;
    std::map<std::string, std::vector<DxfBand>> bands; ///< By the layer's name.

    /// Adds to the layers what polylines of at least this width fill. A narrower one only shows a heavy pen.
    void fillBands(double leastWidth);
};

/// The model space with every block drawn out where it is placed. A layer's dashed lines become a layer of their own.
/// So do its colours, weights and telling blocks, if its name tells nothing. Throws InputError if blocks hold
/// themselves.
FlatDrawing flattened(const DxfDrawing& drawing, Account& account);

} // namespace thermarover
