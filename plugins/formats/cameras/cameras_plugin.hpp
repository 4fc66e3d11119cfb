#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// The files of cameras that store temperatures, and not their sensor's signal. Each maker has a file of its own here.
class CamerasPlugin : public QObject, public AccountingThermogramReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::ThermogramReader)

public:
    bool recognises(const std::filesystem::path& file) const override;
    CameraImage readAccountedThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                        Account& account) const override;
};

} // namespace thermarover
