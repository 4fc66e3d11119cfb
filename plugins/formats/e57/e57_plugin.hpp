#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// ASTM E2807, which building scanners export. Debian 12 has no library for it.
class E57Plugin : public QObject, public AccountingCloudReader, public CloudWriter {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader thermarover::CloudWriter)

public:
    PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                  const Progress& progress) const override;
    void writeCloud(const PointCloud& cloud, const std::filesystem::path& file,
                    const Progress& progress) const override;
};

} // namespace thermarover
