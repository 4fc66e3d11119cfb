#include "thermarover/csv_tables/tables.hpp"

#include "thermarover/core/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover {
namespace {

template <typename Words>
std::string inOneCell(const Words& words) {
    return fmt::to_string(fmt::join(words, "; "));
}

std::string yesOrNo(bool value) {
    return value ? "yes" : "no";
}

} // namespace

std::string placesCsv(const Project& project) {
    CsvWriter csv({"id", "name", "floor", "x (m)", "y (m)", "tags", "task", "task time (s)"});
    const std::map<std::string, double>& times = project.round.taskTimes;
    for (const Node& node : project.network.nodes) {
        csv.addRow({node.id, node.name, node.floor, node.position.x, node.position.y, inOneCell(node.tags),
                    yesOrNo(has(project.round.tasks, node.id)),
                    times.contains(node.id) ? CsvWriter::Cell(times.at(node.id)) : ""});
    }
    return csv.text();
}

std::string lanesCsv(const Project& project) {
    std::set<std::string> attributes;
    for (const Edge& edge : project.network.edges) {
        for (const auto& [name, value] : edge.attributes) {
            attributes.insert(name);
        }
    }
    std::vector<std::string> headings{"from", "to", "kind", "length (m)", "width (m)", "one way", "flags"};
    headings.insert(headings.end(), attributes.begin(), attributes.end());
    CsvWriter csv(headings);
    for (const Edge& edge : project.network.edges) {
        std::vector<CsvWriter::Cell> cells{edge.from,
                                           edge.to,
                                           edgeKindNames(edge.kind),
                                           edge.length,
                                           edge.width ? CsvWriter::Cell(*edge.width) : "",
                                           yesOrNo(edge.oneWay),
                                           inOneCell(edge.flags)};
        for (const std::string& name : attributes) {
            cells.push_back(edge.attributes.contains(name) ? CsvWriter::Cell(edge.attributes.at(name)) : "");
        }
        csv.addRow(cells);
    }
    return csv.text();
}

std::string roomsCsv(const Project& project) {
    CsvWriter csv({"room id", "name", "floor", "area (m²)", "corridor", "node"});
    for (const Room& room : project.network.rooms) {
        csv.addRow({room.id, room.name, room.floor, room.area, yesOrNo(room.corridor), room.node});
    }
    return csv.text();
}

std::string doorsCsv(const Project& project) {
    CsvWriter csv({"door id", "floor", "x (m)", "y (m)", "clear width (m)", "between"});
    for (const Door& door : project.network.doors) {
        std::vector<std::string> names;
        for (const std::string& id : door.rooms) {
            const Room* room = project.network.findRoom(id);
            names.push_back(room != nullptr ? room->name : id);
        }
        const Point2 centre = roundedToMillimetre(door.centre());
        csv.addRow({door.id, door.floor, centre.x, centre.y, roundedToMillimetre(door.width()), inOneCell(names)});
    }
    return csv.text();
}

std::string markersCsv(const Project& project) {
    CsvWriter csv({"number", "floor", "x (m)", "y (m)", "height (m)", "mounting", "facing (degrees)", "types", "room"});
    for (const Marker& marker : project.markers.markers) {
        std::vector<std::string> types(marker.types.size());
        std::transform(marker.types.begin(), marker.types.end(), types.begin(), markerTypeNames);
        const Room* room = roomAt(project.network, marker.floor, marker.anchor);
        csv.addRow({1.0 * marker.id, marker.floor, marker.position.x, marker.position.y,
                    marker.mounting == Mounting::Ceiling ? project.markerOptions.ceilingHeight
                                                         : project.markerOptions.wallHeight,
                    mountingNames(marker.mounting), std::round(degrees(marker.facing)), inOneCell(types),
                    room != nullptr ? room->name : ""});
    }
    return csv.text();
}

} // namespace thermarover
