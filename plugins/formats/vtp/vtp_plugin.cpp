#include "vtp_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/cloud/temperature.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// The arrays of a file: their descriptions, and their bytes for the appended block.
struct Arrays {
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

} // namespace

void VtpPlugin::writeCloud(const PointCloud& cloud, const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Writing");
    const bool mesh = !cloud.faces.empty();
    std::vector<Point3> positions(cloud.size());
    std::vector<std::uint32_t> corners;
    std::vector<std::uint64_t> ends;
    for (std::uint32_t point = 0; point < cloud.size(); ++point) {
        positions[point] = cloud.position(point);
        corners.insert(corners.end(), mesh ? 0 : 1, point);
    }
    ends.assign(mesh ? 0 : 1, corners.size());
    for (const Triangle& face : cloud.faces) {
        corners.insert(corners.end(), face.begin(), face.end());
        ends.push_back(corners.size());
    }
    const char* cells = mesh ? "Polys" : "Verts";
    Arrays arrays;
    std::string xml = fmt::format("<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" version=\"1.0\" "
                                  "byte_order=\"LittleEndian\" header_type=\"UInt64\">\n"
                                  "<PolyData>\n<Piece NumberOfPoints=\"{}\" NumberOf{}=\"{}\">\n<PointData{}>\n",
                                  cloud.size(), cells, ends.size(),
                                  cloud.findField(temperatureField) != nullptr ? " Scalars=\"temperature\"" : "");
    for (const ScalarField& field : cloud.fields) {
        xml += arrays.add("Float32", field.name, 1, field.values);
    }
    xml += cloud.colours.empty() ? "" : arrays.add("UInt8", "RGB", 3, cloud.colours);
    xml += "</PointData>\n<Points>\n" + arrays.add("Float64", "Points", 3, positions);
    xml += fmt::format("</Points>\n<{}>\n{}", cells, arrays.add("UInt32", "connectivity", 1, corners));
    xml += fmt::format("{}</{}>\n</Piece>\n</PolyData>\n<AppendedData encoding=\"raw\">\n_",
                       arrays.add("UInt64", "offsets", 1, ends), cells);
    AtomicFile output(file);
    output.write(xml);
    output.write(arrays.bytes);
    output.write("\n</AppendedData>\n</VTKFile>\n");
    output.commit();
}

} // namespace thermarover
