#include "dxf_entities.hpp"

#include "dxf_hatch.hpp"
#include "dxf_shapes.hpp"
#include "dxf_text.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

namespace dxf_code {
enum Code {
    Path = 1,
    Name = 2,
    LineType = 6,
    Layer = 8,
    Variable = 9,
    X = 10,
    Y = 20,
    Z = 30,
    StartWidth = 40,
    EndWidth = 41,
    Bulge = 42,
    ConstantWidth = 43,
    Dash = 49,
    Invisible = 60,
    Colour = 62,
    PaperSpace = 67,
    EmbeddedObject = 101, ///< What follows it uses the entity's own codes for something else.
    NormalZ = 230,
    Weight = 370,
    FirstExtended = 1000 ///< From here on the codes carry other programs' data.
};
} // namespace dxf_code

std::string nameIn(const DxfEntity& entity, int code) {
    std::string name = entity.text(code);
    if (name.find('\\') != std::string::npos) {
        return plainDxfLines(name).front();
    }
    return name;
}

DxfStyle styleOf(const DxfEntity& entity) {
    constexpr int byLayerColour = 256;
    const auto whole = [&](int code) { return static_cast<int>(std::clamp(entity.number(code), 0.0, 1e6)); };
    DxfStyle style{nameIn(entity, dxf_code::Layer), lowerCase(entity.text(dxf_code::LineType)),
                   whole(dxf_code::Colour) % byLayerColour, whole(dxf_code::Weight)};
    if (style.layer.empty()) {
        style.layer = "0";
    }
    if (style.lineType == "bylayer" || style.lineType == "byblock") {
        style.lineType.clear();
    }
    return style;
}

bool isInvisible(const DxfEntity& entity) {
    const bool isAttribute = entity.type == "ATTRIB" || entity.type == "ATTDEF";
    return entity.number(dxf_code::Invisible) != 0 || (isAttribute && entity.hasFlag(1));
}

/// The coordinates of most flat entities are in their own plane, which may stand upright.
bool isTilted(const DxfEntity& entity) {
    static const std::set<std::string> inOwnPlane{"ARC",        "CIRCLE",   "HATCH", "INSERT",
                                                  "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE"};
    constexpr double leastCosine = 0.99;
    return inOwnPlane.contains(entity.type) && std::abs(entity.number(dxf_code::NormalZ, 1)) < leastCosine;
}

std::vector<DxfVertex> verticesOfLightPolyline(const DxfEntity& entity) {
    const double width = entity.number(dxf_code::ConstantWidth);
    std::vector<DxfVertex> vertices;
    for (const DxfGroup& group : entity.groups) {
        if (group.code == dxf_code::X) {
            vertices.push_back({{group.number(), 0}, 0, width, width});
        } else if (vertices.empty()) {
            continue;
        } else if (group.code == dxf_code::Y) {
            vertices.back().position.y = group.number();
        } else if (group.code == dxf_code::Bulge) {
            vertices.back().bulge = group.number();
        } else if (group.code == dxf_code::StartWidth && width == 0) {
            vertices.back().startWidth = group.number();
        } else if (group.code == dxf_code::EndWidth && width == 0) {
            vertices.back().endWidth = group.number();
        }
    }
    return vertices;
}

std::vector<DxfVertex> verticesOfPolyline(const DxfEntity& polyline, const std::vector<DxfEntity>& records) {
    constexpr int splineFrameFlag = 16;
    std::vector<DxfVertex> vertices;
    for (const DxfEntity& record : records) {
        if (!record.hasFlag(splineFrameFlag)) {
            vertices.push_back({{record.number(dxf_code::X), record.number(dxf_code::Y)},
                                record.number(dxf_code::Bulge),
                                record.number(dxf_code::StartWidth, polyline.number(dxf_code::StartWidth)),
                                record.number(dxf_code::EndWidth, polyline.number(dxf_code::EndWidth))});
        }
    }
    return vertices;
}

