#include "element.hpp"
#include "panes.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace energy {
namespace {

constexpr double solarAbsorptance = 0.6;
constexpr double radiantShare = 0.6;
constexpr int stepsAnHour = 3;
constexpr double stepSeconds = 3600.0 / stepsAnHour;

/// Walton's correlations. `upwards` is the upward part of the surface's normal into the air.
double naturalConvection(double warmerThanAir, double upwards) {
    const double root = std::cbrt(static_cast<float>(std::max(0.01, std::abs(warmerThanAir))));
    return root *
           (warmerThanAir * upwards > 0 ? 9.482 / (7.238 - std::abs(upwards)) : 1.810 / (1.382 + std::abs(upwards)));
}

double radiationBetween(double a, double b) {
    const double mean = freezing + (a + b) / 2;
    return 4 * stefanBoltzmann * mean * mean * mean;
}

class HeatBalance {
public:
    HeatBalance(const Zone& zone, const Weather& weather) : zone_(zone), weather_(weather), panes_(zone.glazing.panes) {
        for (const ZoneSurface& surface : zone.surfaces) {
            elements_.emplace_back(zone.constructions.at(surface.construction), surface);
            if (surface.windowArea > 0) {
                elements_.emplace_back(zone.glazing, surface);
            }
        }
        double takenByPanes = panes_.ofDiffuse().passed;
        for (const double share : panes_.ofDiffuse().absorbed) {
            takenByPanes += share;
        }
        for (const Element& element : elements_) {
            area_ += element.area;
            floorArea_ += element.isFloor() ? element.area : 0;
            takingArea_ += element.area * (element.isWindow ? takenByPanes : solarAbsorptance);
        }
        for (const Weather::Hour& hour : weather.hours) {
            meanOutside_ += hour.air / static_cast<double>(weather.hours.size());
        }
        links_.resize(elements_.size());
    }

    /// Returns the hour's mean air temperature, heating and cooling, in watts.
    std::array<double, 3> runHour(int index) {
        const Weather::Hour& hour = weather_.hours[index];
        const double before = weather_.hours[(index > 0 ? index : weather_.hours.size()) - 1].air;
        const double sky = std::pow(hour.skyInfrared / stefanBoltzmann, 0.25) - freezing;
        spreadLight(Sky(weather_, index));
        std::array<double, 3> means{};
        for (int part = 1; part <= stepsAnHour; ++part) {
            const double supplied = step(hour, std::lerp(before, hour.air, 1.0 * part / stepsAnHour), sky);
            means[0] += air_ / stepsAnHour;
            means[supplied > 0 ? 1 : 2] += std::abs(supplied) / stepsAnHour;
        }
        return means;
    }

private:
    /// An inner surface's temperature is (flow + toAir · air + toOthers · radiant) / total.
    struct SurfaceLink {
        double flow = 0;
        double toAir = 0;
        double toOthers = 0;
        double total = 0;
    };

    /// Beams fall on the floor. What that reflects, and diffuse light, all surfaces share by what they take.
    void spreadLight(const Sky& sky) {
        double beam = 0;
        double diffuse = 0;
        for (Element& element : elements_) {
            const Sky::Light light = element.beyond == Beyond::Outdoors ? sky.on(element.normal) : Sky::Light{};
            std::fill(element.absorbed.begin(), element.absorbed.end(), 0);
            if (!element.isWindow) {
                element.absorbed.front() = solarAbsorptance * (light.beam + light.diffuse);
                continue;
            }
            const Panes::Shares& ofBeam = panes_.ofBeam(std::min(light.cosine, 1.0));
            beam += element.area * light.beam * ofBeam.passed;
            diffuse += element.area * light.diffuse * panes_.ofDiffuse().passed;
            for (std::size_t pane = 0; pane < element.absorbed.size(); ++pane) {
                element.absorbed[pane] =
                    light.beam * ofBeam.absorbed[pane] + light.diffuse * panes_.ofDiffuse().absorbed[pane];
            }
        }
        const double scattered = (diffuse + (1 - solarAbsorptance) * beam) / takingArea_;
        for (Element& element : elements_) {
            element.absorbed.back() += radiantShare * zone_.gains / area_;
            for (std::size_t pane = 0; element.isWindow && pane < element.absorbed.size(); ++pane) {
                element.absorbed[element.absorbed.size() - 1 - pane] += scattered * panes_.ofDiffuse().absorbed[pane];
            }
            element.absorbed.back() +=
                element.isWindow ? 0 : solarAbsorptance * (scattered + (element.isFloor() ? beam / floorArea_ : 0));
        }
    }

