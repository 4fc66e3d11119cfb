#pragma once

#include "dxf_curves.hpp"
#include "dxf_groups.hpp"

/// The entities that draw walls with a thickness or a height, which dxflib does not read.
namespace thermarover {

/// What a polyline with a width fills along one segment, or at one corner.
struct DxfBand {
    double width = 0;
    Polyline ring;
};

std::vector<DxfBand> bandsOfPolyline(const std::vector<DxfVertex>& vertices, bool closed);

/// The parallel lines of an MLINE, without the gaps that were cut into them, and a cap at each open end.
std::vector<Polyline> linesOfMultiline(const DxfEntity& entity);

struct DxfCorner {
    Point2 position;
    double z = 0;
};
using DxfFace = std::vector<DxfCorner>;

/// The faces of a POLYLINE that is a polyface mesh or a polygon mesh.
std::vector<DxfFace> facesOfMesh(const DxfEntity& polyline, const std::vector<DxfEntity>& vertices);

/// The height at which a plan would cut these faces: above window sills and below lintels, if they are one storey.
/// Nothing if they all lie in one level plane.
std::optional<double> sectionHeightOf(std::span<const DxfFace> faces);

/// Where a face crosses that height; without a height, its outline.
Polyline sectionOf(const DxfFace& face, std::optional<double> height);

} // namespace thermarover
