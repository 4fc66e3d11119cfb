#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// Leica's text formats: PTS, a count and then points; and PTX, grids of points, each with its pose.
class LeicaPlugin : public QObject, public CloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const override;
};

} // namespace thermarover
