#include "thermarover/scan_jobs/patch_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

std::string patchesAsObj(const Scan& scan, const Pose3& T_out_scan) {
    const std::vector<Patch>& patches = scan.patches->patches;
    const std::vector<PatchKind> kinds = kindsOf(scan, patches);
    std::string text = "# Planar patches, in metres with z up\n";
    std::size_t vertices = 0;
    for (std::size_t index = 0; index < patches.size(); ++index) {
        text += fmt::format("o {}_{}\n", patchKindNames(kinds[index]), index);
        for (const Tile& tile : patches[index].tiles) {
            for (const Point3& corner : patches[index].cornersOf(tile)) {
                text += fmt::format("v {:.5f}\n", fmt::join(T_out_scan * corner, " "));
            }
            text += fmt::format("f {} {} {} {}\n", vertices + 1, vertices + 2, vertices + 3, vertices + 4);
            vertices += 4;
        }
    }
    return text;
}

} // namespace

PointCloud patchesAsMesh(const Scan& scan, const Pose3& T_out_scan) {
    PointCloud mesh{.origin = scan.cloud->origin, .fields = {{"patch"}}};
    for (std::size_t index = 0; index < scan.patches->patches.size(); ++index) {
        const Patch& patch = scan.patches->patches[index];
        for (const Tile& tile : patch.tiles) {
            const auto first = static_cast<std::uint32_t>(mesh.size());
            mesh.faces.insert(mesh.faces.end(), {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
            for (const Point3& corner : patch.cornersOf(tile)) {
                mesh.offsets.push_back(offsetFrom(mesh.origin, corner));
                mesh.colours.push_back(patchColour(index));
                mesh.fields.front().values.push_back(static_cast<float>(index));
            }
        }
    }
    return joined({{{&mesh, T_out_scan}}});
}

Json patchesToJson(const Scan& scan, const Pose3& T_out_scan, bool withTiles) {
    const PatchModel& model = *scan.patches;
    const std::vector<PatchKind> kinds = kindsOf(scan, model.patches);
    const auto patchToJson = [&](const Patch& patch) {
        Json json{{"kind", patchKindNames(kinds[&patch - model.patches.data()])},
                  {"normal", T_out_scan.rotate(patch.normal)},
                  {"centre", T_out_scan * patch.centre},
                  {"points", patch.points},
                  {"area", patch.area()},
                  {"deviation", patch.deviation},
                  {"planarity", patch.planarity},
                  {"grid_size", patch.gridSize}};
        if (withTiles) {
            json["axes"] = {T_out_scan.rotate(patch.axes[0]), T_out_scan.rotate(patch.axes[1])};
            json["tiles"] = jsonList(patch.tiles, [](const Tile& tile) {
                return Json{tile.min[0], tile.min[1], tile.max[0], tile.max[1]};
            });
        }
        return json;
    };
    const auto iterationToJson = [](const PatchIteration& iteration) {
        return Json{{"patches", iteration.patches.size()},
                    {"grid_size", iteration.gridSize},
                    {"distance", iteration.distance},
                    {"explained", iteration.explained}};
    };
    return {{"patches", jsonList(model.patches, patchToJson)},
            {"grid_size", model.gridSize()},
            {"iterations", model.iterations.size()},
            {"converged", model.converged},
            {"history", jsonList(model.iterations, iterationToJson)}};
}

void requirePatchEnding(const std::filesystem::path& file) {
    if (!has({".json", ".ply", ".obj"}, lowerCase(file.extension().string()))) {
        throw InputError({file}, "patches cannot be written as this kind of file",
                         "End its name with .json, .ply or .obj.");
    }
}

void writePatches(const Scan& scan, const Pose3& T_out_scan, const std::filesystem::path& file) {
    requirePatchEnding(file);
    const std::string ending = lowerCase(file.extension().string());
    if (ending == ".ply") {
        FormatRegistry::installed().writeCloud(patchesAsMesh(scan, T_out_scan), file);
    } else if (ending == ".obj") {
        writeFile(file, patchesAsObj(scan, T_out_scan));
    } else {
        writeFile(file, formatJson(patchesToJson(scan, T_out_scan, true)));
    }
}

/// Hues a golden angle apart, so that neighbours in the list differ most, in three shades.
Rgb patchColour(std::size_t patch) {
    const double hue = radians(137.508) * static_cast<double>(patch) + 3.6;
    const double middle = std::array{160.0, 185.0, 135.0}.at(patch % 3);
    const auto channel = [&](double shift) {
        return static_cast<std::uint8_t>(middle + 70 * std::cos(hue - radians(shift)));
    };
    return {channel(0), channel(120), channel(240)};
}

} // namespace thermarover
