#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// FLIR's radiometric JPEG, its bare frames (FFF) and their sequences (SEQ, and CSQ in JPEG-LS).
class FlirPlugin : public QObject, public ThermogramReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::ThermogramReader)

public:
    bool recognises(const std::filesystem::path& file) const override;
    CameraImage readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                               Warnings& warnings) const override;
};

} // namespace thermarover
