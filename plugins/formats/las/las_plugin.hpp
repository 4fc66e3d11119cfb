#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// LAS 1.0 to 1.4. It also says how to convert LAZ and E57, which no packaged library reads.
class LasPlugin : public QObject, public AccountingCloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                  const Progress& progress) const override;
};

} // namespace thermarover
