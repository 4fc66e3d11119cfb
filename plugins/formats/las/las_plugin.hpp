#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// LAS 1.0 to 1.4. LAZ, which no packaged library reads, is unpacked by the program PDAL.
class LasPlugin : public QObject, public AccountingCloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                  const Progress& progress) const override;
};

} // namespace thermarover
