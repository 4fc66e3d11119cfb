#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/plugin.hpp"

using namespace thermarover;

/// Reads the vertices of a Wavefront OBJ file as a scan.
class ObjVertices : public QObject, public CloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "obj_vertices.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const override {
        const std::string text = readText(file);
        PointCloud cloud;
        int line = 0;
        for (std::string_view rest = text; !rest.empty();) {
            progress.throwIfCancelled();
            const std::vector<std::string_view> words = splitWords(takeLine(rest));
            ++line;
            if (!words.empty() && words[0] == "v") {
                std::optional<Point3> point;
                if (words.size() >= 4) {
                    point = parsePoint(std::span(words).subspan(1, 3));
                }
                if (!point) {
                    throw InputError({file, "line " + std::to_string(line)}, "a vertex needs x, y and z",
                                     "Export the file again.");
                }
                // Offsets are in single precision, so they count from a point nearby.
                if (cloud.offsets.empty()) {
                    cloud.origin = *point;
                }
                cloud.offsets.push_back(offsetFrom(cloud.origin, *point));
            }
        }
        if (cloud.offsets.empty()) {
            throw InputError({file}, "there are no vertices in it", "Export the file again.");
        }
        return cloud;
    }
};

#include "obj_vertices.moc"
