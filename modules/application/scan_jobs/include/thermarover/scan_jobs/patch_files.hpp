#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/project.hpp"

/// A scan's patches for other programs (docs/formats.md). `T_out_scan` takes them to the frame that they are written
/// in.
namespace thermarover {

Json patchesToJson(const Scan& scan, const Pose3& T_out_scan, bool withTiles);

/// The tiles in their patches' colours, with the field "patch".
PointCloud patchesAsMesh(const Scan& scan, const Pose3& T_out_scan);

/// By the file's ending: JSON, or the tiles as a mesh in PLY or OBJ. Throws InputError for another.
void writePatches(const Scan& scan, const Pose3& T_out_scan, const std::filesystem::path& file);

/// Throws that InputError before the work is done.
void requirePatchEnding(const std::filesystem::path& file);

/// The colour of a patch, in the window and in files.
Rgb patchColour(std::size_t patch);

} // namespace thermarover
