#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/patches/patches.hpp"

namespace thermarover::gui {

/// Each patch's colour. If one is `selected`, the others are dim.
std::vector<Rgb> patchColours(std::size_t count, int selected);

/// The rectangle round a patch's tiles, in the map frame.
std::array<Point3, 4> outlineOf(const Patch& patch, const Pose3& T_map_scan);

/// Adds the tiles, with joints between them and darker than their points. For a moving camera each row is one strip.
void addTiles(SceneContent& content, const std::vector<Patch>& patches, const Pose3& T_map_scan,
              const std::vector<Rgb>& colours);

} // namespace thermarover::gui
