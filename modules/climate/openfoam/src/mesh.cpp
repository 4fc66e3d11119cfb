#include "foam_files.hpp"

#include "thermarover/core/files.hpp"

#include <fmt/format.h>

namespace thermarover::foam {
namespace {

/// A list in OpenFOAM's ASCII format, with one item on each line.
class FoamList {
public:
    /// Returns the index of the new item.
    int add(std::string_view item) {
        text_.append(item).push_back('\n');
        return size_++;
    }

    int size() const { return size_; }

    void write(const std::filesystem::path& file, std::string_view className) const {
        writeFoamFile(file, className, fmt::format("{}\n(\n{})", size_, text_));
    }

private:
    std::string text_;
    int size_ = 0;
};

const char* patchTypeOf(FoamPatch::Kind kind) {
    switch (kind) {
    case FoamPatch::Kind::Wall:
    case FoamPatch::Kind::Insulated:
        return "wall";
    case FoamPatch::Kind::Supply:
    case FoamPatch::Kind::Return:
        return "patch";
    case FoamPatch::Kind::Empty:
        break;
    }
    return "empty";
}

/// The lists of a polyMesh. OpenFOAM wants all internal faces first, and then those of one patch after another.
class PolyMesh {
public:
    explicit PolyMesh(const AirGrid& grid)
        : grid_(grid),
          columns_(grid.count()[0] + 1),
          rows_(grid.count()[1] + 1),
          pointLabels_(columns_ * rows_ * (grid.count()[2] + 1), -1) {}

    void addInternalFaces() {
        for (const Index3& cell : grid_.air()) {
            for (const int side : {AirFace::maxX, AirFace::maxY, AirFace::maxZ}) {
                const AirFace face{cell, side};
                if (grid_.isAir(beyond(face))) {
                    addFace(face);
                    neighbours_.add(std::to_string(grid_.numberOf(beyond(face))));
                }
            }
        }
    }

    void addPatch(const FoamPatch& patch) {
        boundary_.add(fmt::format("{} {{ type {}; nFaces {}; startFace {}; }}", patch.name, patchTypeOf(patch.kind),
                                  patch.surfaces.size(), faces_.size()));
        for (const AirCase::Surface& surface : patch.surfaces) {
            addFace(surface.face);
        }
    }

    void write(const std::filesystem::path& folder) const {
        points_.write(folder / "points", "vectorField");
        faces_.write(folder / "faces", "faceList");
        owners_.write(folder / "owner", "labelList");
        neighbours_.write(folder / "neighbour", "labelList");
        boundary_.write(folder / "boundary", "polyBoundaryMesh");
    }

private:
    /// The label of a corner's point, which is added when it is first needed.
    int labelOf(const Index3& corner) {
        int& label = pointLabels_[corner[0] + columns_ * (corner[1] + rows_ * corner[2])];
        if (label < 0) {
            label = points_.add(fmt::format("({:.9g})", fmt::join(grid_.positionOf(corner, 0), " ")));
        }
        return label;
    }

    void addFace(const AirFace& face) {
        std::vector<int> labels;
        for (const Index3& corner : cornersOf(face)) {
            labels.push_back(labelOf(corner));
        }
        faces_.add(fmt::format("4({})", fmt::join(labels, " ")));
        owners_.add(std::to_string(grid_.numberOf(face.cell)));
    }

    const AirGrid& grid_;
    std::size_t columns_;
    std::size_t rows_;
    std::vector<int> pointLabels_;
    FoamList points_;
    FoamList faces_;
    FoamList owners_;
    FoamList neighbours_;
    FoamList boundary_;
};

} // namespace

std::vector<FoamPatch> patchesOf(const AirCase& room) {
    using Kind = FoamPatch::Kind;
    std::vector<FoamPatch> vents;
    for (const AirCase::Opening& opening : room.openings) {
        const Kind kind = opening.kind == VentKind::Supply ? Kind::Supply : Kind::Return;
        vents.push_back({ventKindNames(opening.kind) + std::to_string(vents.size() + 1), kind});
    }
    FoamPatch walls{"walls", Kind::Wall};
    FoamPatch insulated{"insulated", Kind::Insulated};
    for (const AirCase::Surface& surface : room.surfaces) {
        if (surface.isOpening()) {
            vents[surface.opening].surfaces.push_back(surface);
        } else if (surface.temperature) {
            walls.surfaces.push_back(surface);
        } else {
            insulated.surfaces.push_back(surface);
        }
    }
    FoamPatch sides{"sides", Kind::Empty};
    if (room.grid.isTwoDimensional()) {
        for (const Index3& cell : room.grid.air()) {
            sides.surfaces.push_back({{cell, AirFace::minY}});
            sides.surfaces.push_back({{cell, AirFace::maxY}});
        }
    }

    std::vector<FoamPatch> patches{walls, insulated, sides};
    patches.insert(patches.end(), vents.begin(), vents.end());
    std::erase_if(patches, [](const FoamPatch& patch) { return patch.surfaces.empty(); });
    return patches;
}

void writeFoamFile(const std::filesystem::path& file, std::string_view className, std::string_view body) {
    const std::string header =
        fmt::format("FoamFile\n{{\n    version 2.0;\n    format ascii;\n    class {};\n    object {};\n}}\n", className,
                    file.filename().string());
    createFolder(file.parent_path());
    writeFile(file, fmt::format("{}\n{}\n", header, body));
}

void writeMesh(const AirCase& room, const std::filesystem::path& folder) {
    PolyMesh mesh(room.grid);
    mesh.addInternalFaces();
    for (const FoamPatch& patch : patchesOf(room)) {
        mesh.addPatch(patch);
    }
    mesh.write(folder);
}

} // namespace thermarover::foam
