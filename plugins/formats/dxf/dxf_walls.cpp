#include "dxf_walls.hpp"

#include <map>

namespace thermarover {
namespace {

/// A point of a polyline's middle line, with the widths before and after it.
struct BandStation {
    Point2 position;
    double widthBefore = 0;
    double widthAfter = 0;
};

std::vector<BandStation> stationsOf(const std::vector<DxfVertex>& vertices, bool closed) {
    std::vector<BandStation> stations;
    for (std::size_t index = 0; index + (closed ? 0 : 1) < vertices.size(); ++index) {
        const DxfVertex& start = vertices[index];
        DrawingLayer segment;
        addDxfPolyline({start, vertices[(index + 1) % vertices.size()]}, false, segment);
        const Polyline points = segment.arcs.empty() ? segment.lines.front() : segment.arcs.front().points();
        if (points.front() == points.back()) {
            continue;
        }
        if (stations.empty()) {
            stations.push_back({points.front()});
        }
        stations.back().widthAfter = start.startWidth;
        for (std::size_t point = 1; point < points.size(); ++point) {
            const double share = static_cast<double>(point) / static_cast<double>(points.size() - 1);
            const double width = std::lerp(start.startWidth, start.endWidth, share);
            stations.push_back({points[point], width, width});
        }
    }
    return stations;
}

Point2 leftOf(Point2 from, Point2 to) {
    return perpendicular(to - from) / distance(from, to);
}

/// Fills the wedge that two segments leave open on the outside of their corner.
DxfBand mitreAt(Point2 before, Point2 corner, Point2 after, double width) {
    constexpr double leastCosine = -0.87; // A corner sharper than 30 degrees is cut off.
    const double outside = cross(corner - before, after - corner) > 0 ? -width / 2 : width / 2;
    const Point2 first = leftOf(before, corner);
    const Point2 second = leftOf(corner, after);
    Point2 tip = (first + second) / 2;
    if (dot(first, second) > leastCosine) {
        tip = (first + second) / (1 + dot(first, second));
    }
    return {width, {corner, corner + first * outside, corner + tip * outside, corner + second * outside, corner}};
}

/// A corner of an MLINE.
struct MultilineVertex {
    Point2 position;
    Point2 direction; ///< Of the segment that starts here.
    Point2 mitre;
    /// For each line: its distance along the mitre, and then the distances along the segment at which it starts and
    /// stops in turn.
    std::vector<std::vector<double>> lines;

