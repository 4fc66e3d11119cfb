#include "ply_plugin.hpp"

#include "thermarover/core/files.hpp"

#include <fmt/format.h>

#include <bit>

namespace thermarover {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are written as they lie in memory");

template <typename Value>
void appendBytes(std::string& bytes, const Value& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

std::string plyHeaderFor(const PointCloud& cloud, bool doubles) {
    std::string header = fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {0}\n"
                                     "property {1} x\nproperty {1} y\nproperty {1} z\n",
                                     cloud.size(), doubles ? "double" : "float");
    if (!cloud.colours.empty()) {
        header += "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    }
    for (const ScalarField& field : cloud.fields) {
        std::string name = field.name;
        std::replace_if(
            name.begin(), name.end(), [](unsigned char letter) { return letter <= ' '; }, '_');
        header += fmt::format("property float {}\n", name);
    }
    return header + "end_header\n";
}

} // namespace

void PlyPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress) const {
    constexpr std::size_t chunk = 1 << 20;
    const bool doubles = cloud.origin != Point3{};
    AtomicFile output(file);
    std::string bytes = plyHeaderFor(cloud, doubles);
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        progress.reportStep(point, cloud.size());
        if (doubles) {
            appendBytes(bytes, cloud.position(point));
        } else {
            appendBytes(bytes, cloud.offsets[point]);
        }
        if (!cloud.colours.empty()) {
            appendBytes(bytes, cloud.colours[point]);
        }
        for (const ScalarField& field : cloud.fields) {
            appendBytes(bytes, field.values[point]);
        }
        if (bytes.size() > chunk) {
            output.write(bytes);
            bytes.clear();
        }
    }
    output.write(bytes);
    output.commit();
}

} // namespace thermarover
