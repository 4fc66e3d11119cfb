#include "thermarover/core/files.hpp"
#include "thermarover/extension/plugin.hpp"

#include <fmt/format.h>

using namespace thermarover;

/// Writes a mesh's triangles as an ASCII STL file.
class StlModel : public QObject, public CloudWriter {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "stl_model.json")
    Q_INTERFACES(thermarover::CloudWriter)

public:
    void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                    const Progress& progress) const override {
        AtomicFile output(file);
        output.write("solid model\n");
        for (const Triangle& face : cloud.faces) {
            progress.throwIfCancelled();
            // Readers work a zero normal out from the order of the corners.
            std::string facet = "facet normal 0 0 0\nouter loop\n";
            for (const std::uint32_t corner : face) {
                const auto [x, y, z] = cloud.position(corner);
                facet += fmt::format("vertex {} {} {}\n", x, y, z);
            }
            output.write(facet + "endloop\nendfacet\n");
        }
        output.write("endsolid model\n");
        output.commit();
    }
};

#include "stl_model.moc"
