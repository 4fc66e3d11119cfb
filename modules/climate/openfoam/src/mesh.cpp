#include "foam_files.hpp"

#include "thermarover/core/files.hpp"

#include <fmt/format.h>

namespace thermarover::foam {

std::vector<FoamPatch> patchesOf(const AirCase& room) {
    using Kind = FoamPatch::Kind;
    std::vector<FoamPatch> patches{{"walls", Kind::Wall}, {"insulated", Kind::Insulated}, {"sides", Kind::Empty}};
    for (const AirCase::Opening& opening : room.openings) {
        patches.push_back({ventKindNames(opening.kind) + std::to_string(patches.size() - 2),
                           opening.kind == VentKind::Supply ? Kind::Supply : Kind::Return});
    }
    for (const AirCase::Surface& surface : room.surfaces) {
        patches[surface.opening >= 0 ? 3 + surface.opening : surface.temperature ? 0 : 1].surfaces.push_back(surface);
    }
    for (std::size_t face = 0; room.grid.isFlat() && face < 2 * room.grid.air().size(); ++face) {
        patches[2].surfaces.push_back({{room.grid.air()[face / 2], face % 2 == 0 ? 2 : 3}});
    }
    std::erase_if(patches, [](const FoamPatch& patch) { return patch.surfaces.empty(); });
    return patches;
}

void writeFoamFile(const std::filesystem::path& file, std::string_view kind, std::string_view body) {
    createFolder(file.parent_path());
    writeFile(file, fmt::format(
                        "FoamFile\n{{\n    version 2.0;\n    format ascii;\n    class {};\n    object {};\n}}\n\n{}\n",
                        kind, file.filename().string(), body));
}

void writeMesh(const AirCase& room, const std::filesystem::path& folder) {
    const AirGrid& grid = room.grid;
    struct List {
        std::string text;
        int count = 0;

        int add(std::string_view item) {
            text.append(item).push_back('\n');
            return count++;
        }
    };
    List points;
    List faces;
    List owners;
    List neighbours;
    List boundary;
    const std::size_t columns = grid.count()[0] + 1;
    const std::size_t rows = grid.count()[1] + 1;
    std::vector<int> numbers(columns * rows * (grid.count()[2] + 1), -1);
    const auto addFace = [&](const AirFace& face) {
        std::vector<int> corners;
        for (const Index3& corner : cornersOf(face)) {
            int& number = numbers[corner[0] + columns * (corner[1] + rows * corner[2])];
            number =
                number >= 0 ? number : points.add(fmt::format("({:.9g})", fmt::join(grid.positionOf(corner, 0), " ")));
            corners.push_back(number);
        }
        faces.add(fmt::format("4({})", fmt::join(corners, " ")));
        owners.add(std::to_string(grid.numberOf(face.cell)));
    };
    for (const Index3& cell : grid.air()) {
        for (const int side : {1, 3, 5}) {
            if (const int next = grid.numberOf(beyond({cell, side})); next >= 0) {
                addFace({cell, side});
                neighbours.add(std::to_string(next));
            }
        }
    }
    for (const FoamPatch& patch : patchesOf(room)) {
        constexpr std::array types{"wall", "wall", "patch", "patch", "empty"};
        boundary.add(fmt::format("{} {{ type {}; nFaces {}; startFace {}; }}", patch.name,
                                 types.at(static_cast<int>(patch.kind)), patch.surfaces.size(), faces.count));
        for (const AirCase::Surface& surface : patch.surfaces) {
            addFace(surface.face);
        }
    }
    const auto write = [&](const char* name, const char* kind, const List& list) {
        writeFoamFile(folder / name, kind, fmt::format("{}\n(\n{})", list.count, list.text));
    };
    write("points", "vectorField", points);
    write("faces", "faceList", faces);
    write("owner", "labelList", owners);
    write("neighbour", "labelList", neighbours);
    write("boundary", "polyBoundaryMesh", boundary);
}

} // namespace thermarover::foam
