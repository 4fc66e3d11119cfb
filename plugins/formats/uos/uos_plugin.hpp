#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// The scans of 3DTK, in its formats uos, uosr, uos_rgb, uos_rrgb and uos_rrgbt, each moved by the .pose file beside
/// it.
class UosPlugin : public QObject, public AccountingCloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                  const Progress& progress) const override;
};

} // namespace thermarover