    /// The heat that comes to the outer surface, as flow and conductance.
    std::pair<double, double> fromOutside(const Element& element, double outside, double sky, double wind) const {
        if (element.beyond == Beyond::SameZone || element.beyond == Beyond::Ground) {
            const double conductance = element.beyond == Beyond::Ground ? 1 / zone_.soilResistance : 0;
            return {conductance * meanOutside_, conductance};
        }
        const double surface = element.outerTemperature();
        const double natural = naturalConvection(surface - outside, element.normal[2]);
        // As in DOE-2: the wind's part is that on glass, times 1.52 for a surface as rough as concrete.
        const double forced = element.beyond == Beyond::Outdoors ? wind : 0;
        const double skyView = element.beyond == Beyond::Outdoors ? std::pow((1 + element.normal[2]) / 2, 1.5) : 0;
        const double toSky = element.emissivity * skyView * radiationBetween(surface, sky);
        const double toAir =
            natural + (element.isWindow ? 1 : 1.52) * (std::sqrt(natural * natural + forced * forced) - natural) +
            element.emissivity * (1 - skyView) * radiationBetween(surface, outside);
        return {toSky * sky + toAir * outside, toSky + toAir};
    }

    /// Returns the watts that keep the air between the set points.
    double step(const Weather::Hour& hour, double outside, double sky) {
        // Yazdanian and Klems, for the wind at 10 m, as the mean of the windward and the leeward side.
        const double forced = (2.38 * std::pow(hour.wind, 0.89) + 2.86 * std::pow(hour.wind, 0.617)) / 2;
        const double airCapacity = zone_.volume * 1006 * hour.pressure / 287.05;
        const double leak = airCapacity / (freezing + outside) * zone_.airChanges / 3600;
        const double storage = airCapacity / (freezing + air_) / stepSeconds;
        // The balances of the air and of the radiant node are linear in their two temperatures.
        double airFlow = leak * outside + storage * air_ + (1 - radiantShare) * zone_.gains;
        double airLoss = leak + storage;
        double radiantFlow = 0;
        double radiantLoss = 0;
        double mutual = 0;
        for (std::size_t index = 0; index < elements_.size(); ++index) {
            Element& element = elements_[index];
            const auto [flow, conductance] = fromOutside(element, outside, sky, forced);
            const auto [arriving, loss] = element.eliminate(flow, conductance, stepSeconds);
            const double surface = element.innerTemperature();
            // Carroll's network: a surface does not see itself, and so is coupled more tightly to the mean of all.
            const double view = 1 / (1 - element.area / area_);
            SurfaceLink& link = links_[index];
            link = {arriving, naturalConvection(surface - air_, -element.normal[2]),
                    radiationBetween(surface, radiant_) / (1 / view + 1 / element.emissivity - 1)};
            link.total = loss + link.toAir + link.toOthers;
            const double share = element.area / link.total;
            airFlow += share * link.toAir * link.flow;
            airLoss += share * link.toAir * (link.total - link.toAir);
            radiantFlow += share * link.toOthers * link.flow;
            radiantLoss += share * link.toOthers * (link.total - link.toOthers);
            mutual += share * link.toAir * link.toOthers;
        }
        airFlow += mutual * radiantFlow / radiantLoss;
        airLoss -= mutual * mutual / radiantLoss;
        const double floating = airFlow / airLoss;
        air_ = std::clamp(floating, zone_.heatTo, std::max(zone_.heatTo, zone_.coolTo));
        radiant_ = (radiantFlow + mutual * air_) / radiantLoss;
        for (std::size_t index = 0; index < elements_.size(); ++index) {
            const SurfaceLink& link = links_[index];
            elements_[index].settle((link.flow + link.toAir * air_ + link.toOthers * radiant_) / link.total);
        }
        return airLoss * (air_ - floating);
    }

    const Zone& zone_;
    const Weather& weather_;
    Panes panes_;
    std::vector<Element> elements_;
    std::vector<SurfaceLink> links_;
    double area_ = 0;
    double floorArea_ = 0;
    double takingArea_ = 0;
    double meanOutside_ = 0;
    double air_ = 20;
    double radiant_ = 20;
};

} // namespace
} // namespace energy

ZoneRun simulateZone(const Zone& zone, const Weather& weather, int first, int hours) {
    constexpr int settling = 21 * 24;
    const int year = static_cast<int>(weather.hours.size());
    energy::HeatBalance balance(zone, weather);
    ZoneRun run;
    for (int hour = -settling; hour < (hours > 0 ? hours : year); ++hour) {
        const auto [air, heating, cooling] = balance.runHour((first + year + hour) % year);
        if (hour >= 0) {
            run.air.push_back(air);
            run.heating += heating / 1000;
            run.cooling += cooling / 1000;
            run.peakHeating = std::max(run.peakHeating, heating / 1000);
            run.peakCooling = std::max(run.peakCooling, cooling / 1000);
        }
    }
    return run;
}

} // namespace thermarover
