#pragma once

#include "thermarover/extension/plugin.hpp"

namespace thermarover {

/// An SVG drawing. librsvg draws it as a page of PDF, with its styles, symbols and clipping, and that page is read.
class SvgPlugin : public QObject, public PlanReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "format.json")
    Q_INTERFACES(thermarover::PlanReader)

public:
    PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                      const Progress& progress) const override;
};

} // namespace thermarover