/// Takes the entities of a file in their order.
class DrawingBuilder {
public:
    void take(DxfEntity entity) {
        if (entity.type == "VERTEX") {
            vertices_.push_back(std::move(entity));
            return;
        }
        finishPolyline();
        if (entity.type == "SECTION") {
            section_ = entity.text(dxf_code::Name);
            readUnit(entity);
        } else if (entity.type == "ENDSEC") {
            section_.clear();
            block_ = &drawing_.model;
        } else if (section_ == "ENTITIES" || section_ == "BLOCKS") {
            takeDrawn(std::move(entity));
        } else {
            takeDefinition(entity);
        }
    }

    DxfDrawing finish() && { return std::move(drawing_); }

private:
    void readUnit(const DxfEntity& header) {
        for (std::size_t group = 1; group < header.groups.size(); ++group) {
            if (header.groups[group - 1].code == dxf_code::Variable && header.groups[group - 1].value == "$INSUNITS") {
                drawing_.unitCode = static_cast<int>(std::clamp(header.groups[group].number(), 0.0, 1e6));
            }
        }
    }

    void takeDefinition(const DxfEntity& entity) {
        // A dash of negative length is a gap.
        const auto isGap = [](const DxfGroup& group) { return group.code == dxf_code::Dash && group.number() < 0; };
        const std::string name = nameIn(entity, dxf_code::Name);
        if (entity.type == "LAYER") {
            const bool frozen = entity.hasFlag(1);
            drawing_.layers[foldedCase(name)] = {name, frozen || entity.number(dxf_code::Colour) < 0, frozen,
                                                 lowerCase(entity.text(dxf_code::LineType))};
        } else if (entity.type == "LTYPE" && std::ranges::any_of(entity.groups, isGap)) {
            drawing_.dashedLineTypes.insert(lowerCase(name));
        } else if (entity.type == "SPATIAL_FILTER" && entity.number(71) != 0) {
            ++drawing_.clippedInserts;
        }
    }

    void beginBlock(const DxfEntity& entity) {
        constexpr int externalFlags = 4 | 8;
        const std::string name = entity.text(dxf_code::Name);
        block_ = &drawing_.blocks[foldedCase(name)];
        block_->base = {entity.number(dxf_code::X), entity.number(dxf_code::Y)};
        if (entity.hasFlag(externalFlags)) {
            const std::string path = entity.text(dxf_code::Path);
            block_->externalFile = path.empty() ? name : path.substr(path.find_last_of("/\\") + 1);
        }
    }

    void takeDrawn(DxfEntity entity) {
        constexpr int constantFlag = 2;
        // An attribute belongs to the INSERT before it, and is hidden with it.
        const bool isOfHiddenInsert = entity.type == "ATTRIB" && insertIsHidden_;
        if (entity.type == "INSERT") {
            const auto layer = drawing_.layers.find(foldedCase(styleOf(entity).layer));
            insertIsHidden_ = isInvisible(entity) || entity.number(dxf_code::PaperSpace) != 0 ||
                              (layer != drawing_.layers.end() && layer->second.frozen);
        }
        if (entity.type == "BLOCK") {
            beginBlock(entity);
        } else if (entity.type == "ENDBLK") {
            block_ = &drawing_.model;
        } else if (entity.type == "SEQEND" || entity.type == "EOF" ||
                   (entity.type == "ATTDEF" && !entity.hasFlag(constantFlag))) {
            return;
        } else if (entity.number(dxf_code::PaperSpace) != 0) {
            ++drawing_.paperSpaceEntities;
        } else if (isInvisible(entity) || isOfHiddenInsert) {
            ++drawing_.invisibleEntities;
        } else if (entity.type == "POLYLINE") {
            polyline_ = std::move(entity);
        } else {
            draw(entity);
        }
    }

