#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// The Stanford polygon format. PCL's reader is not used: it takes memory for whatever
/// a header claims, and turns a word that is no number into NaN without saying so.
class PlyPlugin : public QObject, public AccountingCloudReader, public CloudWriter {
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
