#include "reference_system.hpp"

#include "thermarover/core/geometry.hpp"

#include <proj.h>

#include <memory>

namespace thermarover::las {
namespace {

enum GeoKey { ModelType = 1024, ProjectedSystem = 3072, LinearUnit = 3076, LinearUnitSize = 3077, VerticalUnit = 4099 };

struct Units {
    bool inDegrees = false;
    std::optional<double> across;
    std::optional<double> up;
};

/// Asks PROJ, which knows both versions of WKT and the EPSG's codes.
class Catalogue {
public:
    Catalogue() { proj_log_level(context_.get(), PJ_LOG_NONE); }

    Units ofWkt(const std::string& wkt) const {
        const std::array<const char*, 2> lenient{"STRICT=NO", nullptr};
        return of(proj_create_from_wkt(context_.get(), wkt.c_str(), lenient.data(), nullptr, nullptr));
    }

    Units ofCode(const std::string& code) const {
        return of(proj_create_from_database(context_.get(), "EPSG", code.c_str(), PJ_CATEGORY_CRS, 0, nullptr));
    }

    std::optional<double> metresIn(const std::string& unitCode) const {
        double metres = 0;
        const char* category = "";
        proj_uom_get_info_from_database(context_.get(), "EPSG", unitCode.c_str(), nullptr, &metres, &category);
        return std::string_view(category) == "linear" ? std::optional(metres) : std::nullopt;
    }

private:
    using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;

    /// Takes the system over.
    Units of(PJ* created) const {
        const Object system(created, proj_destroy);
        if (!system || proj_is_crs(created) == 0) {
            return {};
        }
        if (proj_get_type(created) == PJ_TYPE_BOUND_CRS) {
            return of(proj_get_source_crs(context_.get(), created));
        }
        if (proj_get_type(created) == PJ_TYPE_COMPOUND_CRS) {
            Units units = of(proj_crs_get_sub_crs(context_.get(), created, 0));
            units.up = of(proj_crs_get_sub_crs(context_.get(), created, 1)).up;
            return units;
        }
        const Object axes(proj_crs_get_coordinate_system(context_.get(), created), proj_destroy);
        return axes ? ofAxes(axes.get()) : Units();
    }

    Units ofAxes(const PJ* axes) const {
        const auto unitOf = [&](int axis) {
            double size = 0;
            proj_cs_get_axis_info(context_.get(), axes, axis, nullptr, nullptr, nullptr, &size, nullptr, nullptr,
                                  nullptr);
            return std::optional(size);
        };
        const int count = proj_cs_get_axis_count(context_.get(), axes);
        const bool inDegrees = proj_cs_get_type(context_.get(), axes) == PJ_CS_TYPE_ELLIPSOIDAL;
        return {inDegrees, count > 1 && !inDegrees ? unitOf(0) : std::nullopt,
                count == 1 || count == 3 ? unitOf(count - 1) : std::nullopt};
    }

    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{proj_context_create(), proj_context_destroy};
};

/// A unit that is named counts for more than that of the system's code, which writers often leave at the metric one.
Units unitsOfKeys(const std::map<int, double>& keys, const Catalogue& catalogue) {
    const auto valueOf = [&](GeoKey key) { return keys.contains(key) ? std::optional(keys.at(key)) : std::nullopt; };
    const auto codeOf = [&](GeoKey key) { return std::to_string(std::lround(valueOf(key).value_or(0))); };
    const auto either = [](std::optional<double> first, std::optional<double> second) {
        return first ? first : second;
    };
    return {valueOf(ModelType) == 2.0,
            either(either(catalogue.metresIn(codeOf(LinearUnit)), valueOf(LinearUnitSize)),
                   catalogue.ofCode(codeOf(ProjectedSystem)).across),
            catalogue.metresIn(codeOf(VerticalUnit))};
}

/// Along the parallel and the meridian of WGS 84, from which other ellipsoids differ by a part in ten thousand or less.
std::pair<double, double> metresInADegree(double latitude) {
    constexpr double radius = 6'378'137;
    constexpr double eccentricitySquared = 0.00669437999014;
    const double rest = 1 - eccentricitySquared * std::pow(std::sin(radians(latitude)), 2);
    const double along = radians(1) * radius / std::sqrt(rest);
    return {along * std::cos(radians(latitude)), along * (1 - eccentricitySquared) / rest};
}

} // namespace

Point3 unitsOf(const ReferenceSystem& system, double step, double y) {
    if (system.wkt.empty() && system.geoKeys.empty()) {
        return {1, 1, 1};
    }
    const Catalogue catalogue;
    Units units = catalogue.ofWkt(system.wkt);
    if (!units.inDegrees && !units.across) {
        units = unitsOfKeys(system.geoKeys, catalogue);
    }
    const auto sound = [](std::optional<double> metres, double otherwise) {
        return metres >= 1e-4 && metres <= 1e4 ? *metres : otherwise;
    };
    // Programs label local scans as WGS 84 for want of anything else. Those have steps that no degrees could have.
    if (units.inDegrees && std::abs(step) < 5e-6 && std::abs(y) < 89) {
        const auto [east, north] = metresInADegree(y);
        return {east, north, sound(units.up, 1)};
    }
    const double across = sound(units.across, 1);
    return {across, across, sound(units.up, across)};
}

} // namespace thermarover::las
