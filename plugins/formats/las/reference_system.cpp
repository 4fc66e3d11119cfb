#include "reference_system.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <proj.h>

#include <memory>

namespace thermarover::las {
namespace {

enum GeoKey {
    ModelType = 1024,
    ProjectedSystem = 3072,
    LinearUnit = 3076,
    LinearUnitSize = 3077,
    VerticalSystem = 4096,
    VerticalUnit = 4099
};

struct Units {
    bool inDegrees = false;
    std::optional<double> across;   ///< The metres in one horizontal unit.
    std::optional<double> up;       ///< The metres in one vertical unit.
    std::optional<Point2> onGround; ///< The metres that one unit of x and of y covers where the scan lies.
    std::string name;
};

/// Along the parallel and the meridian of WGS 84, from which other ellipsoids differ by a part in ten thousand or less.
std::pair<double, double> metresInADegree(double latitude) {
    constexpr double radius = 6'378'137;
    constexpr double eccentricitySquared = 0.00669437999014;
    const double rest = 1 - eccentricitySquared * std::pow(std::sin(radians(latitude)), 2);
    const double along = radians(1) * radius / std::sqrt(rest);
    return {along * std::cos(radians(latitude)), along * (1 - eccentricitySquared) / rest};
}

/// Asks PROJ, which knows both versions of WKT and the EPSG's codes.
class Catalogue {
public:
    /// `place` is where projections are measured.
    explicit Catalogue(Point2 place) : place_(place) { proj_log_level(context_.get(), PJ_LOG_NONE); }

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
        if (std::string_view(category) != "linear") {
            return std::nullopt;
        }
        return metres;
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
        if (!axes) {
            return {};
        }
        Units units = ofAxes(axes.get());
        if (const char* name = proj_get_name(created)) {
            units.name = name;
        }
        if (proj_get_type(created) == PJ_TYPE_PROJECTED_CRS) {
            units.onGround = unitOnGround(created);
        }
        return units;
    }

    std::optional<Point2> unitOnGround(const PJ* projected) const {
        const Object globe(proj_crs_get_geodetic_crs(context_.get(), projected), proj_destroy);
        const Object inOwnOrder(
            proj_create_crs_to_crs_from_pj(context_.get(), projected, globe.get(), nullptr, nullptr), proj_destroy);
        if (!inOwnOrder) {
            return std::nullopt;
        }
        const Object toGlobe(proj_normalize_for_visualization(context_.get(), inOwnOrder.get()), proj_destroy);
        const auto degreesAt = [&](Point2 point) {
            const PJ_XY found = proj_trans(toGlobe.get(), PJ_FWD, proj_coord(point.x, point.y, 0, 0)).xy;
            return Point2{found.x, found.y};
        };
        const Point2 here = degreesAt(place_);
        const auto metresAlong = [&](Point2 step) {
            const auto [east, north] = metresInADegree(here.y);
            const Point2 moved = degreesAt(place_ + step) - here;
            return std::hypot(east * moved.x, north * moved.y);
        };
        return Point2{metresAlong({1, 0}), metresAlong({0, 1})};
    }

    Units ofAxes(const PJ* axes) const {
        const auto unitOf = [&](int axis) {
            double size = 0;
            proj_cs_get_axis_info(context_.get(), axes, axis, nullptr, nullptr, nullptr, &size, nullptr, nullptr,
                                  nullptr);
            return size;
        };
        const int count = proj_cs_get_axis_count(context_.get(), axes);
        Units units{.inDegrees = proj_cs_get_type(context_.get(), axes) == PJ_CS_TYPE_ELLIPSOIDAL};
        if (count > 1 && !units.inDegrees) {
            units.across = unitOf(0);
        }
        if (count == 1 || count == 3) {
            units.up = unitOf(count - 1);
        }
        return units;
    }

    Point2 place_;
    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{proj_context_create(), proj_context_destroy};
};

/// A unit that is named counts for more than that of the system's code, which writers often leave at the metric one.
Units unitsOfKeys(const std::map<int, double>& keys, const Catalogue& catalogue) {
    constexpr double geographicModel = 2;
    const auto valueOf = [&](GeoKey key) -> std::optional<double> {
        if (!keys.contains(key)) {
            return std::nullopt;
        }
        return keys.at(key);
    };
    const auto codeOf = [&](GeoKey key) { return std::to_string(std::lround(valueOf(key).value_or(0))); };
    Units units{.inDegrees = valueOf(ModelType) == geographicModel,
                .across = catalogue.metresIn(codeOf(LinearUnit)),
                .up = catalogue.metresIn(codeOf(VerticalUnit))};
    if (!units.across) {
        units.across = valueOf(LinearUnitSize);
    }
    const Units projected = catalogue.ofCode(codeOf(ProjectedSystem));
    if (!units.across || units.across == projected.across) {
        units.across = projected.across;
        units.onGround = projected.onGround;
        units.name = projected.name;
    }
    if (!units.up) {
        units.up = catalogue.ofCode(codeOf(VerticalSystem)).up;
    }
    return units;
}

} // namespace

Point3 unitsOf(const ReferenceSystem& system, double step, Point2 place, Account& account) {
    if (system.wkt.empty() && system.geoKeys.empty()) {
        return {1, 1, 1};
    }
    const Catalogue catalogue(place);
    Units units = catalogue.ofWkt(system.wkt);
    if (!units.inDegrees && !units.across) {
        units = unitsOfKeys(system.geoKeys, catalogue);
    }
    const auto plausibleOr = [](std::optional<double> metres, double otherwise) {
        const bool plausible = metres >= 1e-4 && metres <= 1e4;
        return plausible ? *metres : otherwise;
    };
    // Programs label local scans as WGS 84 for want of anything else. Those have steps that no degrees could have.
    constexpr double coarsestStepInDegrees = 5e-6; // about half a metre
    constexpr double highestLatitude = 89;         // degrees; a greater y is not taken for a latitude
    if (units.inDegrees && std::abs(step) < coarsestStepInDegrees && std::abs(place.y) < highestLatitude) {
        const auto [east, north] = metresInADegree(place.y);
        account.used("Its reference system, whose degrees are turned into metres.");
        return {east, north, plausibleOr(units.up, 1)};
    }
    const double across = plausibleOr(units.across, 1);
    const double up = plausibleOr(units.up, across);
    if (!units.name.empty()) {
        account.used(fmt::format("Its reference system, which is {}.", inQuotes(units.name)));
    }
    // Surveyors' grids are true to a thousandth, and are left as they are. A scan near 0, 0 is a local one.
    constexpr double leastStretch = 0.005;
    constexpr double greatestStretch = 10;
    constexpr double localExtent = 10'000;
    const Point2 onGround = units.onGround.value_or(Point2{across, across});
    const double stretch = std::max(std::abs(across / onGround.x - 1), std::abs(across / onGround.y - 1));
    if (stretch > leastStretch && stretch < greatestStretch && norm(place) > localExtent) {
        account.warn(fmt::format("The projection {} makes lengths {:.3g} times as long here. That is taken out.",
                                 inQuotes(units.name), across / onGround.x));
        return {onGround.x, onGround.y, up};
    }
    return {across, across, up};
}

} // namespace thermarover::las
