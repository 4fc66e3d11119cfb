#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// The points, faces and point data of VTK's legacy format. VTK's own reader takes memory for whatever a header claims.
class VtkLegacyPlugin : public QObject, public CloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const override;
};

} // namespace thermarover
