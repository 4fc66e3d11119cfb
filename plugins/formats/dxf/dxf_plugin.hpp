#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// AutoCAD's exchange format, in ASCII.
class DxfPlugin : public QObject, public PlanReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::PlanReader)

public:
    PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                      const Progress& progress) const override;
};

} // namespace thermarover
