#include "vtp_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>

#include <numeric>

namespace thermarover {
namespace {

/// The block of raw bytes at the file's end, in which each array follows its length.
struct AppendedData {
    /// Returns the XML element that describes the array.
    template <typename Value>
    std::string add(std::string_view type, const std::string& name, int components, const std::vector<Value>& values) {
        const std::size_t offset = bytes.size();
        appendBytes(bytes, std::uint64_t{values.size() * sizeof(Value)});
        bytes.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value));
        return fmt::format(
            "<DataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\" format=\"appended\" offset=\"{}\"/>\n", type,
            QString::fromStdString(name).toHtmlEscaped().toStdString(), components, offset);
    }

    std::string bytes;
};

struct CellArray {
    const char* element;
    std::vector<std::uint32_t> connectivity; ///< The points of all cells.
    std::vector<std::uint64_t> offsets;      ///< Where each cell ends.
};

/// VTK draws only cells, so a cloud without faces gets one cell that holds all of its points.
CellArray cellsOf(const PointCloud& cloud) {
    if (cloud.faces.empty()) {
        CellArray vertices{"Verts", std::vector<std::uint32_t>(cloud.size()), {cloud.size()}};
        std::iota(vertices.connectivity.begin(), vertices.connectivity.end(), 0);
        return vertices;
    }
    CellArray triangles{"Polys"};
    for (const Triangle& face : cloud.faces) {
        triangles.connectivity.insert(triangles.connectivity.end(), face.begin(), face.end());
        triangles.offsets.push_back(triangles.connectivity.size());
    }
    return triangles;
}

std::string pointDataElement(const PointCloud& cloud, AppendedData& data) {
    std::string xml = "<PointData>\n";
    if (cloud.findField(temperatureField) != nullptr) {
        xml = "<PointData Scalars=\"temperature\">\n";
    }
    for (const ScalarField& field : cloud.fields) {
        xml += data.add("Float32", field.name, 1, field.values);
    }
    if (!cloud.colours.empty()) {
        xml += data.add("UInt8", "RGB", 3, cloud.colours);
    }
    return xml + "</PointData>\n";
}

/// In double precision, so that survey coordinates keep their millimetres.
std::string pointsElement(const PointCloud& cloud, AppendedData& data) {
    std::vector<Point3> positions(cloud.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        positions[point] = cloud.position(point);
    }
    return "<Points>\n" + data.add("Float64", "Points", 3, positions) + "</Points>\n";
}

std::string cellsElement(const CellArray& cells, AppendedData& data) {
    const std::string connectivity = data.add("UInt32", "connectivity", 1, cells.connectivity);
    const std::string offsets = data.add("UInt64", "offsets", 1, cells.offsets);
    return fmt::format("<{0}>\n{1}{2}</{0}>\n", cells.element, connectivity, offsets);
}

} // namespace

void VtpPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Writing");
    const CellArray cells = cellsOf(cloud);
    AppendedData data;
    std::string xml = fmt::format("<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" version=\"1.0\" "
                                  "byte_order=\"LittleEndian\" header_type=\"UInt64\">\n"
                                  "<PolyData>\n<Piece NumberOfPoints=\"{}\" NumberOf{}=\"{}\">\n",
                                  cloud.size(), cells.element, cells.offsets.size());
    xml += pointDataElement(cloud, data);
    xml += pointsElement(cloud, data);
    xml += cellsElement(cells, data);
    xml += "</Piece>\n</PolyData>\n<AppendedData encoding=\"raw\">\n_";

    AtomicFile output(file);
    output.write(xml);
    output.write(data.bytes);
    output.write("\n</AppendedData>\n</VTKFile>\n");
    output.commit();
}

} // namespace thermarover
