#include "gui/inspect/scan_pages/colouring.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCoreApplication>

namespace thermarover::gui {
namespace {

struct Titles {
    Q_DECLARE_TR_FUNCTIONS(Colouring)
};

std::function<double(std::size_t)> valuesOf(const Asset<PointCloud>& cloud, const Pose3& pose,
                                            const Quantity& quantity) {
    if (quantity.field.empty()) {
        return [=](std::size_t point) { return (pose * cloud->position(point))[2]; };
    }
    return [cloud, field = cloud->findField(quantity.field)](std::size_t point) {
        return field != nullptr ? field->values[point] : std::numeric_limits<double>::quiet_NaN();
    };
}

/// Whether a point is part of a finding that is not dismissed.
std::function<bool(const Point3&)> anomaliesOf(const Scan& scan) {
    std::vector<std::pair<Finding, double>> findings;
    for (const Finding& finding : scan.findings) {
        findings.insert(findings.end(), finding.status != FindingStatus::Dismissed ? 1 : 0,
                        {finding, finding.radius()});
    }
    return [findings](const Point3& point) {
        return std::any_of(findings.begin(), findings.end(), [&](const auto& entry) {
            return distance(point, entry.first.centre) < entry.second + 0.03 && entry.first.covers(point, 0.02);
        });
    };
}

} // namespace

QString Quantity::title() const {
    return QStringList{
        Titles::tr("Height (m)"), field == temperatureField ? Titles::tr("Temperature") : toQt(capitalised(field)),
        Titles::tr("True colour"), Titles::tr("Colour with findings"), Titles::tr("Change")}[static_cast<int>(kind)];
}

ScaleRows::Kind Quantity::scaleKind() const {
    using enum ScaleRows::Kind;
    return kind == Kind::TrueColour    ? None
           : kind == Kind::Change      ? Change
           : field == temperatureField ? Temperature
                                       : Plain;
}

std::vector<Quantity> quantitiesOf(const Scan& scan, bool compared) {
    const PointCloud& cloud = *scan.cloud;
    std::vector<Quantity> quantities(1);
    for (const ScalarField& field : cloud.fields) {
        quantities.push_back({Quantity::Kind::Field, field.name});
    }
    quantities.insert(quantities.end(), cloud.colours.empty() ? 0 : 1, {Quantity::Kind::TrueColour});
    quantities.insert(quantities.end(), cloud.colours.empty() || scan.findings.empty() ? 0 : 1,
                      {Quantity::Kind::Anomalies, temperatureField});
    quantities.insert(quantities.end(), compared ? 1 : 0, {Quantity::Kind::Change});
    return quantities;
}

Quantity defaultQuantity(const PointCloud& cloud) {
    const bool varied =
        std::adjacent_find(cloud.colours.begin(), cloud.colours.end(), std::not_equal_to()) != cloud.colours.end();
    return cloud.findField(temperatureField) != nullptr ? Quantity{Quantity::Kind::Field, temperatureField}
           : varied                                     ? Quantity{Quantity::Kind::TrueColour}
                                                        : Quantity{};
}

Distribution distributionOf(std::span<const Scan* const> scans, const Quantity& quantity) {
    std::size_t all = 0;
    for (const Scan* scan : scans) {
        all += scan->cloud->size();
    }
    const std::size_t stride = 1 + all / 1'000'000;
    std::vector<float> values;
    for (const Scan* scan : scans) {
        const auto valueOf = valuesOf(scan->cloud, scan->T_map_scan, quantity);
        for (std::size_t point = 0; point < scan->cloud->size(); point += stride) {
            values.push_back(static_cast<float>(valueOf(point)));
        }
    }
    Distribution distribution{quantity.field == temperatureField ? usualTemperatures(*scans.front())
                                                                 : rangeOf(values, 0.005),
                              histogramOf(values, 100)};
    for (std::size_t& count : distribution.histogram.counts) {
        count *= stride;
    }
    return distribution;
}

Distribution distributionOf(const Comparison& comparison) {
    const ValueRange range = rangeOf(comparison.changes, 0.002);
    const double most = std::ceil(std::max({2.0, -range.low, range.high}));
    return {{-most, most}, histogramOf(comparison.changes, 100)};
}

ShownCloud coloured(const Scan& scan, bool asModel, const Quantity& quantity, const ColourScale& scale) {
    const Asset<PointCloud>& cloud = asModel && scan.mesh ? scan.mesh : scan.cloud;
    const auto own = [cloud](std::size_t point) {
        return cloud->colours.empty() ? Rgb{128, 128, 128} : cloud->colours[point];
    };
    const auto scaled = [valueOf = valuesOf(cloud, scan.T_map_scan, quantity), scale](std::size_t point) {
        return scale(valueOf(point));
    };
    ShownCloud shown{cloud.data, scan.T_map_scan, scaled};
    if (quantity.kind == Quantity::Kind::TrueColour) {
        shown.colourOf = own;
    } else if (quantity.kind == Quantity::Kind::Anomalies) {
        shown.colourOf = [=, isAnomaly = anomaliesOf(scan)](std::size_t point) {
            return isAnomaly(cloud->position(point)) ? scaled(point) : own(point);
        };
    }
    return shown;
}

ShownCloud coloured(const Scan& scan, const std::shared_ptr<const Comparison>& comparison, const ColourScale& scale) {
    return {scan.mesh.data, scan.T_map_scan, [=](std::size_t vertex) { return scale(comparison->changes[vertex]); }};
}

} // namespace thermarover::gui
