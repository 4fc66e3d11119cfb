#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// A TIFF or PNG whose one channel is temperature: floats in degrees Celsius, or counts whose scale must be given.
class TemperaturePicturePlugin : public QObject, public AccountingThermogramReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::ThermogramReader)

public:
    bool recognises(const std::filesystem::path& file) const override;
    CameraImage readAccountedThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                        Account& account) const override;
};

} // namespace thermarover
