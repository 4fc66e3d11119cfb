#include "thermarover/csv_tables/tables.hpp"

#include "cells.hpp"

#include "thermarover/project/marker_places.hpp"

namespace thermarover {
namespace {

double heightOfMarker(const Marker& marker, const MarkerOptions& options) {
    if (marker.mounting == Mounting::Ceiling) {
        return options.ceilingHeight;
    }
    return options.wallHeight;
}

} // namespace

Spreadsheet placesTable(const Project& project) {
    Spreadsheet table({"id", "name", "floor", "x (m)", "y (m)", "tags", "task", "task time (s)"});
    for (const Node& node : project.network.nodes) {
        table.addRow({node.id, node.name, node.floor, node.position.x, node.position.y, cells::list(node.tags),
                      cells::yesOrNo(has(project.round.tasks, node.id)),
                      cells::valueAt(project.round.taskTimes, node.id)});
    }
    return table;
}

Spreadsheet lanesTable(const Project& project) {
    std::set<std::string> attributes;
    for (const Edge& edge : project.network.edges) {
        for (const auto& [name, value] : edge.attributes) {
            attributes.insert(name);
        }
    }
    std::vector<std::string> headings{"from", "to", "kind", "length (m)", "width (m)", "one way", "flags"};
    headings.insert(headings.end(), attributes.begin(), attributes.end());
    Spreadsheet table(headings);
    for (const Edge& edge : project.network.edges) {
        std::vector<Spreadsheet::Cell> row{edge.from,
                                           edge.to,
                                           edgeKindNames(edge.kind),
                                           edge.length,
                                           cells::number(edge.width),
                                           cells::yesOrNo(edge.oneWay),
                                           cells::list(edge.flags)};
        for (const std::string& name : attributes) {
            row.push_back(cells::valueAt(edge.attributes, name));
        }
        table.addRow(row);
    }
    return table;
}

Spreadsheet roomsTable(const Project& project) {
    Spreadsheet table({"room id", "name", "floor", "area (m²)", "corridor", "node", "number", "use", "department",
                       "ignored", "global id"});
    for (const Room& room : project.network.rooms) {
        table.addRow({room.id, room.name, room.floor, room.area, cells::yesOrNo(room.corridor), room.node, room.number,
                      room.use, room.department, cells::yesOrNo(room.ignored), room.globalId});
    }
    return table;
}

Spreadsheet doorsTable(const Project& project) {
    Spreadsheet table({"door id", "floor", "x (m)", "y (m)", "clear width (m)", "between"});
    for (const Door& door : project.network.doors) {
        std::vector<std::string> names;
        for (const std::string& id : door.rooms) {
            if (const Room* room = project.network.findRoom(id)) {
                names.push_back(room->name);
            } else {
                names.push_back(id);
            }
        }
        const Point2 centre = roundedToMillimetre(door.centre());
        table.addRow({door.id, door.floor, centre.x, centre.y, roundedToMillimetre(door.width()), cells::list(names)});
    }
    return table;
}

Spreadsheet markersTable(const Project& project) {
    Spreadsheet table(
        {"number", "floor", "x (m)", "y (m)", "height (m)", "mounting", "facing (degrees)", "types", "room", "where"});
    const std::vector<std::string> places = describeMarkerPlaces(project);
    for (const Marker& marker : project.markers.markers) {
        std::vector<std::string> types(marker.types.size());
        std::transform(marker.types.begin(), marker.types.end(), types.begin(), markerTypeNames);
        const Room* room = roomAt(project.network, marker.floor, marker.anchor);
        table.addRow({1.0 * marker.id, marker.floor, marker.position.x, marker.position.y,
                      heightOfMarker(marker, project.markerOptions), mountingNames(marker.mounting),
                      std::round(degrees(marker.facing)), cells::list(types), cells::nameOf(room),
                      places[&marker - project.markers.markers.data()]});
    }
    return table;
}

} // namespace thermarover
