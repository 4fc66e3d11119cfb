#pragma once

#include "thermarover/building_model/model.hpp"

class IfcManifoldSolidBrep;
class RepresentationConverter;

namespace thermarover::ifc {

/// A chord of a circle of 5 m then strays from it by 2 cm.
inline constexpr int verticesPerCircle = 36;

template <typename Vector>
bim::Vertex toVertex(const Vector& point) {
    return {{point.x, point.y}, point.z};
}

/// The faces of a boundary representation, each as the polygon of its edges. IFC++ gives nothing for faces that are
/// bounded by edge loops, which is how Revit writes many spaces and walls in IFC4.
std::vector<bim::Face> facesOf(const IfcManifoldSolidBrep& brep, RepresentationConverter& converter);

} // namespace thermarover::ifc
