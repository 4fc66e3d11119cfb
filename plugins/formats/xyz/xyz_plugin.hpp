#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// A point to a line, with or without headings, as scanners and spreadsheets save them.
class XyzPlugin : public QObject, public AccountingCloudReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::CloudReader)

public:
    PointCloud readAccountedCloud(const std::filesystem::path& file, Account& account,
                                  const Progress& progress) const override;
};

} // namespace thermarover
