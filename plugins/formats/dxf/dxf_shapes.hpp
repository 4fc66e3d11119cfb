#pragma once

#include "dxf_blocks.hpp"

#include <memory>

namespace thermarover {

/// Draws the entities that dxflib reads well: lines, arcs, curves, texts and placed blocks.
class DxfShapeReader {
public:
    DxfShapeReader();
    DxfShapeReader(const DxfShapeReader&) = delete;
    DxfShapeReader& operator=(const DxfShapeReader&) = delete;
    ~DxfShapeReader();

    static bool reads(const std::string& type);
    void draw(const DxfEntity& entity, const DxfStyle& style, DxfBlock& block);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace thermarover
