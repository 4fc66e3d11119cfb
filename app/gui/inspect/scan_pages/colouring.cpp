#include "gui/inspect/scan_pages/colouring.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCoreApplication>

namespace thermarover::gui {
namespace {

constexpr int distributionBins = 100;

struct Titles {
    Q_DECLARE_TR_FUNCTIONS(Colouring)
};

std::function<double(std::size_t)> valuesOf(const Asset<PointCloud>& cloud, const Pose3& pose, const ColourMode& mode) {
    if (mode.field.empty()) {
        return [=](std::size_t point) { return (pose * cloud->position(point))[2]; };
    }
    const ScalarField* field = cloud->findField(mode.field);
    if (field == nullptr) {
        return [](std::size_t) { return std::numeric_limits<double>::quiet_NaN(); };
    }
    // The copy of the cloud keeps its field alive.
    return [cloud, field](std::size_t point) { return field->values[point]; };
}

/// Whether a point is part of a finding that is not dismissed.
std::function<bool(const Point3&)> anomaliesOf(const Scan& scan) {
    std::vector<std::pair<Finding, double>> findings;
    for (const Finding& finding : scan.findings) {
        if (finding.status != FindingStatus::Dismissed) {
            findings.emplace_back(finding, finding.radius());
        }
    }
    return [findings](const Point3& point) {
        // Metres. The test against a finding's bounding sphere is quick, and spares most points that of its outline.
        constexpr double sphereMargin = 0.03;
        constexpr double outlineMargin = 0.02;
        return std::any_of(findings.begin(), findings.end(), [&](const auto& entry) {
            const auto& [finding, radius] = entry;
            return distance(point, finding.centre) < radius + sphereMargin && finding.covers(point, outlineMargin);
        });
    };
}

} // namespace

QString ColourMode::title() const {
    switch (kind) {
    case Kind::Height:
        return Titles::tr("Height (m)");
    case Kind::TrueColour:
        return Titles::tr("True colour");
    case Kind::Anomalies:
        return Titles::tr("Colour with findings");
    case Kind::Change:
        return Titles::tr("Change");
    case Kind::Moisture:
        return nameOf(*moistureMapNames.find(field));
    case Kind::Field:
        break;
    }
    if (field == temperatureField) {
        return Titles::tr("Temperature");
    }
    return toQt(capitalised(field));
}

ScaleRows::Kind ColourMode::scaleKind() const {
    if (kind == Kind::TrueColour) {
        return ScaleRows::Kind::None;
    }
    if (kind == Kind::Change) {
        return ScaleRows::Kind::Change;
    }
    if (field == temperatureField) {
        return ScaleRows::Kind::Temperature;
    }
    return ScaleRows::Kind::Plain;
}

std::vector<ColourMode> colourModesOf(const Project& project, const Scan& scan, bool compared) {
    const PointCloud& cloud = *scan.cloud;
    std::vector<ColourMode> modes(1);
    for (const ScalarField& field : cloud.fields) {
        modes.push_back({ColourMode::Kind::Field, field.name});
    }
    if (!cloud.colours.empty()) {
        modes.push_back({ColourMode::Kind::TrueColour});
        if (!scan.findings.empty()) {
            modes.push_back({ColourMode::Kind::Anomalies, temperatureField});
        }
    }
    for (const MoistureMap map : {MoistureMap::SurfaceHumidity, MoistureMap::TemperatureFactor}) {
        if (scan.cloud.facts.hasTemperatures && std::isfinite(valueOf(map, conditionsOf(project, scan), 0))) {
            modes.push_back({ColourMode::Kind::Moisture, moistureMapNames(map)});
        }
    }
    if (compared) {
        modes.push_back({ColourMode::Kind::Change});
    }
    return modes;
}

ColourMode defaultColourMode(const PointCloud& cloud) {
    if (cloud.findField(temperatureField) != nullptr) {
        return {ColourMode::Kind::Field, temperatureField};
    }
    const bool coloursVary =
        std::adjacent_find(cloud.colours.begin(), cloud.colours.end(), std::not_equal_to()) != cloud.colours.end();
    if (coloursVary) {
        return {ColourMode::Kind::TrueColour};
    }
    return {ColourMode::Kind::Height};
}

Distribution distributionOf(std::span<const Scan* const> scans, const ColourMode& mode) {
    constexpr std::size_t mostSamples = 1'000'000;
    constexpr double outlierShare = 0.005;
    std::size_t all = 0;
    for (const Scan* scan : scans) {
        all += scan->cloud->size();
    }
    const std::size_t stride = 1 + all / mostSamples;
    std::vector<float> values;
    for (const Scan* scan : scans) {
        const auto valueOf = valuesOf(scan->cloud, scan->T_map_scan, mode);
        for (std::size_t point = 0; point < scan->cloud->size(); point += stride) {
            values.push_back(static_cast<float>(valueOf(point)));
        }
    }
    Distribution distribution{.histogram = histogramOf(values, distributionBins)};
    if (mode.field == temperatureField) {
        distribution.usual = usualTemperatures(*scans.front());
    } else {
        distribution.usual = rangeOf(values, outlierShare);
    }
    for (std::size_t& count : distribution.histogram.counts) {
        count *= stride;
    }
    return distribution;
}

Distribution moistureDistributionOf(const Project& project, const Scan& scan, const ColourMode& mode) {
    const MoistureMap map = *moistureMapNames.find(mode.field);
    const Asset<PointCloud>& cloud = scan.mesh ? scan.mesh : scan.cloud;
    return {usualRangeOf(map), histogramOf(moistureMapOf(project, scan, *cloud, map), distributionBins)};
}

ShownCloud colouredByMoisture(const Project& project, const Scan& scan, const ColourMode& mode,
                              const ColourScale& scale) {
    const Asset<PointCloud>& cloud = scan.mesh ? scan.mesh : scan.cloud;
    const auto values = std::make_shared<const std::vector<float>>(
        moistureMapOf(project, scan, *cloud, *moistureMapNames.find(mode.field)));
    return {cloud.share(), scan.T_map_scan, [=](std::size_t point) { return scale((*values)[point]); }};
}

Distribution distributionOf(const Comparison& comparison) {
    constexpr double outlierShare = 0.002;
    // The scale is symmetric about zero, and reaches at least this far.
    constexpr double leastReachKelvin = 2;
    const ValueRange range = rangeOf(comparison.changes, outlierShare);
    const double most = std::ceil(std::max({leastReachKelvin, -range.low, range.high}));
    return {{-most, most}, histogramOf(comparison.changes, distributionBins)};
}

ShownCloud coloured(const Scan& scan, bool asModel, const ColourMode& mode, const ColourScale& scale) {
    const Asset<PointCloud>& cloud = asModel && scan.mesh ? scan.mesh : scan.cloud;
    const auto own = [cloud](std::size_t point) {
        if (cloud->colours.empty()) {
            return Rgb{128, 128, 128};
        }
        return cloud->colours[point];
    };
    const auto scaled = [valueOf = valuesOf(cloud, scan.T_map_scan, mode), scale](std::size_t point) {
        return scale(valueOf(point));
    };
    ShownCloud shown{cloud.share(), scan.T_map_scan, scaled};
    if (mode.kind == ColourMode::Kind::TrueColour) {
        shown.colourOf = own;
    } else if (mode.kind == ColourMode::Kind::Anomalies) {
        shown.colourOf = [=, isAnomaly = anomaliesOf(scan)](std::size_t point) {
            if (isAnomaly(cloud->position(point))) {
                return scaled(point);
            }
            return own(point);
        };
    }
    return shown;
}

ShownCloud coloured(const Scan& scan, const std::shared_ptr<const Comparison>& comparison, const ColourScale& scale) {
    return {scan.mesh.share(), scan.T_map_scan, [=](std::size_t vertex) { return scale(comparison->changes[vertex]); }};
}

} // namespace thermarover::gui
