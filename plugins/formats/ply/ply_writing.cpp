#include "ply_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover {
namespace {

std::string plyHeaderFor(const PointCloud& cloud) {
    std::string header = "ply\nformat binary_little_endian 1.0\n";
    if (cloud.viewpoint) {
        header += fmt::format("comment viewpoint {}\n", fmt::join(*cloud.viewpoint, " "));
    }
    header += fmt::format("element vertex {0}\nproperty {1} x\nproperty {1} y\nproperty {1} z\n", cloud.size(),
                          needsDoubles(cloud) ? "double" : "float");
    if (!cloud.colours.empty()) {
        header += "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    }
    for (const ScalarField& field : cloud.fields) {
        header += fmt::format("property float {}\n", asOneWord(field.name));
    }
    if (!cloud.faces.empty()) {
        header += fmt::format("element face {}\nproperty list uchar uint vertex_indices\n", cloud.faces.size());
    }
    return header + "end_header\n";
}

} // namespace

void PlyPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress) const {
    AtomicFile output(file);
    output.write(plyHeaderFor(cloud));
    writeRecords(output, cloud, ColourLayout::Bytes, progress);
    std::string faces;
    for (const Triangle& face : cloud.faces) {
        faces += '\3';
        appendBytes(faces, face);
    }
    output.write(faces);
    output.commit();
}

} // namespace thermarover
