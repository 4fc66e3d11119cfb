#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// The Point Cloud Library's format. PCL only decompresses here: its own reader takes memory for whatever a header
/// claims, cannot be cancelled, and reads text by the locale.
class PcdPlugin : public QObject, public CloudReader, public CloudWriter {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader thermarover::CloudWriter)

public:
    PointCloud readCloud(const std::filesystem::path& file, const Progress& progress) const override;
    void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                    const Progress& progress) const override;
};

} // namespace thermarover
