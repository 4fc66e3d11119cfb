#include "geometry.hpp"

#include "breps.hpp"
#include "entities.hpp"

#include <fmt/format.h>
#include <ifcpp/IFC4/include/IfcProduct.h>
#include <ifcpp/IFC4/include/IfcProductRepresentation.h>
#include <ifcpp/geometry/Carve/GeometryConverter.h>

namespace thermarover::ifc {
namespace {

/// About a hundred bytes each. The largest buildings have a few million.
constexpr std::size_t mostFaces = 20'000'000;
/// Metres. Map coordinates stay below this.
constexpr double farthestCoordinate = 1e8;

carve::math::Matrix transformOf(const IfcProduct& product, RepresentationConverter& converter) {
    auto shape = std::make_shared<ProductShapeData>(product.m_entity_id);
    std::unordered_set<IfcObjectPlacement*> applied;
    converter.getPlacementConverter()->convertIfcObjectPlacement(product.m_ObjectPlacement, shape, applied, false);
    return shape->getTransform();
}

bool isUsable(const bim::Vertex& vertex) {
    return norm(vertex.position) < farthestCoordinate && std::abs(vertex.height) < farthestCoordinate;
}

Body transformed(Body body, const carve::math::Matrix& transform) {
    for (bim::Face& face : body.faces) {
        for (auto& ring : face.rings) {
            for (bim::Vertex& vertex : ring) {
                vertex = toVertex(transform * carve::geom::VECTOR(vertex.position.x, vertex.position.y, vertex.height));
                if (!isUsable(vertex)) {
                    return {.whole = false};
                }
            }
        }
    }
    return body;
}

void append(Body& body, const Body& part) {
    body.faces.insert(body.faces.end(), part.faces.begin(), part.faces.end());
    body.whole = body.whole && part.whole;
    if (body.faces.size() > mostFaces) {
        throw std::length_error(fmt::format("an element has over {} faces", mostFaces));
    }
}

void addFacesOf(carve::mesh::MeshSet<3>& meshes, Body& body) {
    for (auto face = meshes.faceBegin(); face != meshes.faceEnd(); ++face) {
        auto& ring = body.faces.emplace_back().rings.emplace_back();
        for (const auto& edge : **face) {
            ring.push_back(toVertex(edge.vert->v));
        }
    }
}

/// A product also has its axis, its footprint, its bounding box and the space that it needs, under other identifiers.
bool isBody(const IfcRepresentation& representation) {
    const std::string identifier = textOf(representation.m_RepresentationIdentifier);
    return identifier.empty() || identifier.starts_with("Body") || identifier == "Facetation" ||
           identifier == "Reference";
}

} // namespace

Geometry::Geometry(const std::shared_ptr<UnitConverter>& units) : metresPerUnit_(units->getLengthInMeterFactor()) {
    auto settings = std::make_shared<GeometrySettings>();
    settings->setHandleStyledItems(false);
    settings->setNumVerticesPerCircle(verticesPerCircle);
    converter_ = std::make_shared<RepresentationConverter>(settings, units);
}

std::optional<double> Geometry::metresOf(const IfcLengthMeasure* length) const {
    if (length == nullptr || !(std::abs(length->m_value * metresPerUnit_) < farthestCoordinate)) {
        return std::nullopt;
    }
    return length->m_value * metresPerUnit_;
}

Placement Geometry::placementOf(const IfcProduct& product) const {
    const carve::math::Matrix transform = transformOf(product, *converter_);
    const bim::Vertex origin = toVertex(transform * carve::geom::VECTOR(0, 0, 0));
    const bim::Vertex ahead = toVertex(transform * carve::geom::VECTOR(1, 0, 0));
    if (!isUsable(origin) || !isUsable(ahead)) {
        return {};
    }
    return {origin, unit(ahead.position - origin.position)};
}

Body Geometry::bodyOf(const IfcProduct& product) {
    Body body;
    if (product.m_Representation) {
        for (const auto& representation : product.m_Representation->m_Representations) {
            if (representation && isBody(*representation) && body.faces.empty()) {
                body = transformed(bodyOf(*representation), transformOf(product, *converter_));
            }
        }
    }
    faceCount_ += body.faces.size();
    if (faceCount_ > mostFaces) {
        throw std::length_error(fmt::format("it has over {} faces", mostFaces));
    }
    return body;
}

const Body& Geometry::bodyOf(const IfcRepresentation& representation) {
    // It is entered before it is read, so one that contains itself ends here.
    const auto [entry, isNew] = bodies_.try_emplace(&representation, Body{.whole = false});
    if (!isNew) {
        return entry->second;
    }
    Body body;
    for (const auto& item : representation.m_Items) {
        if (const auto* mapped = as<IfcMappedItem>(item)) {
            append(body, bodyOf(*mapped));
        } else if (const auto solid = std::dynamic_pointer_cast<IfcGeometricRepresentationItem>(item)) {
            append(body, bodyOf(solid));
        }
    }
    entry->second = std::move(body);
    return entry->second;
}

Body Geometry::bodyOf(const IfcMappedItem& item) {
    const auto& source = item.m_MappingSource;
    if (!source || !source->m_MappedRepresentation) {
        return {.whole = false};
    }
    auto origin = std::make_shared<TransformData>();
    if (const auto placement = std::dynamic_pointer_cast<IfcPlacement>(source->m_MappingOrigin)) {
        converter_->getPlacementConverter()->convertIfcPlacement(placement, origin);
    }
    auto target = std::make_shared<TransformData>();
    if (item.m_MappingTarget) {
        converter_->getPlacementConverter()->convertTransformationOperator(item.m_MappingTarget, target);
    }
    return transformed(bodyOf(*source->m_MappedRepresentation), target->m_matrix * origin->m_matrix);
}

Body Geometry::bodyOf(const std::shared_ptr<IfcGeometricRepresentationItem>& item) const {
    Body body;
    try {
        if (const auto* brep = as<IfcManifoldSolidBrep>(item)) {
            body.faces = facesOf(*brep, *converter_);
        } else {
            const auto shape = std::make_shared<ItemShapeData>();
            converter_->convertIfcGeometricRepresentationItem(item, shape);
            for (const auto* list : {&shape->m_meshsets, &shape->m_meshsets_open}) {
                for (const auto& meshes : *list) {
                    addFacesOf(*meshes, body);
                }
            }
        }
    } catch (const std::exception&) {
        return {.whole = false};
    } catch (const carve::exception&) {
        return {.whole = false};
    }
    const bool onlyLines = as<IfcCurve>(item) != nullptr || as<IfcGeometricSet>(item) != nullptr;
    body.whole = !body.faces.empty() || onlyLines;
    return body;
}

} // namespace thermarover::ifc
