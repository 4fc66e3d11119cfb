#include "breps.hpp"

#include "entities.hpp"

#include <ifcpp/IFC4/include/IfcEdgeCurve.h>
#include <ifcpp/geometry/Carve/GeometryConverter.h>

#include <numbers>

namespace thermarover::ifc {
namespace {

using Path = std::vector<vec3>;

bool isTrue(const std::shared_ptr<IfcBoolean>& flag) {
    return !flag || flag->m_value;
}

vec3 positionOf(const std::shared_ptr<IfcVertex>& vertex, RepresentationConverter& converter) {
    vec3 position;
    if (!PointConverter::convertIfcVertex(vertex, position, converter.getUnitConverter()->getLengthInMeterFactor())) {
        throw std::runtime_error("an edge has no vertex");
    }
    return position;
}

/// The points between two on a circle, which is all of it if they are the same.
Path arcBetween(const IfcCircle& circle, const vec3& start, const vec3& end, bool anticlockwise,
                RepresentationConverter& converter) {
    auto frame = std::make_shared<TransformData>();
    if (const auto placement = std::dynamic_pointer_cast<IfcPlacement>(circle.m_Position)) {
        converter.getPlacementConverter()->convertIfcPlacement(placement, frame);
    }
    const vec3 centre = frame->m_matrix * carve::geom::VECTOR(0, 0, 0);
    vec3 normal = frame->m_matrix * carve::geom::VECTOR(0, 0, 1) - centre;
    if (!anticlockwise) {
        normal = -normal;
    }
    const vec3 first = start - centre;
    const vec3 quarter = cross(normal, first);
    constexpr double fullTurn = 2 * std::numbers::pi;
    constexpr double noTurn = 1e-6; // Radians: the rounding of a file's numbers.
    double sweep = std::atan2(dot(end - centre, quarter), dot(end - centre, first));
    if (sweep < noTurn) {
        sweep += fullTurn;
    }
    Path between;
    const double steps = std::ceil(verticesPerCircle * sweep / fullTurn);
    for (int step = 1; step < steps; ++step) {
        const double angle = sweep * step / steps;
        between.push_back(centre + first * std::cos(angle) + quarter * std::sin(angle));
    }
    return between;
}

/// The points of an edge between its two vertices. Curves other than circles and splines are taken as straight.
Path pointsWithin(const IfcEdgeCurve& edge, const vec3& start, const vec3& end, RepresentationConverter& converter) {
    std::shared_ptr<IfcCurve> curve = edge.m_EdgeGeometry;
    bool forwards = isTrue(edge.m_SameSense);
    if (const auto* trimmed = as<IfcTrimmedCurve>(curve)) {
        forwards = forwards == isTrue(trimmed->m_SenseAgreement);
        curve = trimmed->m_BasisCurve;
    } else if (as<IfcBSplineCurve>(curve) != nullptr) {
        Path points;
        Path segmentStarts;
        converter.getCurveConverter()->convertIfcCurve(curve, points, segmentStarts);
        if (!forwards) {
            std::ranges::reverse(points);
        }
        return points;
    }
    if (const auto* circle = as<IfcCircle>(curve)) {
        return arcBetween(*circle, start, end, forwards, converter);
    }
    return {};
}

Path pathOf(const IfcEdgeLoop& loop, RepresentationConverter& converter) {
    Path path;
    for (const auto& oriented : loop.m_EdgeList) {
        if (!oriented || !oriented->m_EdgeElement) {
            throw std::runtime_error("a loop lacks an edge");
        }
        const vec3 start = positionOf(oriented->m_EdgeElement->m_EdgeStart, converter);
        const vec3 end = positionOf(oriented->m_EdgeElement->m_EdgeEnd, converter);
        Path points;
        if (const auto* edge = as<IfcEdgeCurve>(oriented->m_EdgeElement)) {
            points = pointsWithin(*edge, start, end, converter);
        }
        if (isTrue(oriented->m_Orientation)) {
            path.push_back(start);
        } else {
            path.push_back(end);
            std::ranges::reverse(points);
        }
        path.insert(path.end(), points.begin(), points.end());
    }
    return path;
}

} // namespace

std::vector<bim::Face> facesOf(const IfcManifoldSolidBrep& brep, RepresentationConverter& converter) {
    std::vector<bim::Face> faces;
    if (!brep.m_Outer) {
        return faces;
    }
    for (const auto& source : brep.m_Outer->m_CfsFaces) {
        if (!source) {
            throw std::runtime_error("a shell lacks a face");
        }
        bim::Face face;
        for (const auto& bound : source->m_Bounds) {
            Path path;
            if (!bound) {
                throw std::runtime_error("a face lacks a bound");
            }
            if (const auto* edges = as<IfcEdgeLoop>(bound->m_Bound)) {
                path = pathOf(*edges, converter);
            } else {
                converter.getCurveConverter()->convertIfcLoop(bound->m_Bound, path);
            }
            if (path.size() >= 3) {
                std::ranges::transform(path, std::back_inserter(face.rings.emplace_back()), toVertex<vec3>);
            }
        }
        if (!face.rings.empty()) {
            faces.push_back(std::move(face));
        }
    }
    return faces;
}

} // namespace thermarover::ifc
