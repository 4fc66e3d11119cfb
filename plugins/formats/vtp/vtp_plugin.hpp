#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// Writes VTK's XML format for meshes and points, which ParaView reads. VTK's own writer is slower, since for an atomic
/// save it must write to a string first.
class VtpPlugin : public QObject, public CloudWriter {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudWriter)

public:
    void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                    const Progress& progress) const override;
};

} // namespace thermarover