    Point2 cornerOf(std::size_t line) const { return position + mitre * lines[line].front(); }
};

std::vector<MultilineVertex> verticesOfMultiline(const DxfEntity& entity) {
    enum Code { X = 11, DirectionX = 12, MitreX = 13, Y = 21, DirectionY = 22, MitreY = 23, Value = 41, Line = 74 };
    std::vector<MultilineVertex> vertices;
    for (const DxfGroup& group : entity.groups) {
        if (group.code == X) {
            vertices.emplace_back();
        } else if (vertices.empty()) {
            continue;
        }
        MultilineVertex& vertex = vertices.back();
        const std::map<int, double*> members{{X, &vertex.position.x},           {Y, &vertex.position.y},
                                             {DirectionX, &vertex.direction.x}, {DirectionY, &vertex.direction.y},
                                             {MitreX, &vertex.mitre.x},         {MitreY, &vertex.mitre.y}};
        if (members.contains(group.code)) {
            *members.at(group.code) = group.number();
        } else if (group.code == Line) {
            vertex.lines.emplace_back();
        } else if (group.code == Value && !vertex.lines.empty()) {
            vertex.lines.back().push_back(group.number());
        }
    }
    std::erase_if(vertices, [](const MultilineVertex& vertex) {
        return vertex.lines.empty() || std::ranges::any_of(vertex.lines, &std::vector<double>::empty);
    });
    return vertices;
}

DxfCorner cornerOf(const DxfEntity& vertex) {
    return {{vertex.number(10), vertex.number(20)}, vertex.number(30)};
}

} // namespace

std::vector<DxfBand> bandsOfPolyline(const std::vector<DxfVertex>& vertices, bool closed) {
    const auto isWide = [](const DxfVertex& vertex) { return vertex.startWidth > 0 || vertex.endWidth > 0; };
    if (std::ranges::none_of(vertices, isWide)) {
        return {};
    }
    const std::vector<BandStation> stations = stationsOf(vertices, closed);
    std::vector<DxfBand> bands;
    for (std::size_t index = 1; index < stations.size(); ++index) {
        const BandStation& from = stations[index - 1];
        const BandStation& to = stations[index];
        const Point2 atStart = leftOf(from.position, to.position) * (from.widthAfter / 2);
        const Point2 atEnd = leftOf(from.position, to.position) * (to.widthBefore / 2);
        bands.push_back({std::max(from.widthAfter, to.widthBefore),
                         {from.position + atStart, to.position + atEnd, to.position - atEnd, from.position - atStart,
                          from.position + atStart}});
        if (index + 1 < stations.size()) {
            bands.push_back(mitreAt(from.position, to.position, stations[index + 1].position,
                                    std::min(to.widthBefore, to.widthAfter)));
        } else if (closed) {
            bands.push_back(mitreAt(from.position, to.position, stations[1].position,
                                    std::min(to.widthBefore, stations[0].widthAfter)));
        }
    }
    return bands;
}

std::vector<Polyline> linesOfMultiline(const DxfEntity& entity) {
    const std::vector<MultilineVertex> vertices = verticesOfMultiline(entity);
    const bool closed = entity.hasFlag(2, 71);
    std::vector<Polyline> lines;
    for (std::size_t index = 0; index + (closed ? 0 : 1) < vertices.size(); ++index) {
        const MultilineVertex& from = vertices[index];
        const MultilineVertex& to = vertices[(index + 1) % vertices.size()];
        for (std::size_t line = 0; line < std::min(from.lines.size(), to.lines.size()); ++line) {
            const std::vector<double>& values = from.lines[line];
            const auto along = [&](std::size_t value) { return from.cornerOf(line) + from.direction * values[value]; };
            if (values.size() == 1) {
                lines.push_back({from.cornerOf(line), to.cornerOf(line)});
            }
            for (std::size_t start = 1; start < values.size(); start += 2) {
                lines.push_back({along(start), start + 1 < values.size() ? along(start + 1) : to.cornerOf(line)});
            }
        }
    }
    // Whether its style draws caps or not, a wall is not hollow.
    if (!closed && vertices.size() > 1) {
        for (const MultilineVertex* end : {&vertices.front(), &vertices.back()}) {
            lines.push_back({end->cornerOf(0), end->cornerOf(end->lines.size() - 1)});
        }
    }
    return lines;
}

std::vector<DxfFace> facesOfMesh(const DxfEntity& polyline, const std::vector<DxfEntity>& vertices) {
    enum Flag { ClosedInM = 1, ClosedInN = 32, Polyface = 64, VertexWithPosition = 64 };
    std::vector<DxfFace> faces;
    if (polyline.hasFlag(Polyface)) {
        for (const DxfEntity& record : vertices) {
            if (record.hasFlag(VertexWithPosition)) {
                continue;
            }
            DxfFace& face = faces.emplace_back();
            for (const int code : {71, 72, 73, 74}) {
                // A negative number only hides the edge.
                const auto number = static_cast<std::size_t>(std::abs(record.number(code)));
                if (number >= 1 && number <= vertices.size()) {
                    face.push_back(cornerOf(vertices[number - 1]));
                }
            }
        }
        return faces;
    }
    const auto rows = static_cast<std::size_t>(std::clamp(polyline.number(71), 1.0, 1e6));
    const auto columns = static_cast<std::size_t>(std::clamp(polyline.number(72), 1.0, 1e6));
    if (rows * columns > vertices.size()) {
        return {};
    }
    const auto at = [&](std::size_t row, std::size_t column) {
        return cornerOf(vertices[row % rows * columns + column % columns]);
    };
    for (std::size_t row = 0; row + (polyline.hasFlag(ClosedInM) ? 0 : 1) < rows; ++row) {
        for (std::size_t column = 0; column + (polyline.hasFlag(ClosedInN) ? 0 : 1) < columns; ++column) {
            faces.push_back({at(row, column), at(row, column + 1), at(row + 1, column + 1), at(row + 1, column)});
        }
    }
    return faces;
}

std::optional<double> sectionHeightOf(std::span<const DxfFace> faces) {
    constexpr double shareOfStorey = 0.43; // About 1.2 m of 2.8 m.
    double lowest = infinity;
    double highest = -infinity;
    for (const DxfFace& face : faces) {
        for (const DxfCorner& corner : face) {
            lowest = std::min(lowest, corner.z);
            highest = std::max(highest, corner.z);
        }
    }
    if (highest - lowest > 1e-6) {
        return std::lerp(lowest, highest, shareOfStorey);
    }
    return std::nullopt;
}

Polyline sectionOf(const DxfFace& face, std::optional<double> height) {
    Polyline line;
    for (std::size_t corner = 0; corner < face.size(); ++corner) {
        const DxfCorner& from = face[corner];
        const DxfCorner& to = face[(corner + 1) % face.size()];
        if (!height) {
            line.insert(line.end(), {from.position, to.position});
        } else if ((from.z < *height) != (to.z < *height)) {
            line.push_back(from.position + (to.position - from.position) * ((*height - from.z) / (to.z - from.z)));
        }
    }
    line.erase(std::unique(line.begin(), line.end()), line.end());
    return line;
}

} // namespace thermarover