    void draw(const DxfEntity& entity) {
        const DxfStyle style = styleOf(entity);
        if (isTilted(entity)) {
            ++block_->undrawn[{style.layer, "tilted " + entity.type}];
        } else if (DxfShapeReader::reads(entity.type)) {
            shapes_.draw(entity, style, *block_);
        } else if (entity.type == "LWPOLYLINE") {
            addPolyline(entity, verticesOfLightPolyline(entity));
        } else if (entity.type == "POLYLINE") {
            addPolyline(entity, verticesOfPolyline(entity, vertices_));
        } else if (entity.type == "HATCH") {
            block_->layers[{style.layer}].areas.push_back(ringsOfHatch(entity.groups));
        } else if (entity.type == "MLINE") {
            std::ranges::move(linesOfMultiline(entity), std::back_inserter(block_->layers[style].lines));
        } else if (entity.type == "3DFACE") {
            DxfFace& face = block_->faces[style].emplace_back();
            for (int corner = 0; corner < 4 && entity.find(dxf_code::X + corner) != nullptr; ++corner) {
                face.push_back({{entity.number(dxf_code::X + corner), entity.number(dxf_code::Y + corner)},
                                entity.number(dxf_code::Z + corner)});
            }
        } else {
            ++block_->undrawn[{style.layer, entity.type}];
        }
    }

    void addPolyline(const DxfEntity& entity, std::vector<DxfVertex> vertices) {
        // A shape that was mirrored in the CAD program is stored as seen from below.
        if (entity.number(dxf_code::NormalZ) < 0) {
            for (DxfVertex& vertex : vertices) {
                vertex.position.x = -vertex.position.x;
                vertex.bulge = -vertex.bulge;
            }
        }
        const DxfStyle style = styleOf(entity);
        const bool closed = entity.hasFlag(1);
        addDxfPolyline(vertices, closed, block_->layers[style]);
        for (DxfBand& band : bandsOfPolyline(vertices, closed)) {
            block_->bands[style].push_back(std::move(band));
        }
    }

    /// A POLYLINE's vertices are entities of their own, and end where something else begins.
    void finishPolyline() {
        constexpr int meshFlags = 16 | 64;
        if (polyline_ && polyline_->hasFlag(meshFlags)) {
            std::ranges::move(facesOfMesh(*polyline_, vertices_),
                              std::back_inserter(block_->faces[styleOf(*polyline_)]));
        } else if (polyline_) {
            draw(*polyline_);
        }
        polyline_.reset();
        vertices_.clear();
    }

    DxfDrawing drawing_;
    DxfBlock* block_ = &drawing_.model;
    DxfShapeReader shapes_;
    std::string section_;
    std::optional<DxfEntity> polyline_;
    std::vector<DxfEntity> vertices_;
    bool insertIsHidden_ = false;
};

} // namespace

DxfDrawing parseDxf(std::string_view text, const Progress& progress) {
    const std::size_t size = text.size();
    DrawingBuilder builder;
    DxfEntity entity;
    bool inEmbeddedObject = false;
    for (std::size_t line = 1; !text.empty(); line += 2) {
        if (line % 65536 == 1) {
            progress.report(1 - static_cast<double>(text.size()) / static_cast<double>(size), "Reading the drawing");
        }
        const std::string_view word = trimmed(takeLine(text));
        const auto code = parseNumber(word);
        if (!code || !(*code >= 0 && *code < 1100)) {
            throw InputError({{}, fmt::format("line {}", line)}, inQuotes(word) + " stands where DXF has a group code",
                             "Export the drawing again as ASCII DXF.");
        }
        std::string value(trimmed(takeLine(text)));
        if (*code == 0) {
            builder.take(std::exchange(entity, {std::move(value)}));
            inEmbeddedObject = false;
        } else if (*code == static_cast<int>(dxf_code::EmbeddedObject)) {
            inEmbeddedObject = true;
        } else if (!inEmbeddedObject && *code < static_cast<int>(dxf_code::FirstExtended)) {
            entity.groups.push_back({static_cast<int>(*code), std::move(value)});
        }
        if (entity.type == "EOF") {
            builder.take(std::move(entity));
            return std::move(builder).finish();
        }
    }
    throw InputError("the drawing is cut short", "Copy or export it again.");
}

} // namespace thermarover
