#include "gui/inspect/scan_pages/patch_drawing.hpp"

#include "thermarover/scan_jobs/patch_files.hpp"

namespace thermarover::gui {
namespace {

std::array<Point3, 4> placed(const Patch& patch, const Tile& tile, const Pose3& pose) {
    std::array<Point3, 4> corners = patch.cornersOf(tile);
    for (Point3& corner : corners) {
        corner = pose * corner;
    }
    return corners;
}

Tile joinedTiles(const Tile& a, const Tile& b) {
    return {{std::min(a.min[0], b.min[0]), std::min(a.min[1], b.min[1])},
            {std::max(a.max[0], b.max[0]), std::max(a.max[1], b.max[1])}};
}

/// Joins tiles that follow each other along one of the two axes.
std::vector<Tile> stripsOf(const Patch& patch) {
    // Tiles touch and line up if they do so to within a hundredth of the grid size.
    constexpr double widestGap = 0.01;
    constexpr double widestStrip = 1.01;
    std::vector<Tile> strips;
    for (const Tile& tile : patch.tiles) {
        const auto continues = [&](int axis) {
            const Tile both = joinedTiles(strips.back(), tile);
            return std::abs(tile.min[axis] - strips.back().max[axis]) < widestGap * patch.gridSize &&
                   both.max[1 - axis] - both.min[1 - axis] < widestStrip * patch.gridSize;
        };
        if (!strips.empty() && (continues(0) || continues(1))) {
            strips.back() = joinedTiles(strips.back(), tile);
        } else {
            strips.push_back(tile);
        }
    }
    return strips;
}

} // namespace

std::vector<Rgb> patchColours(std::size_t count, int selected) {
    std::vector<Rgb> colours(count);
    for (int patch = 0; patch < std::ssize(colours); ++patch) {
        colours[patch] = patchColour(patch);
        if (selected >= 0 && patch != selected) {
            colours[patch] = darkened(colours[patch], 0.4);
        }
    }
    return colours;
}

std::array<Point3, 4> outlineOf(const Patch& patch, const Pose3& T_map_scan) {
    return placed(patch, std::accumulate(patch.tiles.begin(), patch.tiles.end(), Tile{}, joinedTiles), T_map_scan);
}

void addTiles(SceneContent& content, const std::vector<Patch>& patches, const Pose3& T_map_scan,
              const std::vector<Rgb>& colours) {
    for (std::size_t index = 0; index < patches.size(); ++index) {
        const Patch& patch = patches[index];
        Rgb colour = colours[index];
        if (!content.pointsHidden) {
            colour = darkened(colour, 0.72);
        }
        for (const Tile& tile : patch.tiles) {
            const std::array joint{0.06F * (tile.max[0] - tile.min[0]), 0.06F * (tile.max[1] - tile.min[1])};
            const Tile inner{{tile.min[0] + joint[0], tile.min[1] + joint[1]},
                             {tile.max[0] - joint[0], tile.max[1] - joint[1]}};
            content.quads.push_back({placed(patch, inner, T_map_scan), colour});
        }
        for (const Tile& strip : stripsOf(patch)) {
            content.movingQuads.push_back({placed(patch, strip, T_map_scan), colour});
        }
    }
}

} // namespace thermarover::gui
