#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// Writes glTF 2.0 as one file, unlit so that its colours stay those of the legend. VTK's own writer leaves out the
/// colours and the temperatures.
class GltfPlugin : public QObject, public CloudWriter {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudWriter)

public:
    void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                    const Progress& progress) const override;
};

} // namespace thermarover
